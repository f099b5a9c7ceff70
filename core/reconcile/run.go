// Package reconcile checks the books against themselves, and each card against the supplier's view.
package reconcile

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

// ErrNotFound means that there is no such run.
var ErrNotFound = fault.New("reconciliation.not_found", "No such reconciliation.")

// Status is a run's state.
type Status string

// The states. Incomplete means that some workspace could not be checked.
const (
	Queued      Status = "queued"
	Running     Status = "running"
	Clean       Status = "clean"
	Differences Status = "differences"
	Incomplete  Status = "incomplete"
)

// Run is one reconciliation.
type Run struct {
	ID           uuid.UUID
	Workspace    workspace.ID // Zero is all.
	ScheduledFor time.Time    // Zero unless it is the daily run.
	Status       Status
	Progress
	CreatedAt, FinishedAt time.Time
}

// Progress is what a run has done so far.
type Progress struct {
	WorkspacesTotal, WorkspacesDone, WorkspacesFailed    int64
	RowsChecked, CardsChecked, CardsSkipped, Differences int64
}

// Runs stores runs.
type Runs interface {
	// QueueRun adds a run and wakes a worker.
	QueueRun(ctx context.Context, run Run) error
	// Run returns ErrNotFound for an unknown id.
	Run(ctx context.Context, id uuid.UUID) (Run, error)
	// Runs returns a page, newest first.
	Runs(ctx context.Context, page list.Request) (list.Page[Run], error)
}

// Queue hands runs to workers.
type Queue interface {
	// QueueDailyRun queues the run for a time once, if any workspace is older than that.
	QueueDailyRun(ctx context.Context, run Run) error
	// ClaimRun takes a run that is queued, or whose worker has gone quiet. It returns ErrNotFound if there is none.
	ClaimRun(ctx context.Context) (Run, error)
	// SaveRun records progress, which also shows that the worker is alive.
	SaveRun(ctx context.Context, run Run) error
}
