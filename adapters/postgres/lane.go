package postgres

import (
	"slices"
	"sync"
	"time"
)

// laneCapacity bounds the calls that wait in one lane, and as many urgent ones.
const laneCapacity = 2048

// lane is a queue of calls with one taker.
type lane struct {
	filled chan struct{} // Holds a signal once as many calls wait as the taker wants.

	mu              sync.Mutex
	urgent, routine []*call
	wanted          int
	closed          bool
}

func newLane() *lane { return &lane{filled: make(chan struct{}, 1)} }

// add reports whether there was room.
func (l *lane) add(c *call) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	queue := &l.routine
	if c.needs.Urgent {
		queue = &l.urgent
	}
	if len(*queue) >= laneCapacity {
		return false
	}
	*queue = append(*queue, c)
	if l.waiting() == l.wanted {
		l.signal()
	}
	return true
}

func (l *lane) close() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.closed = true
	l.signal()
}

func (l *lane) waiting() int { return len(l.urgent) + len(l.routine) }

func (l *lane) signal() {
	select {
	case l.filled <- struct{}{}:
	default:
	}
}

// next returns a group, urgent calls first, or none once the lane is closed and empty.
//
// Callers that were just answered tend to call again, and a commit costs as much as several calls do.
// So it first waits, for at most patience, until that many more have come. A lane that was idle never waits.
func (l *lane) next(answered int, patience time.Duration) []*call {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.await(min(l.waiting()+answered, maxGroup), time.After(patience))
	l.await(1, nil)
	// Routine calls keep a quarter of each group, so that a flood of urgent ones cannot stop them.
	urgent := min(len(l.urgent), maxGroup-min(len(l.routine), maxGroup/4))
	routine := min(len(l.routine), maxGroup-urgent)
	group := slices.Concat(l.urgent[:urgent], l.routine[:routine])
	l.urgent, l.routine = slices.Delete(l.urgent, 0, urgent), slices.Delete(l.routine, 0, routine)
	return group
}

// await needs mu, which it gives up while it waits.
func (l *lane) await(calls int, timeout <-chan time.Time) {
	for timedOut := false; l.waiting() < calls && !l.closed && !timedOut; l.wanted = 0 {
		l.wanted = calls
		l.mu.Unlock()
		select {
		case <-l.filled:
		case <-timeout:
			timedOut = true
		}
		l.mu.Lock()
	}
}
