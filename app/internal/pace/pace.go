// Package pace bounds the calls that reach a supplier, whichever adapter makes them.
package pace

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/retry"
	"github.com/cardstock/cardstock/core/supplier"
)

// placeWait is how long a call waits for another to end.
const placeWait = time.Second

// paced leaves Statements alone, since a reconciliation makes one call at a time.
type paced struct {
	supplier.Adapter

	timeout              time.Duration
	places, freezePlaces chan struct{}
	pause                retry.Pause
}

// Supplier lets the adapter have a number of calls under way, and as many for
// freezes. Once it is Throttled, it gets none for as long as it asked.
// A call that is not let through is Throttled too. One that is has until the timeout.
func Supplier(adapter supplier.Adapter, atOnce int, timeout time.Duration) supplier.Adapter {
	return &paced{Adapter: adapter, timeout: timeout, places: make(chan struct{}, atOnce), freezePlaces: make(chan struct{}, atOnce)}
}

func (p *paced) Send(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	return admit(ctx, p, call.Type, call, p.Adapter.Send)
}

func (p *paced) LookUp(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	return admit(ctx, p, call.Type, call, p.Adapter.LookUp)
}

func (p *paced) Void(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	return admit(ctx, p, call.Type, call, p.Adapter.Void)
}

func (p *paced) Secrets(ctx context.Context, c card.Card) (card.Secrets, error) {
	return admit(ctx, p, "", c, p.Adapter.Secrets)
}

func admit[In, Out any](ctx context.Context, p *paced, kind order.Type, in In, ask func(context.Context, In) (Out, error)) (out Out, err error) {
	places := p.places
	if kind == order.Freeze {
		places = p.freezePlaces
	}
	select {
	case places <- struct{}{}:
		defer func() { <-places }()
	case <-time.After(placeWait):
		return out, supplier.Throttled{RetryAfter: placeWait}
	case <-ctx.Done():
		return out, ctx.Err()
	}
	if left := p.pause.Left(); left > 0 {
		return out, supplier.Throttled{RetryAfter: left}
	}
	ctx, cancel := context.WithTimeout(ctx, p.timeout)
	defer cancel()
	out, err = ask(ctx, in)
	if busy, ok := errors.AsType[supplier.Throttled](err); ok {
		left := p.pause.Extend(busy.RetryAfter)
		err = fmt.Errorf("%w: %w", supplier.Throttled{RetryAfter: left}, err)
	}
	return out, err
}
