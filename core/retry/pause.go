package retry

import (
	"cmp"
	"sync"
	"time"
)

const (
	defaultPause = time.Second
	maxPause     = 5 * time.Minute
)

// Pause is how long an upstream has asked to be left alone. The zero value is no pause.
type Pause struct {
	mu       sync.Mutex
	resumeAt time.Time
}

// Left returns what is left of the pause, or zero.
func (p *Pause) Left() time.Duration { return p.atLeast(0) }

// Extend takes the wait that was asked for, if any, and returns what is left of the pause.
// It never shortens the pause, since calls that overlap are each told their own.
func (p *Pause) Extend(asked time.Duration) time.Duration {
	return p.atLeast(min(cmp.Or(max(asked, 0), defaultPause), maxPause))
}

func (p *Pause) atLeast(wait time.Duration) time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	if until := now.Add(wait); until.After(p.resumeAt) {
		p.resumeAt = until
	}
	return p.resumeAt.Sub(now)
}
