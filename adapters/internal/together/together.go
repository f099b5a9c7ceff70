// Package together lets calls share a round trip or a disk flush.
package together

import "sync"

// Group runs one batch at a time. It has no timer: a lone call runs at once, and
// calls that arrive during a batch make up the next, so none sees older data than it would alone.
type Group[Call any] struct {
	run func([]Call)

	mu      sync.Mutex
	next    *batch[Call]
	running bool
}

type batch[Call any] struct {
	calls []Call
	done  chan struct{}
}

// NewGroup returns a group. run must bound its own time, and leave each result in its call.
func NewGroup[Call any](run func([]Call)) *Group[Call] { return &Group[Call]{run: run} }

// Join adds a call to the next batch, and returns a channel that is closed once that has run.
func (g *Group[Call]) Join(call Call) <-chan struct{} {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.next == nil {
		g.next = &batch[Call]{done: make(chan struct{})}
	}
	g.next.calls = append(g.next.calls, call)
	if !g.running {
		g.running = true
		go g.drain()
	}
	return g.next.done
}

func (g *Group[Call]) drain() {
	for b := g.take(); b != nil; b = g.take() {
		g.run(b.calls)
		close(b.done)
	}
}

func (g *Group[Call]) take() (b *batch[Call]) {
	g.mu.Lock()
	defer g.mu.Unlock()
	b, g.next = g.next, nil
	g.running = b != nil
	return b
}
