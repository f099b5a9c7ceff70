package postgres

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/core/books"
)

func (l *lane) length() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.waiting()
}

func TestUrgentCallsGoFirstAndLeaveRoomForTheRest(t *testing.T) {
	l := newLane()
	for _, urgent := range []bool{false, true} {
		for range maxGroup {
			l.add(&call{needs: books.Needs{Urgent: urgent}})
		}
	}
	group := l.next(0, 0)
	assert.Len(t, group, maxGroup)
	for i, c := range group {
		assert.Equal(t, i < maxGroup*3/4, c.needs.Urgent, "call %d", i)
	}
	assert.Len(t, l.next(0, 0), maxGroup)
	l.close()
	assert.Empty(t, l.next(0, 0))
}

func TestLaneWaitsForTheCallersItAnsweredAndNoLonger(t *testing.T) {
	l := newLane()
	l.add(&call{})
	groups := make(chan []*call)
	go func() { groups <- l.next(2, time.Hour) }()
	waitUntil(t, func() bool {
		l.mu.Lock()
		defer l.mu.Unlock()
		return l.wanted == 3
	})
	l.add(&call{})
	l.add(&call{})
	assert.Len(t, <-groups, 3)

	l.add(&call{})
	assert.Len(t, l.next(3, time.Millisecond), 1, "they did not come back")
}
