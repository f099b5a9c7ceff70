package postgres

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/riverqueue/river"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/webhook"
)

const (
	// River's default of 100 ms would cap throughput.
	fetchCooldown = 5 * time.Millisecond

	queueConnections = 4
	finishedJobsKept = 10 * time.Minute
	softStopTimeout  = 3 * time.Second

	rescueInterval = 2 * time.Second
	// Waiting on a slow endpoint costs little, so there are many workers, and each endpoint gets few.
	webhookWorkers     = 512
	workersPerEndpoint = 4

	maxCrowdedOrderWait   = 15 * time.Second
	maxCrowdedWebhookWait = 10 * time.Minute

	// stepMargin is what a job may take beyond its one network call.
	stepMargin = 6 * time.Second
)

// WorkerConfig says what the workers run.
type WorkerConfig struct {
	Handlers        map[books.JobKind]books.Handler
	Chores          []Chore
	Concurrency     int
	SupplierTimeout time.Duration  // Bounds a step, and so tells a dead worker from a slow one.
	Suppliers       card.Suppliers // Whose orders to work on, beyond the first supplier's.

	pollInterval time.Duration // A test lengthens it, to show that no job depends on a poll.
}

// Workers runs the queue: jobs, and chores on a schedule.
type Workers struct {
	client        *river.Client[*sql.Tx]
	db            *sql.DB
	stopListening func()
	stopLoops     context.CancelFunc
	loops         sync.WaitGroup
}

// StartWorkers starts taking jobs. Any number of replicas may.
func (s *Store) StartWorkers(ctx context.Context, cfg WorkerConfig) (*Workers, error) {
	// The workers outlive the call that starts them.
	ctx = context.WithoutCancel(ctx)
	w := &Workers{db: openSQL(s.route, queueConnections)}
	listen, pollInterval := s.listenToDatabase, river.FetchPollIntervalDefault
	if s.route.pooled {
		listen, pollInterval = s.listenInProcess, poolerPollInterval
	}
	driver, stopListening, err := listen(ctx, w.db)
	if err != nil {
		return nil, errors.Join(err, w.db.Close())
	}
	w.stopListening = stopListening

	orders := func() queue {
		return queue{cfg.Concurrency, cfg.SupplierTimeout + stepMargin, newShares(max(1, cfg.Concurrency/4)), maxCrowdedOrderWait}
	}
	queues := map[string]queue{
		webhookQueue: {webhookWorkers, webhook.Timeout + stepMargin, newShares(workersPerEndpoint), maxCrowdedWebhookWait},
	}
	for at := range (cfg.Suppliers | 1).Keys() {
		queues[queueOf(orderQueue, at)], queues[queueOf(freezeQueue, at)] = orders(), orders()
	}
	chores := append([]Chore{
		{Name: "forget_idempotency_keys", Every: 10 * time.Minute, Do: s.forgetOldKeys},
		{Name: "drop_leftover_indexes", Every: time.Hour, Do: s.dropLeftoverIndexes},
	}, cfg.Chores...)
	periodic := append(schedule(chores), nightly(reindexChore))
	chores = append(chores, Chore{Name: reindexChore, Do: s.reindexQueue})
	riverQueues := map[string]river.QueueConfig{choreQueue: {MaxWorkers: len(chores) + 1}}
	for name, q := range queues {
		riverQueues[name] = river.QueueConfig{MaxWorkers: q.workers}
	}
	workers := river.NewWorkers()
	river.AddWorker(workers, &jobWorker{handlers: cfg.Handlers, queues: queues, log: s.log})
	river.AddWorker(workers, &choreWorker{chores: chores, turn: make(chan struct{}, 1), log: s.log})
	w.client, err = river.NewClient(driver, &river.Config{
		Queues:                      riverQueues,
		Workers:                     workers,
		PeriodicJobs:                periodic,
		FetchCooldown:               fetchCooldown,
		FetchPollInterval:           cmp.Or(cfg.pollInterval, pollInterval),
		CompletedJobRetentionPeriod: finishedJobsKept,
		ReindexerIndexNames:         []string{}, // See reindexQueue.
		SoftStopTimeout:             softStopTimeout,
		Logger:                      quiet(s.log),
	})
	var snoozed <-chan *river.Event
	if err == nil {
		snoozed, _ = w.client.Subscribe(river.EventKindJobSnoozed) // It ends when the client stops.
		err = w.client.Start(ctx)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("start the workers: %w", err), w.disconnect())
	}

	ctx, w.stopLoops = context.WithCancel(ctx)
	w.loops.Go(func() { s.waker.wakeWhenDue(ctx, snoozed) })
	for name, q := range queues {
		w.loops.Go(func() { every(ctx, rescueInterval, func() { s.rescue(ctx, name, q.timeout+time.Second) }) })
	}
	return w, nil
}

// Stop lets running jobs finish for a moment, then cancels them. They run again elsewhere, or after a restart.
func (w *Workers) Stop(ctx context.Context) error {
	w.stopLoops()
	w.loops.Wait()
	return errors.Join(w.client.Stop(ctx), w.disconnect())
}

func (w *Workers) disconnect() error {
	w.stopListening()
	return w.db.Close()
}
