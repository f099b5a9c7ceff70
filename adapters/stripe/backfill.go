package stripe

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	sdk "github.com/stripe/stripe-go/v85"

	"github.com/cardstock/cardstock/core/supplier"
)

const (
	eventsPerRun   = 500 // For each sweep.
	failuresPerRun = 10
	overlap        = 10 * time.Minute // Allows for clocks, and for an event that is listed late.
)

// sweeps live in memory. A new process starts over, which costs only time.
type sweeps struct {
	sync.Mutex
	undelivered, all sweep
}

// sweep is a pass over Stripe's events, newest first, that may take many runs.
type sweep struct {
	since  time.Time // Everything before this has been handled. Zero at first.
	began  time.Time
	after  string // The last event that this pass has seen.
	failed bool
}

// Backfill hands the inbox the events that no webhook brought. Each run goes on from where the last one stopped.
func (s *Supplier) Backfill(ctx context.Context, inbox supplier.SpendingInbox) error {
	s.sweeps.Lock()
	defer s.sweeps.Unlock()
	in := intake{s, inbox}
	// The first finds failed deliveries quickly. The second finds what was never sent, or was lost in a restore.
	return errors.Join(in.advance(ctx, &s.sweeps.undelivered, new(false)), in.advance(ctx, &s.sweeps.all, nil))
}

func (in intake) advance(ctx context.Context, pass *sweep, delivered *bool) error {
	params := &sdk.EventListParams{ListParams: fullPages(), Types: sdk.StringSlice(bookedTypes), DeliverySuccess: delivered}
	if params.StartingAfter = unlessEmpty(pass.after); pass.after == "" {
		pass.began = time.Now()
	}
	if !pass.since.IsZero() {
		params.CreatedRange = &sdk.RangeQueryParams{GreaterThanOrEqual: pass.since.Unix()}
	}
	var failures []error
	seen := 0
	for event, err := range in.api.V1Events.List(ctx, params).All(ctx) {
		if _, err := clean(event, err); err != nil {
			if answer := answerIn(err); answer.missing() || answer.invalid() {
				*pass = sweep{since: pass.since} // The event that marked our place has aged out.
			}
			return errors.Join(append(failures, err)...)
		}
		err := in.take(ctx, event)
		_, throttled := errors.AsType[supplier.Throttled](err)
		switch {
		case err != nil && (throttled || ctx.Err() != nil):
			return cmp.Or(ctx.Err(), err)
		case errors.Is(err, errMalformed): // It has been logged, and would fail again.
		case err != nil:
			// It must not hold up the events behind it. The next pass comes back to it.
			pass.failed, failures = true, append(failures, fmt.Errorf("event %s: %w", event.ID, err))
		}
		pass.after = event.ID
		if seen++; seen == eventsPerRun || len(failures) == failuresPerRun {
			return errors.Join(failures...)
		}
	}
	if !pass.failed {
		pass.since = pass.began.Add(-overlap)
	}
	*pass = sweep{since: pass.since}
	return errors.Join(failures...)
}
