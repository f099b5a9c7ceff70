package issuing

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/risk"
	"github.com/cardstock/cardstock/core/ticket"
)

// closeCard brings the card to zero, either way. What is still pending will settle against the wallet.
func closeCard(b *books.Book, c *card.Card, orderID uuid.UUID, limits risk.Policy) error {
	p := ledger.Posting{Reason: ledger.CardCloseRefund, From: ledger.Card(c.ID), To: ledger.Available, Amount: c.Balance, Memo: memo(c, orderID)}
	if c.Balance.IsNegative() {
		p.Reason, p.From, p.To, p.Amount = ledger.CardPostCloseClawback, p.To, p.From, p.Amount.Neg()
	}
	c.Status, c.ClosedAt, c.Pending = card.Closed, b.Now(), c.Currency().Zero()
	return limits.Post(b, p)
}

// compareFinalBalance is the last chance to see a difference, since both sides empty a closed card.
func (w work) compareFinalBalance(reported string) {
	if theirs, _ := money.ParseSigned(reported, w.card.Currency()); reported != "" && theirs != w.card.Balance {
		w.book.AddTicket(ticket.Mismatch(w.card.ID, w.card.SupplierID, "closed with "+w.card.Balance.String(), "closed with "+reported))
	}
}

// ForceClose closes a card without the supplier, on an operator's word that it is gone there.
type ForceClose struct {
	Card uuid.UUID
	Risk risk.Policy
}

// Needs implements books.Command.
func (f ForceClose) Needs() books.Needs { return books.Needs{Card: f.Card} }

// Decide implements books.Command.
func (f ForceClose) Decide(b *books.Book) (card.Card, error) {
	c, err := b.Card(f.Card)
	switch {
	case err != nil:
		return card.Card{}, err
	case c.Status == card.Closed:
		return card.Card{}, card.ErrClosed
	case c.Status == card.Failed:
		return card.Card{}, card.ErrNotActive
	case c.Busy():
		return card.Card{}, card.ErrOrderInProgress
	}
	b.Emit(event.CardClosed, event.Subject{Card: c})
	err = closeCard(b, c, uuid.Nil, f.Risk)
	return *c, err
}
