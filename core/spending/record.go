package spending

import (
	"fmt"
	"strconv"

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
	return books.Needs{
		Card: e.Card, CardEvent: e.Key(), Authorization: e.Authorization, TicketSubject: r.unmatchedSubject(), Urgent: e.Type.NeedsDecision(),
	}
}

func (r record) Decide(b *books.Book) (purchase.DeclineReason, error) {
	e := r.event
	c, _ := b.Card(e.Card)
	if c == nil || c.Currency() != e.Amount.Currency {
		return r.keepUnmatched(b, purchase.UnknownCard, "is for an unknown card, or in the wrong currency"), nil
	}
	switch earlier := b.CardEvent(c.ID, e.Key()); {
	case earlier != nil && (e.Type == purchase.Expiry || earlier.Type == e.Type && (e.Cumulative || earlier.Amount == e.Amount)):
		return earlier.DeclineReason, nil
	case earlier != nil:
		return r.keepUnmatched(b, purchase.ConflictingEvent, "repeats an earlier one with another type or amount"), nil
	case e.Type.NeedsDecision() || e.Type == purchase.Expiry:
	case c.Status == card.Issuing:
		return r.keepUnmatched(b, "", "is for a card that has not been issued yet"), nil
	case !roomFor(c.Balance, e.Amount) || !roomFor(b.Wallet(c.Currency()).Pool, e.Amount):
		return r.keepUnmatched(b, "", "could take a balance past 12 digits"), nil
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
		Authorization: e.Authorization, Amount: e.Amount, Merchant: e.Merchant,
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
	if !e.Type.NeedsDecision() {
		return "", r.apply(b, c, p, e)
	}
	if t.DeclineReason = decide(b, c, p, e); t.DeclineReason != "" {
		t.Status = purchase.Declined
	}
	switch {
	case t.DeclineReason == "":
		p.ExpiresAt = b.Now().Add(r.policy.AuthorizationTTL)
	case e.Verdict == purchase.SupplierDeclined:
		return t.DeclineReason, nil // Not our decision, so no penalty.
	case !overtaken(*p, e):
		product, ok := b.Product(c.Product)
		if !ok {
			return "", card.ErrProductNotFound
		}
		return t.DeclineReason, r.policy.Risk.Decline(b, c, product.DeclinePenalty, e.Merchant.Name)
	}
	// One that was overtaken is only late. It counts, and costs no penalty, so that the totals are as if it had come first.
	return t.DeclineReason, r.apply(b, c, p, e)
}

func roomFor(balance, amount money.Amount) bool {
	return balance.Add(amount).Fits() && balance.Sub(amount).Fits()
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
	e := r.event
	return fmt.Sprint("unmatched:", e.Card, ":", e.Type, ":", e.Amount.WithCode(), ":", e.Key())
}

// keepUnmatched keeps the whole event in a ticket, since no account can take it.
func (r record) keepUnmatched(b *books.Book, decline purchase.DeclineReason, why string) purchase.DeclineReason {
	e := r.event
	if len(b.TicketsAbout(r.unmatchedSubject())) == 0 {
		b.AddTicket(ticket.Ticket{
			Kind: ticket.UnmatchedEvent, Subject: r.unmatchedSubject(), Summary: "An event from the supplier " + why + ". No money moved.",
			Details: map[string]string{
				"event_id": e.ID, "type": string(e.Type), "card": e.Card.String(), "authorization_id": e.Authorization,
				"amount": e.Amount.WithCode(), "final": strconv.FormatBool(!e.MoreToCome), "reverses": string(e.Reverses),
				"merchant": e.Merchant.Name, "mcc": e.Merchant.MCC, "country": e.Merchant.Country,
			},
		})
	}
	if e.Type.NeedsDecision() {
		return decline
	}
	return ""
}
