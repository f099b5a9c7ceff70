package rail

import (
	"context"

	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
)

// Sandbox steers a simulated rail. Its errors wrap fault.ErrUpstream.
type Sandbox interface {
	// SetBehavior has no effect under a key that it has seen.
	SetBehavior(ctx context.Context, ws workspace.ID, key string, behavior supplier.Behavior) error
	// Pay returns once the service has handled the payment's callback.
	Pay(ctx context.Context, ws workspace.ID, payment Payment) error
}
