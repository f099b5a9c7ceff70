package postgres

import (
	"context"
	"errors"
	"log/slog"
	"math"
	"math/rand/v2"
	"time"

	"github.com/google/uuid"
	"github.com/riverqueue/river"

	"github.com/cardstock/cardstock/core/issuing"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	orderQueue  = "orders"
	urgentQueue = "urgent_orders"
	// stepRetry is the wait after a step fails on our side. The supplier's faults have the order's own backoff.
	stepRetry = 2 * time.Second
)

// OrderAdvancer takes an order one step further. issuing.Processor is one.
type OrderAdvancer interface {
	Advance(ctx context.Context, ws workspace.ID, id uuid.UUID) (issuing.Next, error)
}

type orderJob struct {
	Workspace workspace.ID `json:"workspace"`
	Order     uuid.UUID    `json:"order"`
	Urgent    bool         `json:"urgent,omitempty"`
}

func (orderJob) Kind() string { return "advance_order" }

// InsertOpts allows the most attempts that River can count, since an order must never lose its job.
func (j orderJob) InsertOpts() river.InsertOpts {
	if j.Urgent {
		return river.InsertOpts{Queue: urgentQueue, MaxAttempts: math.MaxInt16}
	}
	return river.InsertOpts{Queue: orderQueue, MaxAttempts: math.MaxInt16}
}

type orderWorker struct {
	river.WorkerDefaults[orderJob]

	orders  OrderAdvancer
	timeout time.Duration
	shares  *shares
	log     *slog.Logger
}

func (w *orderWorker) Timeout(*river.Job[orderJob]) time.Duration { return w.timeout }

func (w *orderWorker) NextRetry(*river.Job[orderJob]) time.Time { return time.Now().Add(time.Minute) }

func (w *orderWorker) Work(ctx context.Context, job *river.Job[orderJob]) error {
	release, ok := w.shares.take(ctx, share{job.Args.Workspace, job.Queue})
	if !ok {
		return river.JobSnooze(time.Second + rand.N(time.Second))
	}
	defer release()
	next, err := w.orders.Advance(ctx, job.Args.Workspace, job.Args.Order)
	switch {
	case errors.Is(err, order.ErrNotFound):
		return river.JobCancel(err)
	case errors.Is(ctx.Err(), context.Canceled) && err != nil:
		return river.JobSnooze(0)
	case err != nil:
		w.log.ErrorContext(ctx, "an order's step failed, and will be tried again",
			"workspace", job.Args.Workspace, "order", job.Args.Order, "error", err)
		return river.JobSnooze(stepRetry)
	case next.Again:
		return river.JobSnooze(next.After)
	}
	return nil
}

// rescueOrders requeues the jobs of workers that died. River's own rescuer
// runs every 30 s and only on an elected leader, which is too slow for held funds.
func (s *Store) rescueOrders(ctx context.Context, olderThan time.Duration) {
	result, err := s.pool.ExecContext(ctx, `
		UPDATE river_job SET state = 'available', scheduled_at = now()
		WHERE id IN (
			SELECT id FROM river_job
			WHERE state = 'running' AND queue IN (?, ?) AND attempted_at < now() - ? * interval '1 millisecond'
			FOR UPDATE SKIP LOCKED)`,
		orderQueue, urgentQueue, olderThan.Milliseconds())
	if err != nil {
		if ctx.Err() == nil {
			s.log.WarnContext(ctx, "could not look for abandoned orders", "error", scrub(err))
		}
		return
	}
	if rescued, _ := result.RowsAffected(); rescued > 0 {
		s.log.WarnContext(ctx, "requeued orders whose worker died", "orders", rescued)
	}
}
