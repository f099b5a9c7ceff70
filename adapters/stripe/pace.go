package stripe

import (
	"cmp"
	"errors"
	"net/http"

	"github.com/cardstock/cardstock/core/retry"
	"github.com/cardstock/cardstock/core/supplier"
)

const defaultAtOnce = 64

// pacer bounds every request, since webhooks and the backfill call Stripe outside any order.
type pacer struct {
	next   http.RoundTripper
	places chan struct{}
	pause  retry.Pause
}

func newPacer(next http.RoundTripper, atOnce int) *pacer {
	return &pacer{next: next, places: make(chan struct{}, cmp.Or(atOnce, defaultAtOnce))}
}

func (p *pacer) RoundTrip(r *http.Request) (*http.Response, error) {
	select {
	case p.places <- struct{}{}:
		defer func() { <-p.places }()
	case <-r.Context().Done():
		return nil, r.Context().Err()
	}
	if left := p.pause.Left(); left > 0 {
		return nil, &apiError{status: http.StatusTooManyRequests, code: "paused_after_a_429", retryAfter: left}
	}
	reply, err := p.next.RoundTrip(r)
	if busy, ok := errors.AsType[supplier.Throttled](err); ok {
		p.pause.Extend(busy.RetryAfter)
	}
	return reply, err
}
