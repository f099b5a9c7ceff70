package postgres

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/core/workspace"
)

func TestFewCallsShareALaneAndManySpreadOut(t *testing.T) {
	p, now := newPlacement(2), time.Now()
	for ws := range workspace.ID(crowd) {
		assert.Equal(t, 0, p.enter(ws, now))
	}
	assert.Equal(t, 1, p.enter(crowd, now))
	assert.Equal(t, 0, p.enter(3, now), "a workspace stays where its calls are")
	for ws := range workspace.ID(75) {
		p.enter(1000+ws, now)
	}
	assert.InDelta(t, p.loads[0], p.loads[1], 1)

	for ws, s := range p.places {
		for range s.calls {
			p.leave(ws)
		}
	}
	assert.Equal(t, newPlacement(2), p)
}

func TestTwoBusyWorkspacesPartWays(t *testing.T) {
	p, now := newPlacement(2), time.Now()
	for range 100 {
		p.enter(1, now)
		p.enter(2, now)
	}
	assert.Equal(t, []int{100, 100}, p.loads)
}

func TestALaneWithASlowCommitIsPassedOver(t *testing.T) {
	p, now := newPlacement(2), time.Now()
	p.committing[0] = now
	assert.Equal(t, 0, p.enter(1, now))
	assert.Equal(t, 1, p.enter(2, now.Add(slowCommit)))
}
