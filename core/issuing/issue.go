// Package issuing holds the use cases of card orders: accepting one, carrying
// it out at the supplier, and ending it.
package issuing

import (
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/subscription"
)

// Issue orders a new card. The issue fee comes out of Amount.
type Issue struct {
	Product card.ProductID
	Amount  money.Number
	Profile card.Profile
	Origin  order.Origin
}

// Needs implements books.Command.
func (i Issue) Needs() books.Needs { return books.Needs{Product: i.Product} }

// Decide implements books.Command.
func (i Issue) Decide(b *books.Book) (order.Order, error) {
	product, ok := b.Product(i.Product)
	if !ok || product.Restricted { // First, since any other refusal would show that it exists.
		return order.Order{}, card.ErrProductUnknown
	}
	amount, err := i.Amount.In(product.Currency)
	if err != nil {
		return order.Order{}, fault.Invalid("initial_topup_amount", err.Error())
	}
	profile, err := product.CompleteProfile(i.Profile)
	if err != nil {
		return order.Order{}, err
	}
	if err := product.CanIssue(subscription.ActiveCodes(books.Copies(b.Subscriptions()))); err != nil {
		return order.Order{}, err
	}
	if err := product.CheckInitialTopUp(amount); err != nil {
		return order.Order{}, err
	}
	zero := product.Currency.Zero()
	c := b.AddCard(card.Card{
		Product: product.ID, Status: card.Issuing, Balance: zero, Pending: zero, BIN: product.BIN, Profile: profile,
	})
	return accept(b, c, order.Order{Type: order.IssueCard, Held: amount, Fee: product.IssueFee, Origin: i.Origin})
}
