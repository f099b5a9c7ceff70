package postgres

import (
	"context"
	"sync"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	awaitPollInterval = 100 * time.Millisecond
	maxWaiters        = 10_000
)

// waiters wakes requests that wait for an order to end. This process's own
// commits wake them at once, and one shared poll finds those of other replicas.
// NOTIFY would do without the poll, but it makes commits queue behind one lock.
type waiters struct {
	released <-chan struct{}
	release  context.CancelFunc
	polling  sync.WaitGroup

	mu      sync.Mutex
	byOrder map[uuid.UUID]*waiter
}

type waiter struct {
	workspace workspace.ID
	ended     chan struct{}
	count     int
}

func startWaiters(s *Store) *waiters {
	ctx, cancel := context.WithCancel(context.Background())
	w := &waiters{released: ctx.Done(), release: cancel, byOrder: map[uuid.UUID]*waiter{}}
	w.polling.Go(func() { every(ctx, awaitPollInterval, func() { w.poll(ctx, s) }) })
	return w
}

func every(ctx context.Context, interval time.Duration, do func()) {
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			do()
		}
	}
}

// AwaitOrder implements order.Reader.
func (s *Store) AwaitOrder(ctx context.Context, ws workspace.ID, id uuid.UUID, patience time.Duration) (order.Order, error) {
	current, err := s.order(ctx, ws, id)
	if err != nil || current.Ended() || patience <= 0 {
		return current, err
	}
	// If the order ends before this joins, the poll finds it.
	mine := s.waiters.join(ws, id)
	if mine == nil {
		return current, nil
	}
	defer s.waiters.leave(id, mine)
	select {
	case <-mine.ended:
	case <-time.After(patience):
	case <-s.waiters.released:
	case <-ctx.Done():
	}
	return s.order(ctx, ws, id)
}

// ReleaseWaiters makes AwaitOrder answer at once from now on, so that a shutdown need not wait for it.
func (s *Store) ReleaseWaiters() { s.waiters.release() }

// join returns nil if too many orders are being waited for.
func (w *waiters) join(ws workspace.ID, id uuid.UUID) *waiter {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.byOrder[id] == nil {
		if len(w.byOrder) >= maxWaiters {
			return nil
		}
		w.byOrder[id] = &waiter{workspace: ws, ended: make(chan struct{})}
	}
	w.byOrder[id].count++
	return w.byOrder[id]
}

func (w *waiters) leave(id uuid.UUID, mine *waiter) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if mine.count--; mine.count == 0 && w.byOrder[id] == mine {
		delete(w.byOrder, id)
	}
}

func (w *waiters) wake(committed []orderRow) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, r := range committed {
		if waiting := w.byOrder[r.UUID]; waiting != nil && !r.EndedAt.IsZero() {
			close(waiting.ended)
			delete(w.byOrder, r.UUID)
		}
	}
}

func (w *waiters) poll(ctx context.Context, s *Store) {
	var awaited []byID
	w.mu.Lock()
	for id, waiting := range w.byOrder {
		awaited = append(awaited, byID{waiting.workspace, id})
	}
	w.mu.Unlock()
	if len(awaited) == 0 {
		return
	}
	var batch bulk.Batch
	findOrder.Add(&batch, awaited, func(r orderRow) { w.wake([]orderRow{r}) })
	ctx, cancel := context.WithTimeout(ctx, quickReadTimeout)
	defer cancel()
	_ = s.read(ctx, &batch) // A failure only delays the waiters, whose own last read reports it.
}

func (w *waiters) stop() {
	w.release()
	w.polling.Wait()
}
