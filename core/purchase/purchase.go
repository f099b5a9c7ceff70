package purchase

import (
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

// Purchase is the totals of one authorization's events, in minor units. Each
// total only grows, and all else is a function of them. That is why the order
// in which events arrive cannot matter.
type Purchase struct {
	Workspace     workspace.ID
	Card          uuid.UUID
	Authorization string
	Currency      money.Currency
	Merchant      Merchant

	Authorized, Settled int64
	Released            int64 // Reversals of the authorization.
	Recalled            int64 // Reversals of settlements.
	Reversed            int64 // Reversals that did not say which.
	Closed              bool  // It expired, or had its last settlement.
	Corrected           int64 // How much of it is undone whatever the network says, since an operator reversed that.

	// These two tell which of a card's refunds a reversal is of. Unlike the totals above, they also fall.
	Refunded        int64 // Refunds that named the purchase, less the network's reversals that did.
	RefundsRecalled int64 // The part of that which an operator has taken back.

	DuringReview bool // It was approved while a refund to its card was under review, so it cannot be what was refunded.

	ExpiresAt time.Time
	CreatedAt time.Time
}

// Add counts an event. An authorization or increment must have been approved.
func (p *Purchase) Add(e Event) {
	switch amount := e.Amount.Minor; {
	case e.Type.NeedsDecision():
		p.Authorized += amount
	case e.Type == Settlement:
		p.Settled += amount
		p.Closed = p.Closed || !e.MoreToCome
	case e.Type == Expiry:
		p.Closed = true
	case e.Type == Reversal && e.Reverses == Authorization:
		p.Released += amount
	case e.Type == Reversal && e.Reverses == Settlement:
		p.Recalled += amount
	case e.Type == Reversal:
		p.Reversed += amount
	case e.Type == Refund:
		p.Refunded += amount
	case e.Type == RefundReversal:
		p.Refunded -= amount
	}
}

func (p *Purchase) unsettled() int64 { return max(0, p.Authorized-p.Released-p.Settled) }

// Pending is what the purchase still keeps from being spent.
func (p *Purchase) Pending() money.Amount {
	if p.Closed {
		return p.Currency.Zero()
	}
	return p.Currency.Minor(max(0, p.unsettled()-p.Reversed))
}

// Undone is how much of what was settled has been reversed. A reversal that
// does not say what it undoes first uses up what was authorized and never settled.
// The network's reversals and an operator's are taken to be of the same money.
func (p *Purchase) Undone() money.Amount {
	return p.Currency.Minor(min(p.Settled, max(p.Corrected, p.Recalled+max(0, p.Reversed-p.unsettled()))))
}

// Cost is what counts toward spending limits, in minor units.
func (p *Purchase) Cost() int64 { return p.Pending().Minor + p.Settled - p.Undone().Minor }

// Status is what became of the purchase.
func (p *Purchase) Status() Status {
	switch {
	case !p.Pending().IsZero():
		return Pending
	case p.Settled > p.Undone().Minor:
		return Settled
	case p.Settled > 0 || p.Released+p.Reversed >= p.Authorized:
		return Reversed
	}
	return Expired
}
