package postgres

import (
	"context"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/riverqueue/river"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/list"
)

const (
	forgetBatch  = 5000
	choreQueue   = "chores"
	choreTimeout = 12 * time.Hour // A reconciliation reads every row.
	maxTurnWait  = time.Second
)

// Chore is work on a schedule. One replica queues it, at start and then at each
// interval. It must be safe to run twice at once; if it fails, the next run is its retry.
type Chore struct {
	Name  string
	Every time.Duration
	Do    func(ctx context.Context) error
}

type choreJob struct {
	Name string `json:"name"`
}

func (choreJob) Kind() string { return "chore" }

func (choreJob) InsertOpts() river.InsertOpts {
	return river.InsertOpts{Queue: choreQueue, MaxAttempts: 1}
}

func schedule(chores []Chore) []*river.PeriodicJob {
	return list.Map(chores, func(c Chore) *river.PeriodicJob {
		return river.NewPeriodicJob(river.PeriodicInterval(c.Every), jobOf(c.Name), &river.PeriodicJobOpts{RunOnStart: true})
	})
}

// nightly queues a chore at midnight UTC, and not at start.
func nightly(name string) *river.PeriodicJob {
	return river.NewPeriodicJob(midnight{}, jobOf(name), nil)
}

type midnight struct{}

func (midnight) Next(after time.Time) time.Time {
	const day = 24 * time.Hour
	return after.Truncate(day).Add(day)
}

func jobOf(chore string) river.PeriodicJobConstructor {
	return func() (river.JobArgs, *river.InsertOpts) { return choreJob{chore}, nil }
}

type choreWorker struct {
	river.WorkerDefaults[choreJob]

	chores  []Chore
	running sync.Map      // Of names, so that one long chore cannot take every worker.
	turn    chan struct{} // Holds one.
	log     *slog.Logger
}

func (w *choreWorker) Timeout(*river.Job[choreJob]) time.Duration { return choreTimeout }

func (w *choreWorker) Work(ctx context.Context, job *river.Job[choreJob]) error {
	name := job.Args.Name
	// A chore that this build lacks is for a newer replica, at its next interval.
	i := slices.IndexFunc(w.chores, func(c Chore) bool { return c.Name == name })
	if i < 0 {
		return nil
	}
	if _, busy := w.running.LoadOrStore(name, true); busy {
		return nil
	}
	defer w.running.Delete(name)
	// Most chores are brief and fall due together, so in turns they share one connection. A long one is not waited for.
	select {
	case w.turn <- struct{}{}:
		defer func() { <-w.turn }()
	case <-time.After(maxTurnWait):
	}
	if err := w.chores[i].Do(ctx); err != nil && ctx.Err() == nil {
		w.log.ErrorContext(ctx, "a chore failed, and will run again at its next interval", "chore", name, "error", err)
	}
	return nil
}

// forget deletes the rows that are older than an age.
func (s *Store) forget(ctx context.Context, age time.Duration, tables ...bun.Ident) error {
	for _, table := range tables {
		err := s.deleteInBatches(ctx, `
			DELETE FROM ?0 WHERE ctid = ANY (ARRAY(
				SELECT ctid FROM ?0 WHERE created_at < now() - make_interval(secs => ?1) LIMIT ?2 FOR UPDATE SKIP LOCKED))`,
			table, int64(age/time.Second), forgetBatch)
		if err != nil {
			return err
		}
	}
	return nil
}

// deleteInBatches repeats a statement for as long as it deletes a whole batch, to keep each transaction short.
func (s *Store) deleteInBatches(ctx context.Context, statement string, args ...any) error {
	for deleted := int64(forgetBatch); deleted >= forgetBatch; {
		result, err := s.pool.ExecContext(ctx, statement, args...)
		if err != nil {
			return scrub(err)
		}
		if deleted, err = result.RowsAffected(); err != nil {
			return err
		}
	}
	return nil
}

// quiet drops River's routine chatter.
func quiet(log *slog.Logger) *slog.Logger { return slog.New(warningsOnly{log.Handler()}) }

type warningsOnly struct{ slog.Handler }

func (h warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && h.Handler.Enabled(ctx, level)
}
