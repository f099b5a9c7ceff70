package issuing

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
)

// TopUp orders that Amount be added to a card. The fee is held on top of it.
type TopUp struct {
	Card   uuid.UUID
	Amount money.Number
	Origin order.Origin
}

// Needs implements books.Command.
func (t TopUp) Needs() books.Needs { return books.Needs{Card: t.Card} }

// Decide implements books.Command.
func (t TopUp) Decide(b *books.Book) (order.Order, error) {
	c, err := b.Card(t.Card)
	if err != nil {
		return order.Order{}, err
	}
	amount, err := t.Amount.In(c.Currency())
	if err != nil {
		return order.Order{}, fault.Invalid("amount", err.Error())
	}
	if err := c.CanTopUp(); err != nil {
		return order.Order{}, err
	}
	product, ok := b.Product(c.Product)
	if !ok {
		return order.Order{}, card.ErrProductNotFound
	}
	if err := product.CheckTopUp(amount); err != nil {
		return order.Order{}, err
	}
	o := topUpOrder(product, amount)
	o.Turn, o.Origin = c.Line.Join(), t.Origin
	return accept(b, c, o)
}

func topUpOrder(product card.Product, amount money.Amount) order.Order {
	fee := product.TopUpFee(amount)
	return order.Order{Type: order.TopUpCard, Held: amount.Add(fee), Fee: fee}
}
