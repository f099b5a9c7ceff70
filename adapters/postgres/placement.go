package postgres

import (
	"slices"
	"time"

	"github.com/cardstock/cardstock/core/workspace"
)

const (
	// crowd is how many calls a lane has in hand before the next lane is used. A commit costs as much as
	// several calls do, so fewer than this are served sooner in one group than in two.
	crowd = 24
	// slowCommit is how long a commit may take before its lane is passed over.
	slowCommit = 50 * time.Millisecond
)

// placement chooses a lane for each call. It keeps a workspace's calls in one lane, since two would contend for its lock.
type placement struct {
	loads      []int       // For each lane, the calls in hand of the workspaces that are placed in it.
	committing []time.Time // When each lane's commit began, or zero.
	places     map[workspace.ID]seat
}

type seat struct{ lane, calls int }

func newPlacement(lanes int) placement {
	return placement{make([]int, lanes), make([]time.Time, lanes), map[workspace.ID]seat{}}
}

// enter returns the lane for a call, which must leave once it is answered.
func (p *placement) enter(ws workspace.ID, now time.Time) int {
	s := p.places[ws]
	p.loads[s.lane] -= s.calls
	// A workspace that always has calls in hand must be able to move too, or two such could share a lane for good.
	if s.calls == 0 || p.loads[s.lane] >= slices.Min(p.loads)+crowd {
		s.lane = p.firstWithRoom(now)
	}
	s.calls++
	p.loads[s.lane] += s.calls
	p.places[ws] = s
	return s.lane
}

func (p *placement) firstWithRoom(now time.Time) int {
	for lane, load := range p.loads {
		if began := p.committing[lane]; load < crowd && (began.IsZero() || now.Sub(began) < slowCommit) {
			return lane
		}
	}
	return slices.Index(p.loads, slices.Min(p.loads))
}

func (p *placement) leave(ws workspace.ID) {
	s := p.places[ws]
	p.loads[s.lane]--
	if s.calls--; s.calls == 0 {
		delete(p.places, ws)
	} else {
		p.places[ws] = s
	}
}
