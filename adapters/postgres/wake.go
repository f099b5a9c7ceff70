package postgres

import (
	"context"
	"sync"
	"time"

	"github.com/riverqueue/river"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
)

const (
	// wakeInterval is the least time between two notifications. Workers also poll each second, so one that is lost costs only time.
	wakeInterval = 20 * time.Millisecond
	// A longer snooze is left to the poll, whose delay is small beside it.
	maxTimedSnooze = time.Minute
	// clockMargin allows for a database whose clock is a little behind ours.
	clockMargin = 10 * time.Millisecond
)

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
	local  []*localListener // This process's workers, if a pooler keeps notifications from them.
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

// wakeWhenDue wakes a queue when each snooze ends. River reports a snooze once it has committed.
func (w *waker) wakeWhenDue(ctx context.Context, snoozed <-chan *river.Event) {
	for {
		select {
		case <-ctx.Done():
			return
		case e, open := <-snoozed:
			if !open {
				return
			}
			if wait, job := time.Until(e.Job.ScheduledAt), (jobRow{Queue: e.Job.Queue}); wait <= maxTimedSnooze {
				time.AfterFunc(wait+clockMargin, func() { w.wake([]jobRow{job}) })
			}
		}
	}
}

func (w *waker) notify(ctx context.Context, s *Store) {
	var batch bulk.Batch
	w.mu.Lock()
	notifyQueue.Add(&batch, w.queues, func(queueName) {})
	for _, listener := range w.local {
		listener.tell(w.queues)
	}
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
