package postgres

import (
	"context"
	"sync"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/workspace"
)

const (
	// shareWait is long enough for a healthy supplier to free a place, and short enough to keep the queue moving past a slow one.
	shareWait = 100 * time.Millisecond
	// stalledAfter is how long a full share must have stood still for that wait to be skipped.
	stalledAfter = time.Second
)

// share is the part of a queue's workers that one workspace, or one of its endpoints, may have.
type share struct {
	workspace workspace.ID
	endpoint  uuid.UUID
}

// shares keeps one slow supplier account or endpoint from taking every worker.
type shares struct {
	size int

	mu    sync.Mutex
	inUse map[share]*places
}

type places struct {
	taken chan struct{}
	moved time.Time // When a place was last taken.
	users int       // Those who hold a place, or wait for one.
}

func newShares(size int) *shares { return &shares{size: size, inUse: map[share]*places{}} }

func (s *shares) take(ctx context.Context, key share) (release func(), ok bool) {
	p := s.addUsers(key, 1)
	if !s.stalled(p) {
		select {
		case p.taken <- struct{}{}:
			s.mu.Lock()
			defer s.mu.Unlock()
			p.moved = time.Now()
			return func() {
				<-p.taken
				s.addUsers(key, -1)
			}, true
		case <-time.After(shareWait):
		case <-ctx.Done():
		}
	}
	s.addUsers(key, -1)
	return nil, false
}

func (s *shares) stalled(p *places) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(p.taken) == s.size && time.Since(p.moved) >= stalledAfter
}

func (s *shares) addUsers(key share, n int) *places {
	s.mu.Lock()
	defer s.mu.Unlock()
	p := s.inUse[key]
	if p == nil {
		p = &places{taken: make(chan struct{}, s.size), moved: time.Now()}
		s.inUse[key] = p
	}
	if p.users += n; p.users == 0 {
		delete(s.inUse, key)
	}
	return p
}
