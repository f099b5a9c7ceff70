package spending

import (
	"cmp"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/ticket"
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
	return books.Needs{Card: e.Card, CardEvent: e.Key(), Authorization: e.Authorization, TicketSubject: r.unmatchedSubject()}
}

func (r record) Decide(b *books.Book) (purchase.DeclineReason, error) {
	e := r.event
	c, _ := b.Card(e.Card)
	if c == nil || c.Currency() != e.Amount.Currency {
		return r.keepUnmatched(b), nil
	}
	if earlier := b.CardEvent(c.ID, e.Key()); earlier != nil {
		return earlier.DeclineReason, nil
	}

	p := &purchase.Purchase{Currency: c.Currency(), CreatedAt: b.Now()} // Without an authorization, it is not kept.
	if e.Authorization != "" {
		p = b.Purchase(c, e.Authorization)
	}
	p.Merchant = cmp.Or(p.Merchant, e.Merchant)
	e.Merchant = cmp.Or(e.Merchant, p.Merchant)
	c.Activity.RollTo(b.Now())
	t := b.AddCardEvent(purchase.Transaction{
		Card: c.ID, Key: e.Key(), Type: e.Type, Status: statusOf[e.Type],
		Authorization: e.Authorization, Amount: e.Amount, Merchant: e.Merchant,
	})
	shown := new(purchase.Transaction)
	b.Emit(event.CardTransaction, event.Subject{CardTransaction: shown})
	defer func() { // The event comes before any freeze that it causes, and shows the outcome all the same.
		if *shown = *t; t.Status == purchase.Pending {
			shown.Status = p.Status()
		}
	}()

	switch {
	case e.Type == purchase.Expiry:
		t.Amount = p.Pending()
	case e.Type.NeedsDecision():
		if reason := decide(b, c, p, e); reason != "" {
			t.Status, t.DeclineReason = purchase.Declined, reason
			product, ok := b.Product(c.Product)
			if !ok {
				return "", card.ErrProductNotFound
			}
			return reason, r.policy.Risk.Decline(b, c, product.DeclinePenalty, e.Merchant.Name)
		}
		p.ExpiresAt = b.Now().Add(r.policy.AuthorizationTTL)
	}
	return "", r.apply(b, c, p, e)
}

// apply adds the event to the purchase's totals, and posts what that changed.
func (r record) apply(b *books.Book, c *card.Card, p *purchase.Purchase, e purchase.Event) error {
	before := *p
	p.Add(e)
	if !c.Gone() {
		c.Pending = c.Pending.Add(p.Pending().Sub(before.Pending()))
	}
	c.Activity.Spend(p.Cost()-before.Cost(), p.CreatedAt)

	memo := ledger.Memo{Reference: ledger.Reference{Type: ledger.AboutCard, ID: c.ID}, Description: e.Merchant.Name}
	var err error
	switch e.Type {
	case purchase.Settlement, purchase.RefundReversal:
		err = r.charge(b, c, e.Amount, memo)
	case purchase.Refund:
		err = giveBack(b, c, ledger.CardSpendRefund, e.Amount, memo)
	}
	if err != nil {
		return err
	}
	undone := p.Undone().Sub(before.Undone())
	if undone.IsNegative() {
		// A late authorization has shown that an earlier reversal was of it, and not of the settlement.
		return r.charge(b, c, undone.Neg(), memo)
	}
	return giveBack(b, c, ledger.CardSpendReversal, undone, memo)
}

func (r record) charge(b *books.Book, c *card.Card, amount money.Amount, memo ledger.Memo) error {
	reason := ledger.CardSpend
	if c.Gone() {
		reason = ledger.CardPostCloseClawback
	}
	return r.policy.Risk.Post(b, ledger.Posting{Reason: reason, From: c.Account(), To: ledger.Pool, Amount: amount, Memo: memo})
}

func giveBack(b *books.Book, c *card.Card, reason ledger.Reason, amount money.Amount, memo ledger.Memo) error {
	if c.Gone() {
		reason = ledger.CardPostCloseRefund
	}
	return b.PostAll(ledger.Posting{Reason: reason, From: ledger.Pool, To: c.Account(), Amount: amount, Memo: memo})
}

func (r record) unmatchedSubject() string {
	return "unmatched:" + r.event.Card.String() + ":" + r.event.Key()
}

// keepUnmatched keeps the whole event in a ticket, since no account can take it.
func (r record) keepUnmatched(b *books.Book) purchase.DeclineReason {
	e := r.event
	if len(b.TicketsAbout(r.unmatchedSubject())) == 0 {
		b.AddTicket(ticket.Ticket{
			Kind: ticket.UnmatchedEvent, Subject: r.unmatchedSubject(),
			Summary: "The supplier sent an event for an unknown card, or in the wrong currency. No money moved.",
			Details: map[string]string{
				"event_id": e.ID, "type": string(e.Type), "card": e.Card.String(), "authorization_id": e.Authorization,
				"amount": e.Amount.WithCode(), "reverses": string(e.Reverses),
				"merchant": e.Merchant.Name, "mcc": e.Merchant.MCC, "country": e.Merchant.Country,
			},
		})
	}
	if e.Type.NeedsDecision() {
		return purchase.UnknownCard
	}
	return ""
}
