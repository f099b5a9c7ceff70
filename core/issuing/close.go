package issuing

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/risk"
	"github.com/cardstock/cardstock/core/ticket"
)

// closeCard returns the card's available balance. The rest stays on it, to pay what is still pending.
func closeCard(b *books.Book, c *card.Card, orderID uuid.UUID, limits risk.Policy) error {
	c.Status, c.ClosedAt = card.Closed, b.Now()
	unblock(b, c)
	return limits.WatchCard(b, c, func() error { return b.EmptyCard(c, memo(c, orderID)) })
}

// compareFinalBalance is the last chance to see a difference, since the supplier empties a closed card.
// What the supplier lacks is reserved. A figure that cannot be read counts as nothing.
func (w work) compareFinalBalance(reported string) {
	c := w.card
	theirs, err := money.ParseSigned(reported, c.Currency())
	t := w.book.OpenTicket(ticket.CardMismatch, c.ID) // Reconciliation may have reserved a difference already.
	if reported == "" || theirs == c.Balance && t == nil {
		return
	}
	if err != nil {
		theirs = c.Currency().Zero()
	}
	found := ticket.Mismatch(c.ID, c.SupplierID, "closed with "+c.Balance.String(), "closed with "+reported)
	if t == nil {
		t = w.book.AddTicket(found)
	}
	t.Details, t.Reserved = found.Details, c.Currency().Minor(max(0, c.Balance.Minor-theirs.Minor))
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
