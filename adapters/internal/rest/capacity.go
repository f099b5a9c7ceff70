package rest

import (
	"fmt"
	"sync"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/workspace"
)

var errOverloaded = fmt.Errorf("%w: too many requests are under way", fault.ErrUnavailable)

// capacity bounds the requests under way. Past it, more would only queue, and use memory.
type capacity struct {
	mu   sync.Mutex
	free int
	held map[workspace.ID]int
}

// take gives a workspace a place only while it holds fewer than are free. So one that
// floods the service, or whose books are locked, always leaves room for the others.
func (c *capacity) take(ws workspace.ID) (release func(), err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.held[ws] >= c.free {
		return nil, errOverloaded
	}
	c.free--
	c.held[ws]++
	return sync.OnceFunc(func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.free++
		if c.held[ws]--; c.held[ws] == 0 {
			delete(c.held, ws)
		}
	}), nil
}
