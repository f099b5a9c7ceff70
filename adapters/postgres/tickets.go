package postgres

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/workspace"
)

type ticketRow struct {
	bun.BaseModel `bun:"table:tickets,alias:t"`

	WorkspaceID                     workspace.ID `bun:",pk"`
	UUID                            uuid.UUID    `bun:",pk"`
	Kind                            ticket.Kind
	Summary                         string
	OrderUUID, CardUUID, PayoutUUID uuid.UUID      `bun:",nullzero"`
	Subject                         string         `bun:",nullzero"`
	Reserved, Collected             int64          `bun:",nullzero"`
	Currency                        money.Currency `bun:",nullzero"`
	Details                         jsonb[map[string]string]
	Notes                           jsonb[[]noteJSON]
	CreatedAt                       time.Time
	ResolvedAt                      time.Time `bun:",nullzero"`
}

type noteJSON struct {
	Author string    `json:"author"`
	Text   string    `json:"text"`
	At     time.Time `json:"at"`
}

func newTicketRow(t ticket.Ticket) ticketRow {
	return ticketRow{
		WorkspaceID: t.Workspace, UUID: t.ID, Kind: t.Kind, Summary: t.Summary, OrderUUID: t.Order, CardUUID: t.Card, PayoutUUID: t.Payout,
		Subject: t.Subject, Details: asJSON(t.Details), CreatedAt: t.CreatedAt, ResolvedAt: t.ResolvedAt,
		Reserved: t.Reserved.Minor, Collected: t.Collected, Currency: t.Reserved.Currency,
		Notes: asJSON(list.Map(t.Notes, func(n ticket.Note) noteJSON { return noteJSON(n) })),
	}
}

func (r ticketRow) domain() ticket.Ticket {
	return ticket.Ticket{
		ID: r.UUID, Workspace: r.WorkspaceID, Kind: r.Kind, Summary: r.Summary, Order: r.OrderUUID, Card: r.CardUUID, Payout: r.PayoutUUID,
		Subject: r.Subject, Details: r.Details.value, CreatedAt: r.CreatedAt, ResolvedAt: r.ResolvedAt, Reserved: r.Currency.Minor(r.Reserved),
		Collected: r.Collected, Notes: list.Map(r.Notes.value, func(n noteJSON) ticket.Note { return ticket.Note(n) }),
	}
}

// Ticket implements ticket.Reader.
func (s *Store) Ticket(ctx context.Context, ws workspace.ID, id uuid.UUID) (ticket.Ticket, error) {
	return one[ticketRow](ctx, withID(from[ticketRow](s.db(ctx)), ws, id), ticket.ErrNotFound)
}

// Tickets implements ticket.Reader.
func (s *Store) Tickets(ctx context.Context, filter ticket.Filter, page list.Request) (list.Page[ticket.Ticket], error) {
	query := whereSet(whereSet(from[ticketRow](s.db(ctx)), "workspace_id", filter.Workspace), "kind", filter.Kind)
	if filter.Open != nil {
		query = query.Where("(resolved_at IS NULL) = ?", *filter.Open)
	}
	return paged[ticketRow](ctx, query.Order("uuid DESC"), page)
}
