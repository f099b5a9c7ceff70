// Package supplier is the port to the upstream card supplier.
package supplier

import (
	"context"
	"errors"
	"iter"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/workspace"
)

// Adapter is all that the service needs of a supplier.
type Adapter interface {
	Supplier
	Statements
	Vault
}

// Supplier carries out orders. An error from any method means that nothing was
// learned: the call may or may not have been applied. Wrap one of the errors
// below to say why; any other counts as a network fault.
type Supplier interface {
	// Send asks for the call to be applied. It is repeated under the same key,
	// and must apply at most once.
	Send(ctx context.Context, call Call) (Outcome, error)
	// LookUp returns the outcome so far, and changes nothing.
	LookUp(ctx context.Context, call Call) (Outcome, error)
	// Void is the last look-up. It answers Voided only if the call was not
	// applied and will be refused should it still arrive; if that cannot be
	// promised, it answers Unknown.
	Void(ctx context.Context, call Call) (Outcome, error)
}

// Reasons that a call settled nothing.
var (
	ErrServer    = errors.New("the supplier reported a fault of its own")
	ErrTimeout   = errors.New("the supplier did not answer in time")
	ErrSignature = errors.New("a signature did not match")

	// ErrRejected is a call that would fail the same way again. It is not retried, but its key is still voided.
	ErrRejected = errors.New("the supplier would not take the request")
)

// Throttled is the error for a call that the supplier did not look at, because it is busy. It costs the order no attempt.
type Throttled struct {
	RetryAfter time.Duration // Zero if the supplier did not say.
}

func (Throttled) Error() string { return "the supplier is taking no more calls for now" }

// Unwrap makes it count as ErrServer once waiting has not helped.
func (Throttled) Unwrap() error { return ErrServer }

// Call is one order as the supplier sees it.
type Call struct {
	Key       string // The same on every attempt.
	Workspace workspace.ID
	Type      order.Type
	Card      card.Card
	Amount    money.Amount // What the card receives, or in a withdrawal gives up; else zero.
	Holder    *card.Holder // Set when an issue to a holder is sent.
}

// KeyOf returns the idempotency key of an order.
func KeyOf(orderID uuid.UUID) string { return "order_" + orderID.String() }

// Result is what became of a call.
type Result string

// The results. Refused, CardNotFound and Voided release the order's funds, so
// each is a promise that no attempt under the key was applied or ever will be.
const (
	Applied      Result = "applied"
	Pending      Result = "pending" // The supplier will answer later.
	Refused      Result = "refused"
	CardNotFound Result = "card_not_found"
	Voided       Result = "voided"
	Unknown      Result = "unknown"
)

// Outcome is a result and, for an applied issue, the new card.
type Outcome struct {
	Result        Result
	CardID, Last4 string
	FinalBalance  string // For an applied close, what the card held as a decimal, if the supplier says.

	ExpiryMonth, ExpiryYear int       // For an applied issue, if the supplier says.
	Objection               Objection // For a refusal, if the supplier says.
}

// Inbox takes the outcomes that a supplier sends by callback.
type Inbox interface {
	// Report is safe to repeat. It returns order.ErrNotFound for an unknown key.
	Report(ctx context.Context, ws workspace.ID, key string, outcome Outcome) error
}

// SpendingInbox takes what a supplier says about purchases.
type SpendingInbox interface {
	// HandleEvent is safe to repeat. It returns why an authorization or increment is declined, or "".
	HandleEvent(ctx context.Context, ws workspace.ID, event purchase.Event) (purchase.DeclineReason, error)
}

// CardView is a card as the supplier sees it.
type CardView struct {
	SupplierID string
	Card       uuid.UUID
	Status     card.Status
	Balance    money.Amount
	NoBalance  bool // The supplier keeps none, so only the status is compared.

	ExpiryMonth, ExpiryYear int // Zero if the supplier does not say.
}

// Statements reads the supplier's own books, for reconciliation.
type Statements interface {
	// Cards yields each of the workspace's cards once.
	Cards(ctx context.Context, ws workspace.ID) iter.Seq2[CardView, error]
	// Card returns card.ErrNotFound if the supplier has no such card.
	Card(ctx context.Context, ws workspace.ID, supplierID string) (CardView, error)
}

// Vault reads cards' secrets. An error must never hold any part of them.
type Vault interface {
	Secrets(ctx context.Context, c card.Card) (card.Secrets, error)
}

// Backstop is an adapter that keeps a spending limit at the supplier in place of a balance.
type Backstop interface {
	// Cover raises the limit to fit a card that gained money without an order, as by a correction. It is safe to repeat.
	Cover(ctx context.Context, c card.Card) error
}
