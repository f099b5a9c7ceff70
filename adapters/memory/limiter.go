// Package memory implements ports within one process.
package memory

import (
	"context"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"github.com/cardstock/cardstock/core/ratelimit"
)

// maxWindows bounds memory. Past it, the window that was used longest ago starts afresh.
const maxWindows = 100_000

// Limiter counts requests for this process alone.
type Limiter struct {
	mu      sync.Mutex
	windows *simplelru.LRU[string, window]
}

type window struct {
	count int
	ends  time.Time
}

// NewLimiter returns a limiter with nothing counted.
func NewLimiter() *Limiter {
	windows, _ := simplelru.NewLRU[string, window](maxWindows, nil) // It fails only on a size below 1.
	return &Limiter{windows: windows}
}

// Take implements ratelimit.Limiter.
func (l *Limiter) Take(_ context.Context, ceilings []ratelimit.Ceiling) ratelimit.Verdict {
	l.mu.Lock()
	defer l.mu.Unlock()
	now := time.Now()
	verdict := ratelimit.Verdict{Allowed: true, Usage: make([]ratelimit.Usage, len(ceilings))}
	for i, ceiling := range ceilings {
		current, _ := l.windows.Get(ceiling.Key)
		if !now.Before(current.ends) {
			current = window{ends: now.Add(ceiling.Window)}
		}
		verdict.Usage[i] = ratelimit.Usage{Count: current.count, ResetIn: current.ends.Sub(now)}
		verdict.Allowed = verdict.Allowed && current.count < ceiling.Limit
	}
	if verdict.Allowed {
		for i, ceiling := range ceilings {
			used := &verdict.Usage[i]
			used.Count++
			l.windows.Add(ceiling.Key, window{used.Count, now.Add(used.ResetIn)})
		}
	}
	return verdict
}
