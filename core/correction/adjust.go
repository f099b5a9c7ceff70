package correction

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/ticket"
)

var errReverseInstead = fault.Invalid("effect",
	"must not be remove under a refund_review ticket. Reverse the refund's row, so that the card network's own reversal is not charged too")

// Adjust moves money between the pool and a card, or a wallet. The wallet stands in for a card that is gone.
type Adjust struct {
	Basis
	Card   uuid.UUID
	Wallet money.Currency // In place of Card.
	Amount money.Number
	Remove bool
}

// Needs implements books.Command.
func (a Adjust) Needs() books.Needs { return books.Needs{Ticket: a.Ticket, Card: a.Card} }

// Decide implements books.Command.
func (a Adjust) Decide(b *books.Book) (posted Posted, err error) {
	c, account, currency, err := a.target(b)
	if err != nil {
		return posted, err
	}
	amount, err := a.Amount.In(currency)
	if err != nil {
		return posted, fault.Invalid("amount", err.Error())
	}
	t, err := a.openTicket(b)
	if err != nil {
		return posted, err
	}
	p := ledger.Posting{Reason: ledger.CardReconcileAdjustment, From: ledger.Pool, To: account, Amount: amount}
	if a.Remove {
		p.From, p.To = p.To, p.From
	}

	if a.Remove && t.Kind == ticket.RefundReview {
		return posted, errReverseInstead
	}
	err = a.watch(b, c, currency, func() error {
		posted, err = a.post(b, t, p)
		return err
	})
	return posted, err
}

// target returns a nil card for a wallet.
func (a Adjust) target(b *books.Book) (c *card.Card, account ledger.Account, currency money.Currency, err error) {
	if a.Wallet != "" {
		_, err = b.ExistingWallet(a.Wallet)
		return nil, ledger.Available, a.Wallet, err
	}
	if c, err = b.Card(a.Card); err != nil {
		return nil, account, currency, err
	}
	if c.Status == card.Issuing {
		err = card.ErrNotActive // If the issue failed, the money would be stranded.
	}
	return c, c.Account(), c.Currency(), err
}
