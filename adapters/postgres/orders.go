package postgres

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/workspace"
)

type orderRow struct {
	bun.BaseModel `bun:"table:orders,alias:o"`

	WorkspaceID   workspace.ID `bun:",pk"`
	UUID          uuid.UUID    `bun:",pk"`
	CardUUID      uuid.UUID
	Type          order.Type
	Status        order.Status
	FailureReason order.Reason `bun:",nullzero"`
	Currency      money.Currency
	Held, Fee     int64
	Turn          int64 `bun:",nullzero"`
	Attempts      int
	LastFault     order.Reason `bun:",nullzero"`
	PollUntil     time.Time    `bun:",nullzero"`
	TicketUUID    uuid.UUID    `bun:",nullzero"`
	History       jsonb[[]stepJSON]
	RequestID     string `bun:",nullzero"`
	Trace         string `bun:",nullzero"`
	CreatedAt     time.Time
	EndedAt       time.Time `bun:",nullzero"`
}

type stepJSON struct {
	At     time.Time `json:"at"`
	Call   string    `json:"call"`
	Answer string    `json:"answer,omitempty"`
	Times  int       `json:"times"`
}

func newOrderRow(o order.Order) orderRow {
	return orderRow{
		WorkspaceID: o.Workspace, UUID: o.ID, CardUUID: o.Card, Type: o.Type, Status: o.Status, FailureReason: o.Failure,
		Currency: o.Held.Currency, Held: o.Held.Minor, Fee: o.Fee.Minor, Turn: o.Turn,
		Attempts: o.Attempts, LastFault: o.LastFault, PollUntil: o.PollUntil, TicketUUID: o.Ticket,
		History:   asJSON(list.Map(o.History, func(s order.Step) stepJSON { return stepJSON(s) })),
		RequestID: o.RequestID, Trace: o.Trace, CreatedAt: o.CreatedAt, EndedAt: o.EndedAt,
	}
}

func (r orderRow) domain() order.Order {
	return order.Order{
		ID: r.UUID, Workspace: r.WorkspaceID, Card: r.CardUUID, Type: r.Type, Status: r.Status, Failure: r.FailureReason,
		Held: r.Currency.Minor(r.Held), Fee: r.Currency.Minor(r.Fee), Turn: r.Turn,
		Attempts: r.Attempts, LastFault: r.LastFault, PollUntil: r.PollUntil, Ticket: r.TicketUUID,
		History: list.Map(r.History.value, func(s stepJSON) order.Step { return order.Step(s) }),
		Origin:  order.Origin{RequestID: r.RequestID, Trace: r.Trace}, CreatedAt: r.CreatedAt, EndedAt: r.EndedAt,
	}
}

// Order implements order.Reader.
func (s *Store) Order(ctx context.Context, ws workspace.ID, id uuid.UUID) (order.Order, error) {
	return one[orderRow](ctx, from[orderRow](s.db(ctx)).Where("workspace_id = ? AND uuid = ?", ws, id), order.ErrNotFound)
}

// FindOrder implements backoffice.Orders.
func (s *Store) FindOrder(ctx context.Context, id uuid.UUID) (order.Order, error) {
	return one[orderRow](ctx, withID(from[orderRow](s.db(ctx)), 0, id), order.ErrNotFound)
}

// Orders implements order.Reader and backoffice.Orders.
func (s *Store) Orders(ctx context.Context, ws workspace.ID, filter order.Filter, page list.Request) (list.Page[order.Order], error) {
	query := whereSet(from[orderRow](s.db(ctx)), "workspace_id", ws).Order("uuid DESC")
	return paged[orderRow](ctx, whereSet(whereSet(query, "status", filter.Status), "type", filter.Type), page)
}
