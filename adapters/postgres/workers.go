package postgres

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
)

const (
	// River's defaults of 100 ms and 1 s would cap throughput and delay every retry.
	fetchCooldown     = 5 * time.Millisecond
	fetchPollInterval = 100 * time.Millisecond

	queueConnections = 4
	finishedJobsKept = 10 * time.Minute
	softStopTimeout  = 3 * time.Second

	rescueInterval = 2 * time.Second
	// stepMargin is what an order's step may take beyond its supplier call.
	stepMargin = 6 * time.Second
)

// WorkerConfig says what the workers run.
type WorkerConfig struct {
	Orders          OrderAdvancer
	Chores          []Chore
	Concurrency     int
	SupplierTimeout time.Duration // Bounds a step, and so tells a dead worker from a slow one.
}

// Workers runs the queue: orders, and chores on a schedule.
type Workers struct {
	client    *river.Client[*sql.Tx]
	db        *sql.DB
	listener  *pgxpool.Pool
	stopLoops context.CancelFunc
	loops     sync.WaitGroup
}

// StartWorkers starts taking jobs. Any number of replicas may.
func (s *Store) StartWorkers(ctx context.Context, cfg WorkerConfig) (*Workers, error) {
	// The workers outlive the call that starts them.
	ctx = context.WithoutCancel(ctx)
	listenerConfig, err := pgxpool.ParseConfig("")
	if err != nil {
		return nil, err
	}
	listenerConfig.ConnConfig, listenerConfig.MaxConns = s.connection.Copy(), 1
	listener, err := pgxpool.NewWithConfig(ctx, listenerConfig)
	if err != nil {
		return nil, err
	}
	w := &Workers{db: openSQL(s.connection, queueConnections), listener: listener}

	stepTimeout := cfg.SupplierTimeout + stepMargin
	chores := append([]Chore{{Name: "forget_idempotency_keys", Every: 10 * time.Minute, Do: s.forgetOldKeys}}, cfg.Chores...)
	workers := river.NewWorkers()
	river.AddWorker(workers, &orderWorker{orders: cfg.Orders, timeout: stepTimeout, shares: newShares(max(1, cfg.Concurrency/4)), log: s.log})
	river.AddWorker(workers, &choreWorker{chores: chores, log: s.log})
	w.client, err = river.NewClient(riverdatabasesql.NewWithPgxListener(w.db, listener), &river.Config{
		Queues: map[string]river.QueueConfig{
			orderQueue:  {MaxWorkers: cfg.Concurrency},
			urgentQueue: {MaxWorkers: cfg.Concurrency},
			choreQueue:  {MaxWorkers: len(chores) + 1, FetchPollInterval: time.Second},
		},
		Workers:                     workers,
		PeriodicJobs:                schedule(chores),
		FetchCooldown:               fetchCooldown,
		FetchPollInterval:           fetchPollInterval,
		CompletedJobRetentionPeriod: finishedJobsKept,
		SoftStopTimeout:             softStopTimeout,
		Logger:                      quiet(s.log),
	})
	if err == nil {
		err = w.client.Start(ctx)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("start the workers: %w", err), w.disconnect())
	}

	ctx, w.stopLoops = context.WithCancel(ctx)
	w.loops.Go(func() { every(ctx, rescueInterval, func() { s.rescueOrders(ctx, stepTimeout+time.Second) }) })
	return w, nil
}

// Stop lets running jobs finish for a moment, then cancels them. They run again elsewhere, or after a restart.
func (w *Workers) Stop(ctx context.Context) error {
	w.stopLoops()
	w.loops.Wait()
	return errors.Join(w.client.Stop(ctx), w.disconnect())
}

func (w *Workers) disconnect() error {
	w.listener.Close()
	return w.db.Close()
}
