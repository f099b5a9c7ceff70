// Package retry says how hard to try a call to another service that moves money.
package retry

import (
	"math/rand/v2"
	"time"
)

const (
	// maxDoublings caps the wait between attempts at 32 times the first.
	maxDoublings = 5
	// VoidFor is how long to go on trying to void a call after an operator has released its funds.
	VoidFor = 24 * time.Hour
)

// Policy is the numbers.
type Policy struct {
	Attempts     int           // Calls before the last look-up.
	Backoff      time.Duration // The wait after the first; it doubles.
	PollInterval time.Duration // Between look-ups, while an answer is owed.
	PollFor      time.Duration // After this, an owed answer gets a ticket.
}

// WaitAfter is between half of an attempt's backoff and all of it. The last look-up does not wait.
func (p Policy) WaitAfter(attempt int) time.Duration {
	if attempt >= p.Attempts {
		return 0
	}
	full := p.Backoff << min(max(attempt-1, 0), maxDoublings)
	return full/2 + rand.N(full/2+1)
}
