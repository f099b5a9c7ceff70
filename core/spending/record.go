package spending

import (
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/issuing"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
)

// record enters one event in the books, once.
type record struct {
	event  purchase.Event
	policy Policy
}

var statusOf = map[purchase.Type]purchase.Status{
	purchase.Authorization: purchase.Pending, purchase.Increment: purchase.Pending,
	purchase.Settlement: purchase.Settled, purchase.Refund: purchase.Settled, purchase.RefundReversal: purchase.Settled,
	purchase.Reversal: purchase.Reversed, purchase.Expiry: purchase.Expired,
}

func (r record) Needs() books.Needs {
	e := r.event
	return books.Needs{
		Card: e.Card, CardEvent: e.Key(), Authorization: e.Authorization, TicketSubject: r.unmatchedSubject(), Urgent: e.Type.NeedsDecision(),
	}
}

func (r record) Decide(b *books.Book) (purchase.DeclineReason, error) {
	e := r.event
	c, _ := b.Card(e.Card)
	if c == nil || c.Currency() != e.Amount.Currency {
		return r.keepUnmatched(b, purchase.UnknownCard, "is for an unknown card, or in the wrong currency", 0), nil
	}
	switch earlier := b.CardEvent(c.ID, e.Key()); {
	case earlier != nil && (e.Type == purchase.Expiry || earlier.Type == e.Type && (e.Cumulative || earlier.Amount == e.Amount)):
		return earlier.DeclineReason, nil
	case earlier != nil:
		return r.keepUnmatched(b, purchase.ConflictingEvent, "repeats an earlier one with another type or amount",
			charged(e.Type, e.Amount)-charged(earlier.Type, earlier.Amount)), nil
	case e.Type.NeedsDecision() || e.Type == purchase.Expiry:
	case c.Status == card.Issuing:
		return r.keepUnmatched(b, "", "is for a card that has not been issued yet", charged(e.Type, e.Amount)), nil
	case !roomFor(c.Balance, e.Amount) || !roomFor(b.Wallet(c.Currency()).Pool, e.Amount):
		return r.keepUnmatched(b, "", "could take a balance past 12 digits", 0), nil
	}

	p := &purchase.Purchase{Currency: c.Currency(), CreatedAt: b.Now()} // Without an authorization, it is not kept.
	if e.Authorization != "" {
		p = b.Purchase(c, e.Authorization)
	}
	if e.IfPending && p.Pending().IsZero() {
		return "", nil
	}
	if e.Cumulative {
		if e.Amount.Minor -= p.Released; e.Amount.Minor <= 0 {
			return "", nil // A later total came first.
		}
	}
	p.Merchant, e.Merchant = p.Merchant.Or(e.Merchant), e.Merchant.Or(p.Merchant)
	c.Activity.RollTo(b.Now())
	t := b.AddCardEvent(purchase.Transaction{
		Card: c.ID, Key: e.Key(), Type: e.Type, Status: statusOf[e.Type],
		Authorization: e.Authorization, Amount: e.Amount, Merchant: e.Merchant, MoreToCome: e.MoreToCome, Reverses: e.Reverses,
	})
	shown := new(purchase.Transaction)
	b.Emit(event.CardTransaction, event.Subject{CardTransaction: shown})
	defer func() { // The event comes before any freeze that it causes, and shows the outcome all the same.
		if *shown = *t; t.Status == purchase.Pending {
			shown.Status = p.Status()
		}
	}()

	if e.Type == purchase.Expiry {
		t.Amount = p.Pending()
	}
	if e.Type.NeedsDecision() {
		if t.DeclineReason = decide(b, c, p, e); t.DeclineReason != "" {
			t.Status = purchase.Declined
			return t.DeclineReason, r.penalize(b, c, p, e, t.DeclineReason)
		}
		p.ExpiresAt = b.Now().Add(r.policy.AuthorizationTTL)
		refundedAhead := p.Refunded >= p.Authorized+e.Amount.Minor // As by the very refund that is under review.
		p.DuringReview = p.DuringReview || c.Refunds.Review > 0 && !refundedAhead
		if c.Controls.LockToFirstMerchant && c.Activity.Merchant == nil && e.Type == purchase.Authorization && !e.Amount.IsZero() {
			c.Activity.Merchant = &card.LockedMerchant{ID: e.Merchant.ID, Name: e.Merchant.Name}
		}
	}

	lastRow := b.LastRowID()
	err := r.policy.Risk.WatchCard(b, c, func() error { return work{b, c, p}.apply(e) })
	if b.LastRowID() > lastRow {
		t.FirstRow, t.LastRow = lastRow+1, b.LastRowID()
	}
	if err != nil {
		return "", err
	}
	return "", issuing.CloseIfDue(b, c)
}

// penalize is all that a decline does. The merchant has no approval, so the request counts in no total.
func (r record) penalize(b *books.Book, c *card.Card, p *purchase.Purchase, e purchase.Event, why purchase.DeclineReason) error {
	if blameless[why] || overtaken(*p, e) {
		return nil // One that was overtaken is only late.
	}
	product, ok := b.Product(c.Product)
	if !ok {
		return card.ErrProductNotFound
	}
	return r.policy.Risk.Decline(b, c, product.DeclinePenalty, e.Merchant.Name)
}

func roomFor(balance, amount money.Amount) bool {
	return balance.Add(amount).Fits() && balance.Sub(amount).Fits()
}
