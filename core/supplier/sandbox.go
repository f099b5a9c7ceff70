package supplier

import (
	"context"
	"time"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/workspace"
)

// Behavior is how a simulated supplier treats one workspace.
type Behavior struct {
	Mode  string
	Times int // Zero is every call.
	Delay time.Duration
	Field string // What a refusal objects to, if anything.
}

// Sandbox steers a simulated supplier. Its errors wrap fault.ErrUpstream.
type Sandbox interface {
	// SetBehavior has no effect under a key that it has seen.
	SetBehavior(ctx context.Context, ws workspace.ID, key string, behavior Behavior) error
	// SendEvent returns once the service has handled the event's callback.
	SendEvent(ctx context.Context, c card.Card, event purchase.Event) error
	// SetBalance changes the supplier's view of a card, and tells the service nothing.
	SetBalance(ctx context.Context, c card.Card, balance money.Amount) error
}
