package postgres

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/reconcile"
	"github.com/cardstock/cardstock/core/workspace"
)

// ReconcileChore names the chore that QueueRun wakes.
const ReconcileChore = "reconcile"

type runRow struct {
	bun.BaseModel `bun:"table:reconciliations,alias:r"`

	UUID         uuid.UUID    `bun:",pk"`
	WorkspaceID  workspace.ID `bun:",nullzero"`
	ScheduledFor time.Time    `bun:",nullzero"`
	Status       reconcile.Status
	progressColumns
	CreatedAt           time.Time
	HeardAt, FinishedAt time.Time `bun:",nullzero"`
}

type progressColumns struct {
	WorkspacesTotal, WorkspacesDone, WorkspacesFailed    int64
	RowsChecked, CardsChecked, CardsSkipped, Differences int64
}

func newRunRow(r reconcile.Run) *runRow {
	return &runRow{
		UUID: r.ID, WorkspaceID: r.Workspace, ScheduledFor: r.ScheduledFor, Status: r.Status,
		progressColumns: progressColumns(r.Progress), CreatedAt: r.CreatedAt, FinishedAt: r.FinishedAt,
	}
}

func (r runRow) domain() reconcile.Run {
	return reconcile.Run{
		ID: r.UUID, Workspace: r.WorkspaceID, ScheduledFor: r.ScheduledFor, Status: r.Status,
		Progress: reconcile.Progress(r.progressColumns), CreatedAt: r.CreatedAt, FinishedAt: r.FinishedAt,
	}
}

// QueueRun implements reconcile.Runs.
func (s *Store) QueueRun(ctx context.Context, run reconcile.Run) error {
	return scrub(s.db(ctx).RunInTx(ctx, nil, func(ctx context.Context, tx bun.Tx) error {
		if _, err := tx.NewInsert().Model(newRunRow(run)).Returning("NULL").Exec(ctx); err != nil {
			return err
		}
		_, err := s.queue.InsertTx(ctx, tx.Tx, choreJob{ReconcileChore}, nil)
		return err
	}))
}

// QueueDailyRun implements reconcile.Queue.
func (s *Store) QueueDailyRun(ctx context.Context, run reconcile.Run) error {
	worthIt, err := from[workspaceRow](s.pool).Where("created_at < ?", run.ScheduledFor).Exists(ctx)
	if worthIt {
		_, err = s.pool.NewInsert().Model(newRunRow(run)).On("CONFLICT DO NOTHING").Returning("NULL").Exec(ctx)
	}
	return scrub(err)
}

// ClaimRun implements reconcile.Queue.
func (s *Store) ClaimRun(ctx context.Context) (reconcile.Run, error) {
	var row runRow
	err := s.pool.NewRaw(`
		UPDATE reconciliations SET status = ?0, heard_at = now()
		WHERE uuid = (
			SELECT uuid FROM reconciliations
			WHERE status = ?1 OR (status = ?0 AND heard_at < now() - interval '2 minutes')
			ORDER BY uuid LIMIT 1 FOR UPDATE SKIP LOCKED)
		RETURNING *`, reconcile.Running, reconcile.Queued).Scan(ctx, &row)
	return row.domain(), orMissing(err, reconcile.ErrNotFound)
}

// SaveRun implements reconcile.Queue.
func (s *Store) SaveRun(ctx context.Context, run reconcile.Run) error {
	_, err := s.pool.NewUpdate().Model(newRunRow(run)).Value("heard_at", "now()").WherePK().Where("finished_at IS NULL").Returning("NULL").Exec(ctx)
	return scrub(err)
}

// Run implements reconcile.Runs.
func (s *Store) Run(ctx context.Context, id uuid.UUID) (reconcile.Run, error) {
	return one[runRow](ctx, from[runRow](s.db(ctx)).Where("uuid = ?", id), reconcile.ErrNotFound)
}

// Runs implements reconcile.Runs.
func (s *Store) Runs(ctx context.Context, page list.Request) (list.Page[reconcile.Run], error) {
	return paged[runRow](ctx, from[runRow](s.db(ctx)).Order("uuid DESC"), page)
}
