package postgres

import (
	"context"
	"sync"
	"time"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
)

// wakeInterval is the least time between two notifications. Workers also poll, so one that is lost costs only time.
const wakeInterval = 20 * time.Millisecond

type queueName struct{ Queue string }

// notifyQueue speaks River's own message. It is sent after the commit, since within one it would make commits queue behind one lock.
var notifyQueue = bulk.Select[queueName, queueName](`
	SELECT k.queue, pg_notify(current_schema() || '.river_insert', json_build_object('queue', k.queue)::text)`)

// waker tells the workers of every replica which queues have new jobs.
type waker struct {
	due     chan struct{}
	cancel  context.CancelFunc
	running sync.WaitGroup

	mu     sync.Mutex
	queues []queueName
}

func startWaker(s *Store) *waker {
	ctx, cancel := context.WithCancel(context.Background())
	w := &waker{due: make(chan struct{}, 1), cancel: cancel}
	w.running.Go(func() {
		for {
			select {
			case <-ctx.Done():
				return
			case <-w.due:
				w.notify(ctx, s)
				time.Sleep(wakeInterval)
			}
		}
	})
	return w
}

func (w *waker) wake(jobs []jobRow) {
	if len(jobs) == 0 {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, job := range jobs {
		want(&w.queues, queueName{job.Queue}, true)
	}
	select {
	case w.due <- struct{}{}:
	default:
	}
}

func (w *waker) notify(ctx context.Context, s *Store) {
	var batch bulk.Batch
	w.mu.Lock()
	notifyQueue.Add(&batch, w.queues, func(queueName) {})
	w.queues = nil
	w.mu.Unlock()
	ctx, cancel := context.WithTimeout(ctx, quickReadTimeout)
	defer cancel()
	_ = s.read(ctx, &batch)
}

func (w *waker) stop() {
	w.cancel()
	w.running.Wait()
}
