package stripe

import (
	"cmp"
	"errors"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/cardstock/cardstock/core/supplier"
)

const (
	defaultAtOnce = 64
	defaultPause  = time.Second
	maxPause      = 5 * time.Minute
)

// pacer bounds every request, since webhooks and the backfill call Stripe outside any order.
type pacer struct {
	next     http.RoundTripper
	places   chan struct{}
	resumeAt atomic.Int64 // In Unix nanoseconds.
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
	if left := time.Until(time.Unix(0, p.resumeAt.Load())); left > 0 {
		return nil, &apiError{status: http.StatusTooManyRequests, code: "paused_after_a_429", retryAfter: left}
	}
	reply, err := p.next.RoundTrip(r)
	if busy, ok := errors.AsType[supplier.Throttled](err); ok {
		p.resumeAt.Store(time.Now().Add(min(cmp.Or(busy.RetryAfter, defaultPause), maxPause)).UnixNano())
	}
	return reply, err
}
