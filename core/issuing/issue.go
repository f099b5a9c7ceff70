// Package issuing holds the use cases of card orders: accepting one, carrying
// it out at the supplier, and ending it.
package issuing

import (
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/supplier"
)

const (
	codeNotSupported fault.Code = "card.not_supported"

	holderField = "cardholder_uuid"
)

// Issue orders a new card. The issue fee comes out of Amount.
type Issue struct {
	Product card.ProductID
	Amount  money.Number
	Profile card.Profile
	Origin  order.Origin

	Holder    *uuid.UUID
	Controls  card.ControlsRequest
	AutoTopUp card.TopUpRuleRequest
	Able      supplier.Abilities
}

// Needs implements books.Command.
func (i Issue) Needs() books.Needs {
	needs := books.Needs{Product: i.Product, ExternalID: i.Profile.ExternalID}
	if i.Holder != nil {
		needs.Holder = *i.Holder
	}
	return needs
}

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
	if err := fault.InvalidFields(slices.Concat(c.SetControls(i.Controls, "controls.", b.Now()), c.SetTopUpRule(i.AutoTopUp, product))); err != nil {
		return order.Order{}, err
	}
	if err := i.assignHolder(b, c, product); err != nil {
		return order.Order{}, err
	}
	if err := b.CheckExternalID(c); err != nil {
		return order.Order{}, err
	}
	return accept(b, c, order.Order{Type: order.IssueCard, Held: amount, Fee: product.IssueFee, Origin: i.Origin})
}

func (i Issue) assignHolder(b *books.Book, c *card.Card, product card.Product) error {
	required := product.RequiredHolderFields | i.Able.RequiredHolderFields
	switch {
	case i.Holder == nil && required != 0:
		return fault.Invalid(holderField, "is required for this card product, and the holder must have "+strings.Join(required.Names(), ", "))
	case i.Holder == nil:
		return nil
	case !i.Able.Holders || !product.CustomHolderName:
		return fault.OnField(codeNotSupported, holderField, "is not supported by this card product")
	case i.Profile.FirstName != "" || i.Profile.LastName != "":
		return fault.Invalid(holderField, "gives the card its name, so leave out cardholder_first_name and cardholder_last_name")
	}
	h, err := b.Holder(*i.Holder)
	switch {
	case err != nil:
		return fault.Invalid(holderField, "names no cardholder")
	case h.Inactive:
		return fault.Invalid(holderField, "names a holder who is inactive")
	case h.Lacks(required) != 0:
		return fault.Invalid(holderField, "names a holder who lacks what this card product needs: "+strings.Join(h.Lacks(required).Names(), ", "))
	case nameTooLong(h, i.Able):
		return fault.Invalid(holderField, "names a holder whose name is longer than "+nameLimit(i.Able))
	}
	c.Holder = h.Summary()
	if i.Profile.Address == nil && h.Private.Address != nil && product.CustomAddress {
		c.Profile.Address = nil // The supplier uses the holder's. A copy here would not be encrypted.
	}
	return nil
}

func (w work) completeIssue(outcome supplier.Outcome) error {
	c := w.card
	c.Status, c.SupplierID, c.Last4 = card.Active, outcome.CardID, outcome.Last4
	c.LearnExpiry(outcome.ExpiryMonth, outcome.ExpiryYear)
	w.book.Enqueue(books.Job{Kind: books.AnnounceSecrets, ID: c.ID, Since: w.book.Now()})
	if c.Holder.Version > 1 { // A change may have reached the supplier before this issue made the holder there.
		syncHolder(w.book, c.Holder.ID)
	}
	return w.capture()
}
