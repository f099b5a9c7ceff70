package stripe

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	sdk "github.com/stripe/stripe-go/v85"

	"github.com/cardstock/cardstock/adapters/internal/observe"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
)

// errMalformed is an event that would fail the same way however often it came.
var errMalformed = errors.New("the event cannot be understood")

// bookedTypes are the events that intake.take acts on.
var bookedTypes = []string{
	string(sdk.EventTypeIssuingAuthorizationCreated), string(sdk.EventTypeIssuingAuthorizationUpdated),
	string(sdk.EventTypeIssuingTransactionCreated), string(sdk.EventTypeIssuingTransactionUpdated),
}

// intake turns Stripe's events into ours. Keys come from the objects, not the events, so each counts once however it arrives.
type intake struct {
	*Supplier
	inbox supplier.SpendingInbox
}

func (in intake) take(ctx context.Context, event *sdk.Event) error {
	var err error
	switch event.Type {
	case sdk.EventTypeIssuingAuthorizationCreated, sdk.EventTypeIssuingAuthorizationUpdated:
		err = with(ctx, event, in.authorization)
	case sdk.EventTypeIssuingTransactionCreated, sdk.EventTypeIssuingTransactionUpdated:
		err = with(ctx, event, in.transaction)
	}
	unowned := errors.Is(err, workspace.ErrNotFound) || errors.Is(err, card.ErrNotFound)
	if unowned || errors.Is(err, errMalformed) {
		// Tickets belong to a workspace, and this has none. Money may have moved, so it raises an alert.
		observe.EventsDropped.Add(ctx, 1)
		in.cfg.Log.ErrorContext(ctx, "a Stripe event could not be booked", "event", event.ID, "error", err)
	}
	if unowned {
		return nil
	}
	return err
}

// ownerFor returns card.ErrNotFound for a card that is not ours. An event may name a card by its id alone.
func (in intake) ownerFor(ctx context.Context, c *sdk.IssuingCard) (owner, error) {
	if c == nil {
		return owner{}, errMalformed
	}
	o, known := ownerOf(c)
	if !known {
		o, known = in.owners.Get(c.ID)
	}
	if known {
		return o, nil
	}
	c, err := in.fetch(ctx, c.ID)
	if err != nil {
		return o, err
	}
	if o, known = ownerOf(c); !known {
		return o, card.ErrNotFound
	}
	in.owners.Add(c.ID, o)
	return o, nil
}

// with hands an event's object to handle.
func with[T any](ctx context.Context, event *sdk.Event, handle func(context.Context, *T) error) error {
	var object T
	if event.Data == nil || json.Unmarshal(event.Data.Raw, &object) != nil {
		return errMalformed
	}
	return handle(ctx, &object)
}

func (in intake) tell(ctx context.Context, o owner, e purchase.Event) (purchase.DeclineReason, error) {
	if _, err := money.ParseCurrency(string(e.Amount.Currency)); err != nil || !e.Amount.Fits() {
		return "", errMalformed
	}
	e.Card = o.card
	declined, err := in.inbox.HandleEvent(ctx, o.workspace, e)
	if err != nil && fault.CodeOf(err) == fault.ValidationFailed {
		err = fmt.Errorf("%w: %w", errMalformed, err)
	}
	return declined, err
}

func (in intake) transaction(ctx context.Context, t *sdk.IssuingTransaction) error {
	o, err := in.ownerFor(ctx, t.Card)
	if err != nil {
		return err
	}
	var authorization string
	if t.Authorization != nil {
		authorization = t.Authorization.ID
	}
	if err := in.post(ctx, o, t, authorization); err != nil || t.Amount <= 0 {
		return err
	}
	return in.widen(ctx, t.Card.ID, metaReturned, history.returned)
}

// post goes by the sign, which is that of the change to the Issuing balance.
func (in intake) post(ctx context.Context, o owner, t *sdk.IssuingTransaction, authorization string) error {
	e := purchase.Event{
		ID: t.ID, Authorization: authorization, Amount: amountOf(max(t.Amount, -t.Amount), t.Currency), Merchant: merchantOf(t.MerchantData),
	}
	switch {
	case t.Amount == 0:
		return nil
	case t.Amount > 0:
		e.Type = purchase.Refund
	case t.Type == sdk.IssuingTransactionTypeRefund:
		e.Type = purchase.RefundReversal
	default:
		e.Type, e.MoreToCome = purchase.Settlement, true // Only the authorization says when it is closed.
	}
	_, err := in.tell(ctx, o, e)
	return err
}

func amountOf(minor int64, currency sdk.Currency) money.Amount {
	return money.Currency(strings.ToUpper(string(currency))).Minor(minor)
}

func merchantOf(m *sdk.IssuingAuthorizationMerchantData) purchase.Merchant {
	if m == nil {
		return purchase.Merchant{}
	}
	return purchase.Merchant{Name: m.Name, MCC: m.CategoryCode, Country: m.Country}
}
