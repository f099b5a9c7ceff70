// Package ratelimit is the port that counts requests against ceilings.
package ratelimit

import (
	"context"
	"time"
)

// Ceiling allows Limit requests under Key in a window that starts with the first of them.
type Ceiling struct {
	Key    string
	Limit  int
	Window time.Duration
}

// Usage is the state of one ceiling's window.
type Usage struct {
	Count   int
	ResetIn time.Duration // Never less than the time left.
}

// Verdict is the answer for one request.
type Verdict struct {
	Allowed bool
	Usage   []Usage // One for each ceiling, in order.
}

// Limiter counts requests.
type Limiter interface {
	// Take counts one request against every ceiling or, if any is full, against
	// none. So a refused request never lengthens the wait that it is told about.
	// It cannot fail: an adapter that loses its store must count some other way.
	Take(ctx context.Context, ceilings []Ceiling) Verdict
}
