package postgres

import (
	"context"
	"fmt"
	"log/slog"
	"time"

	"github.com/riverqueue/river"

	"github.com/cardstock/cardstock/core/list"
)

const (
	choreQueue   = "chores"
	choreTimeout = 30 * time.Minute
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

func schedule(chores []Chore) []*river.PeriodicJob {
	return list.Map(chores, func(c Chore) *river.PeriodicJob {
		return river.NewPeriodicJob(river.PeriodicInterval(c.Every), func() (river.JobArgs, *river.InsertOpts) {
			return choreJob{c.Name}, &river.InsertOpts{Queue: choreQueue, MaxAttempts: 1}
		}, &river.PeriodicJobOpts{RunOnStart: true})
	})
}

type choreWorker struct {
	river.WorkerDefaults[choreJob]

	chores []Chore
}

func (w *choreWorker) Timeout(*river.Job[choreJob]) time.Duration { return choreTimeout }

func (w *choreWorker) Work(ctx context.Context, job *river.Job[choreJob]) error {
	for _, chore := range w.chores {
		if chore.Name == job.Args.Name {
			return chore.Do(ctx)
		}
	}
	return fmt.Errorf("this build has no chore %q", job.Args.Name)
}

// quiet drops River's routine chatter.
func quiet(log *slog.Logger) *slog.Logger { return slog.New(warningsOnly{log.Handler()}) }

type warningsOnly struct{ slog.Handler }

func (h warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && h.Handler.Enabled(ctx, level)
}
