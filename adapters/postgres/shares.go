package postgres

import (
	"context"
	"sync"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/workspace"
)

// shareWait is long enough for a healthy supplier to free a place, and short enough to keep the queue moving past a slow one.
const shareWait = 100 * time.Millisecond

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
	users int // Those who hold a place, or wait for one.
}

func newShares(size int) *shares { return &shares{size: size, inUse: map[share]*places{}} }

func (s *shares) take(ctx context.Context, key share) (release func(), ok bool) {
	p := s.addUsers(key, 1)
	select {
	case p.taken <- struct{}{}:
		return func() {
			<-p.taken
			s.addUsers(key, -1)
		}, true
	case <-time.After(shareWait):
	case <-ctx.Done():
	}
	s.addUsers(key, -1)
	return nil, false
}

func (s *shares) addUsers(key share, n int) *places {
	s.mu.Lock()
	defer s.mu.Unlock()
	p := s.inUse[key]
	if p == nil {
		p = &places{taken: make(chan struct{}, s.size)}
		s.inUse[key] = p
	}
	if p.users += n; p.users == 0 {
		delete(s.inUse, key)
	}
	return p
}
