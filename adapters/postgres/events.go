package postgres

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

type eventRow struct {
	bun.BaseModel `bun:"table:events,alias:e"`

	WorkspaceID workspace.ID `bun:",pk"`
	ID          int64        `bun:",pk"`
	UUID        uuid.UUID
	Type        event.Type
	Body        string
	CreatedAt   time.Time
}

func newEventRow(e event.Event, body []byte) eventRow {
	return eventRow{WorkspaceID: e.Workspace, ID: e.ID, UUID: e.UUID, Type: e.Type, Body: string(body), CreatedAt: e.CreatedAt}
}

func (r eventRow) domain() event.Event {
	return event.Event{Workspace: r.WorkspaceID, ID: r.ID, UUID: r.UUID, Type: r.Type, Body: []byte(r.Body), CreatedAt: r.CreatedAt}
}

// Event implements event.Reader.
func (s *Store) Event(ctx context.Context, ws workspace.ID, id uuid.UUID) (event.Event, error) {
	return one[eventRow](ctx, from[eventRow](s.db(ctx)).Where("workspace_id = ? AND uuid = ?", ws, id), event.ErrNotFound)
}

// Events implements event.Reader.
func (s *Store) Events(ctx context.Context, ws workspace.ID, filter event.Filter, page list.Request) (list.Page[event.Event], error) {
	query := whereSet(from[eventRow](s.db(ctx)).Where("workspace_id = ?", ws), "type", filter.Type)
	if filter.AfterID != nil {
		return paged[eventRow](ctx, query.Where("id > ?", *filter.AfterID).Order("id"), page)
	}
	return paged[eventRow](ctx, query.Order("id DESC"), page)
}

// EventsToReplay implements notify.Outbox.
func (s *Store) EventsToReplay(ctx context.Context, ws workspace.ID, endpoint uuid.UUID, since time.Time, afterID int64, limit int) ([]event.Event, error) {
	untried := deliveriesTo(s.pool, ws, endpoint).Column("event_uuid").Where("attempts = '[]'")
	query := from[eventRow](s.pool).ExcludeColumn("body").Where("workspace_id = ? AND id > ? AND uuid NOT IN (?)", ws, afterID, untried)
	return all[eventRow](ctx, createdIn(query, list.Window{Start: &since}).Order("id").Limit(int64(limit)))
}

// ForgetEvents deletes the events, and the deliveries, that are older than an age.
func (s *Store) ForgetEvents(ctx context.Context, age time.Duration) error {
	return s.forget(ctx, age, "webhook_deliveries", "events")
}
