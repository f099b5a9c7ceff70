package postgres

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	maxGroup          = 128 // Calls in one commit.
	detourCapacity    = 512 // Calls waiting for one workspace that is locked elsewhere.
	detourConnections = 4

	// maxGather bounds how long a busy lane waits for its next group to fill.
	maxGather = 4 * time.Millisecond
	// maxCallWait is how long a call may wait for its turn before it is turned away.
	maxCallWait = 5 * time.Second
)

var (
	errBusy    = fmt.Errorf("%w: too many writes are waiting", fault.ErrUnavailable)
	errStopped = fmt.Errorf("%w: the store is closed", fault.ErrUnavailable)
)

// call is one Update on its way through a lane.
type call struct {
	workspace workspace.ID
	needs     books.Needs
	decide    func(*books.Book) error
	abandoned func() error // The Err of the caller's context.
	deadline  time.Time
	result    error
	done      chan struct{}
}

func (c *call) finish(err error) {
	c.result = err
	close(c.done)
}

// lockMode says what to do about a workspace whose row is locked elsewhere.
type lockMode int

const (
	skipLocked lockMode = iota
	waitForLock
)

// writer groups calls into commits. A lane takes whatever is waiting, so
// groups grow with the load. A lane never waits for a lock: calls to
// a workspace that is locked elsewhere take a detour of their own.
type writer struct {
	// commit finishes each call, except those it returns because their workspace was locked.
	commit  func(group []*call, mode lockMode) (locked []*call)
	lanes   []*lane
	slots   chan struct{} // Bounds the connections that detours use.
	running sync.WaitGroup

	mu      sync.Mutex
	placed  placement
	detours map[workspace.ID][]*call // An entry stands for as long as its detour runs.
	stopped bool
}

func startWriter(lanes int, commit func([]*call, lockMode) []*call) *writer {
	w := &writer{commit: commit, slots: make(chan struct{}, detourConnections), placed: newPlacement(lanes), detours: map[workspace.ID][]*call{}}
	for number := range lanes {
		l := newLane()
		w.lanes = append(w.lanes, l)
		w.running.Go(func() { w.runLane(number, l) })
	}
	return w
}

// do waits for the call even if its context ends, since decide must not run
// after the caller has moved on. An abandoned call is dropped when its turn comes.
func (w *writer) do(ctx context.Context, c *call) error {
	c.abandoned, c.deadline, c.done = ctx.Err, time.Now().Add(maxCallWait), make(chan struct{})
	w.submit(c)
	<-c.done
	w.mu.Lock()
	defer w.mu.Unlock()
	w.placed.leave(c.workspace)
	return c.result
}

func (w *writer) submit(c *call) {
	w.mu.Lock()
	defer w.mu.Unlock()
	l := w.lanes[w.placed.enter(c.workspace, time.Now())]
	if w.stopped {
		c.finish(errStopped)
		return
	}
	if _, diverted := w.detours[c.workspace]; diverted {
		w.divert(c)
		return
	}
	if !l.add(c) {
		c.finish(errBusy)
	}
}

func (w *writer) runLane(number int, l *lane) {
	for group := l.next(0, 0); len(group) > 0; {
		started, size := time.Now(), len(group)
		w.mu.Lock()
		w.placed.committing[number] = started
		w.mu.Unlock()

		locked := w.commitLive(group, skipLocked)

		w.mu.Lock()
		w.placed.committing[number] = time.Time{}
		for _, c := range locked {
			w.divert(c)
		}
		w.mu.Unlock()
		group = l.next(size, min(time.Since(started)/2, maxGather))
	}
}

// divert needs mu.
func (w *writer) divert(c *call) {
	waiting, running := w.detours[c.workspace]
	if len(waiting) >= detourCapacity {
		c.finish(errBusy)
		return
	}
	w.detours[c.workspace] = append(waiting, c)
	if !running {
		w.running.Go(func() { w.runDetour(c.workspace) })
	}
}

func (w *writer) runDetour(ws workspace.ID) {
	var group []*call
	for {
		if group = w.refill(ws, group); len(group) == 0 {
			return
		}
		w.slots <- struct{}{}
		group = w.commitLive(group, waitForLock)
		<-w.slots
	}
}

// refill adds waiting calls to a detour's group, and ends the detour if there are none at all.
func (w *writer) refill(ws workspace.ID, group []*call) []*call {
	w.mu.Lock()
	defer w.mu.Unlock()
	waiting := w.detours[ws]
	taken := min(len(waiting), maxGroup-len(group))
	group, w.detours[ws] = append(group, waiting[:taken]...), waiting[taken:]
	if len(group) == 0 {
		delete(w.detours, ws)
	}
	return group
}

func (w *writer) commitLive(group []*call, mode lockMode) (locked []*call) {
	live, now := group[:0], time.Now()
	for _, c := range group {
		switch err := c.abandoned(); {
		case err != nil:
			c.finish(scrub(err))
		case now.After(c.deadline):
			c.finish(errBusy)
		default:
			live = append(live, c)
		}
	}
	if len(live) == 0 {
		return nil
	}
	return w.commit(live, mode)
}

func (w *writer) stop() {
	w.mu.Lock()
	if !w.stopped {
		w.stopped = true
		for _, l := range w.lanes {
			l.close()
		}
	}
	w.mu.Unlock()
	w.running.Wait()
}
