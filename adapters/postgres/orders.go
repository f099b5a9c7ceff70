package postgres

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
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

	Moved           int64     `bun:",nullzero"`
	ReplacementUUID uuid.UUID `bun:",nullzero"`
	FailureDetail   string    `bun:",nullzero"`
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
		Moved: o.Moved, ReplacementUUID: o.Replacement, FailureDetail: o.FailureDetail,
	}
}

func (r orderRow) domain() order.Order {
	return order.Order{
		ID: r.UUID, Workspace: r.WorkspaceID, Card: r.CardUUID, Type: r.Type, Status: r.Status, Failure: r.FailureReason,
		Held: r.Currency.Minor(r.Held), Fee: r.Currency.Minor(r.Fee), Turn: r.Turn,
		Attempts: r.Attempts, LastFault: r.LastFault, PollUntil: r.PollUntil, Ticket: r.TicketUUID,
		History: list.Map(r.History.value, func(s stepJSON) order.Step { return order.Step(s) }),
		Origin:  order.Origin{RequestID: r.RequestID, Trace: r.Trace}, CreatedAt: r.CreatedAt, EndedAt: r.EndedAt,
		Moved: r.Moved, Replacement: r.ReplacementUUID, FailureDetail: r.FailureDetail,
	}
}

func (s *Store) order(ctx context.Context, ws workspace.ID, id uuid.UUID) (order.Order, error) {
	return one[orderRow](ctx, from[orderRow](s.db(ctx)).Where("workspace_id = ? AND uuid = ?", ws, id), order.ErrNotFound)
}

// FindOrder implements backoffice.Orders.
func (s *Store) FindOrder(ctx context.Context, id uuid.UUID) (order.Order, error) {
	return one[orderRow](ctx, withID(from[orderRow](s.db(ctx)), 0, id), order.ErrNotFound)
}

// Orders implements order.Reader and backoffice.Orders.
func (s *Store) Orders(ctx context.Context, ws workspace.ID, filter order.Filter, page list.Request) (list.Page[order.Order], error) {
	matching := func(query *bun.SelectQuery) *bun.SelectQuery {
		return whereSet(whereSet(whereSet(query, "workspace_id", ws), "status", filter.Status), "type", filter.Type)
	}
	db := s.db(ctx)
	if filter.Card != nil || filter.Window != (list.Window{}) {
		selected := func() *bun.SelectQuery { return createdByID(matching(from[orderRow](db)), filter.Window) }
		if filter.Card != nil {
			return ordersOfCard(ctx, db, selected, *filter.Card, page)
		}
		return paged[orderRow](ctx, selected().Order("uuid DESC"), page)
	}
	var total int64
	err := db.NewRaw("SELECT (?) + (?)",
		matching(db.NewSelect().Table("ended_orders").ColumnExpr("coalesce(sum(total), 0)::bigint")),
		matching(db.NewSelect().Table("orders").ColumnExpr("count(*)").Where("status IN ('pending', 'processing', 'awaiting_platform')")),
	).Scan(ctx, &total)
	if err != nil {
		return list.Page[order.Order]{}, scrub(err)
	}
	query := matching(from[orderRow](db)).Order("uuid DESC")
	if ws == 0 {
		query = newestOfEach(db, query, min(page.Offset(), total)+int64(page.PerPage))
	}
	return pageOf[orderRow](ctx, query, page, total)
}

// ordersOfCard merges a card's orders that are in its line with those that are not, since each kind has its own index.
func ordersOfCard(ctx context.Context, db bun.IDB, selected func() *bun.SelectQuery, id uuid.UUID, page list.Request) (list.Page[order.Order], error) {
	inLine := func() *bun.SelectQuery { return selected().Where("card_uuid = ? AND turn IS NOT NULL", id) }
	others := func() *bun.SelectQuery { return selected().Where("card_uuid = ? AND turn IS NULL", id) }
	var total int64
	if err := db.NewRaw("SELECT (?) + (?)", inLine().ColumnExpr("count(*)"), others().ColumnExpr("count(*)")).Scan(ctx, &total); err != nil {
		return list.Page[order.Order]{}, scrub(err)
	}
	limit := min(page.Offset(), total) + int64(page.PerPage)
	both := db.NewSelect().ColumnExpr("o.*").OrderExpr("o.uuid DESC").
		TableExpr("((?) UNION ALL (?)) o", inLine().Order("turn DESC").Limit(limit), others().Order("uuid DESC").Limit(limit))
	return pageOf[orderRow](ctx, both, page, total)
}

// newestOfEach merges the first orders that a query finds in each workspace, since keys lead with that.
func newestOfEach(db bun.IDB, newest *bun.SelectQuery, limit int64) *bun.SelectQuery {
	ofOne := newest.Where("workspace_id = w.id").Limit(limit)
	return db.NewSelect().ColumnExpr("o.*").TableExpr("workspaces w, LATERAL (?) o", ofOne).OrderExpr("o.uuid DESC")
}

// endedOrder is one more for the totals in ended_orders.
type endedOrder struct {
	WorkspaceID workspace.ID
	Type        order.Type
	Status      order.Status
}

var countEnded = bulk.Each[endedOrder](`
	INSERT INTO ended_orders (workspace_id, type, status, total) SELECT workspace_id, type, status, count(*) FROM k GROUP BY 1, 2, 3
	ON CONFLICT (workspace_id, type, status) DO UPDATE SET total = ended_orders.total + excluded.total`)

// noteEnded adds the changed orders that had not ended when they were loaded, and have now.
func noteEnded(ended *[]endedOrder, loaded, changed []order.Order) {
	for _, o := range changed {
		if o.Ended() && !slices.ContainsFunc(loaded, func(before order.Order) bool { return before.ID == o.ID && before.Ended() }) {
			*ended = append(*ended, endedOrder{o.Workspace, o.Type, o.Status})
		}
	}
}
