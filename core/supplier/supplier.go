// Package supplier is the port to the upstream card supplier.
package supplier

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/workspace"
)

// Supplier carries out orders. An error from any method means that nothing was
// learned: the call may or may not have been applied. Wrap ErrServer, ErrTimeout
// or ErrSignature to say why; any other error counts as a network fault.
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

// Reasons that a call failed in passing.
var (
	ErrServer    = errors.New("the supplier reported a fault of its own")
	ErrTimeout   = errors.New("the supplier did not answer in time")
	ErrSignature = errors.New("a signature did not match")
)

// Call is one order as the supplier sees it.
type Call struct {
	Key       string // The same on every attempt.
	Workspace workspace.ID
	Type      order.Type
	Card      card.Card
	Amount    money.Amount // What the card receives; zero unless this is an issue or a top-up.
}

const keyPrefix = "order_"

// KeyOf returns the idempotency key of an order.
func KeyOf(orderID uuid.UUID) string { return keyPrefix + orderID.String() }

// OrderOf returns the order that a key names.
func OrderOf(key string) (orderID uuid.UUID, ok bool) {
	orderID, err := uuid.Parse(strings.TrimPrefix(key, keyPrefix))
	return orderID, err == nil && KeyOf(orderID) == key
}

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
}

// Inbox takes the outcomes that a supplier sends by callback.
type Inbox interface {
	// Report is safe to repeat. It returns order.ErrNotFound for an unknown key.
	Report(ctx context.Context, ws workspace.ID, key string, outcome Outcome) error
}

// Behavior is how a simulated supplier treats one workspace.
type Behavior struct {
	Mode  string
	Times int // Zero is every call.
	Delay time.Duration
}

// Sandbox steers a simulated supplier. Its errors wrap fault.ErrUpstream.
type Sandbox interface {
	// SetBehavior has no effect under a key that it has seen.
	SetBehavior(ctx context.Context, ws workspace.ID, key string, behavior Behavior) error
}
