package issuing

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/ticket"
)

// Change orders a freeze, an unfreeze or a close.
type Change struct {
	Card   uuid.UUID
	Type   order.Type
	Origin order.Origin
}

var statusAfter = map[order.Type]card.Status{
	order.Freeze:    card.Frozen,
	order.Unfreeze:  card.Active,
	order.CloseCard: card.Closed,
}

// Needs implements books.Command.
func (ch Change) Needs() books.Needs { return books.Needs{Card: ch.Card} }

// Decide implements books.Command.
func (ch Change) Decide(b *books.Book) (order.Order, error) {
	c, err := b.Card(ch.Card)
	if err != nil {
		return order.Order{}, err
	}
	if ch.Type == order.CloseCard {
		return orderClose(b, c, card.ClosedOnRequest, order.Order{Origin: ch.Origin})
	}
	if err := c.StartBecoming(statusAfter[ch.Type]); err != nil {
		return order.Order{}, err
	}
	return acceptFree(b, c, order.Order{Type: ch.Type, Origin: ch.Origin})
}

// acceptFree is accept for an order that takes nothing from the wallet.
func acceptFree(b *books.Book, c *card.Card, o order.Order) (order.Order, error) {
	o.Held, o.Fee = c.Currency().Zero(), c.Currency().Zero()
	return accept(b, c, o)
}

// block keeps a card declining after a freeze or close has failed, since whoever ordered it may fear a thief.
func (w work) block() {
	w.card.Blocked = statusAfter[w.order.Type]
	if w.book.OpenTicket(ticket.CardBlocked, w.card.ID) == nil {
		w.book.AddTicket(ticket.Ticket{
			Kind: ticket.CardBlocked, Card: w.card.ID, Order: w.order.ID,
			Summary: "The supplier did not freeze or close the card. Cardstock declines its purchases until it is unfrozen.",
		})
	}
}

func unblock(b *books.Book, c *card.Card) {
	if c.Blocked != "" {
		c.Blocked = ""
		b.ResolveTickets(ticket.CardBlocked, c.ID, "The card is now "+string(c.Status)+".")
	}
}
