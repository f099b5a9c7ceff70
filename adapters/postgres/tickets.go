package postgres

import (
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/workspace"
)

type ticketRow struct {
	bun.BaseModel `bun:"table:tickets,alias:t"`

	WorkspaceID         workspace.ID `bun:",pk"`
	UUID                uuid.UUID    `bun:",pk"`
	Kind                ticket.Kind
	Summary             string
	OrderUUID, CardUUID uuid.UUID `bun:",nullzero"`
	CreatedAt           time.Time
	ResolvedAt          time.Time `bun:",nullzero"`
	Resolution          string    `bun:",nullzero"`
}

func newTicketRow(t ticket.Ticket) ticketRow {
	return ticketRow{
		WorkspaceID: t.Workspace, UUID: t.ID, Kind: t.Kind, Summary: t.Summary, OrderUUID: t.Order, CardUUID: t.Card,
		CreatedAt: t.CreatedAt, ResolvedAt: t.ResolvedAt, Resolution: t.Resolution,
	}
}

func (r ticketRow) domain() ticket.Ticket {
	return ticket.Ticket{
		ID: r.UUID, Workspace: r.WorkspaceID, Kind: r.Kind, Summary: r.Summary, Order: r.OrderUUID, Card: r.CardUUID,
		CreatedAt: r.CreatedAt, ResolvedAt: r.ResolvedAt, Resolution: r.Resolution,
	}
}
