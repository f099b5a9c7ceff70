package postgres

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

type auditRow struct {
	bun.BaseModel `bun:"table:audit_log,alias:a"`

	ID          int64     `bun:",pk,autoincrement"`
	ActorUUID   uuid.UUID `bun:",nullzero"`
	ActorName   string
	RequestID   string `bun:",nullzero"`
	Action      string
	WorkspaceID workspace.ID `bun:",nullzero"`
	Target      string
	Details     jsonb[audit.Details]
	CreatedAt   time.Time `bun:",nullzero"`
}

func (r auditRow) domain() audit.Entry {
	return audit.Entry{
		ID: r.ID, Actor: audit.Actor{ID: r.ActorUUID, Name: r.ActorName, RequestID: r.RequestID},
		Action: r.Action, Workspace: r.WorkspaceID, Target: r.Target, Details: r.Details.value, CreatedAt: r.CreatedAt,
	}
}

func newAuditRow(e audit.Entry) auditRow {
	if e.Details == nil {
		e.Details = audit.Details{}
	}
	return auditRow{
		ActorUUID: e.Actor.ID, ActorName: e.Actor.Name, RequestID: e.Actor.RequestID,
		Action: e.Action, WorkspaceID: e.Workspace, Target: e.Target, Details: asJSON(e.Details), CreatedAt: e.CreatedAt,
	}
}

// Record implements audit.Log.
func (s *Store) Record(ctx context.Context, e audit.Entry) error {
	_, err := insert(ctx, s, newAuditRow(e))
	return err
}

// Entries implements audit.Log.
func (s *Store) Entries(ctx context.Context, filter audit.Filter, page list.Request) (list.Page[audit.Entry], error) {
	query := createdIn(from[auditRow](s.db(ctx)).Order("id DESC"), filter.Window)
	return paged[auditRow](ctx, whereSet(whereSet(query, "workspace_id", filter.Workspace), "action", filter.Action), page)
}

// WorkspaceEntries implements team.History.
func (s *Store) WorkspaceEntries(ctx context.Context, ws workspace.ID, before int64, most int) ([]audit.Entry, error) {
	const own = "a.actor_uuid IS NOT NULL AND NOT EXISTS (SELECT FROM operators o WHERE o.uuid = a.actor_uuid)"
	return all[auditRow](ctx, from[auditRow](s.db(ctx)).ExcludeColumn("actor_uuid", "actor_name").
		ColumnExpr("CASE WHEN "+own+" THEN actor_name ELSE '' END AS actor_name").
		Where("workspace_id = ? AND id < ?", ws, cmp.Or(before, math.MaxInt64)).
		Where(own+" OR split_part(action, '.', 1) IN ('member', 'invitation', 'token')").Order("id DESC").Limit(int64(most)))
}
