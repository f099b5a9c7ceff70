package stripe

import (
	"cmp"
	"errors"
	"net/http"
	"sync"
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
	next   http.RoundTripper
	places chan struct{}

	mu       sync.Mutex
	resumeAt time.Time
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
	if left := p.pauseFor(0); left > 0 {
		return nil, &apiError{status: http.StatusTooManyRequests, code: "paused_after_a_429", retryAfter: left}
	}
	reply, err := p.next.RoundTrip(r)
	if busy, ok := errors.AsType[supplier.Throttled](err); ok {
		p.pauseFor(min(cmp.Or(busy.RetryAfter, defaultPause), maxPause))
	}
	return reply, err
}

// pauseFor never shortens the pause, since requests that overlap are each told their own. It returns what is left of it.
func (p *pacer) pauseFor(wait time.Duration) time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	if until := now.Add(wait); until.After(p.resumeAt) {
		p.resumeAt = until
	}
	return p.resumeAt.Sub(now)
}
