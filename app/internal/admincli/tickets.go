package admincli

import (
	"context"
	"errors"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/openapi/admin"
)

var (
	ticketColumns     = []string{"uuid", "workspace_id", "kind", "status", "created_at", "summary"}
	ticketFields      = append(ticketColumns, "order_uuid", "card_uuid", "payout_uuid", "reserved", "currency", "details", "notes")
	correctionColumns = []string{"txn_group_id", "reason_code", "from_account", "to_account", "amount", "currency"}
)

type ticketCommands struct {
	List    listTickets   `cmd:"" help:"List tickets: by default, the open ones."`
	Show    showTicket    `cmd:"" help:"Show a ticket with its details and notes."`
	Open    openTicket    `cmd:"" help:"Open a ticket, to make a correction under."`
	Note    addNote       `cmd:"" help:"Add a note that only operators see."`
	Resolve resolveTicket `cmd:"" help:"Resolve a ticket, with a note of why."`
}

type listTickets struct {
	paging
	workspaceFilter

	Status admin.TicketStatus           `default:"open" enum:"open,resolved,all" help:"open, resolved or all."`
	Kind   *admin.ListTicketsParamsKind `help:"Only tickets of this kind."`
}

func (c listTickets) Run(ctx context.Context, api *API) error {
	params := &admin.ListTicketsParams{WorkspaceID: c.Workspace, Kind: c.Kind, Page: c.Page, PerPage: c.PerPage}
	if c.Status.Valid() {
		params.Status = &c.Status
	}
	return api.show(ticketColumns...)(api.client().ListTickets(ctx, params))
}

type onTicket struct {
	Ticket uuid.UUID `arg:"" help:"The ticket's UUID."`
}

type showTicket struct{ onTicket }

func (c showTicket) Run(ctx context.Context, api *API) error {
	return api.show(ticketFields...)(api.client().GetTicket(ctx, c.Ticket))
}

type openTicket struct {
	inWorkspace

	Summary string `arg:"" help:"The matter. The partner can read it."`
}

func (c openTicket) Run(ctx context.Context, api *API) error {
	return api.show(ticketColumns...)(api.client().OpenTicket(ctx, c.Workspace, nil, admin.OpenTicketRequest{Summary: c.Summary}))
}

type addNote struct {
	onTicket

	Note string `arg:"" help:"Partners never see it."`
}

func (c addNote) Run(ctx context.Context, api *API) error {
	return api.show(ticketFields...)(api.client().AddTicketNote(ctx, c.Ticket, nil, admin.TicketNoteRequest{Note: c.Note}))
}

type resolveTicket addNote

func (c resolveTicket) Run(ctx context.Context, api *API) error {
	return api.show(ticketFields...)(api.client().ResolveTicket(ctx, c.Ticket, nil, admin.TicketNoteRequest{Note: c.Note}))
}

type adjust struct {
	onTicket

	Card        string                        `arg:"" help:"The card's UUID, or a currency such as USD to correct that wallet."`
	Effect      admin.AdjustmentRequestEffect `arg:"" enum:"add,remove" help:"add or remove."`
	Amount      string                        `arg:"" help:"In the currency of the card or wallet."`
	Description *string                       `help:"The partner sees it on the ledger rows."`
}

func (c adjust) Run(ctx context.Context, api *API) error {
	body := admin.AdjustmentRequest{Effect: c.Effect, Amount: c.Amount, Description: c.Description}
	if currency, err := money.ParseCurrency(c.Card); err == nil {
		body.Currency = new(string(currency))
	} else if body.CardUUID, err = uuid.Parse(c.Card); err != nil {
		return errors.New("<card> must be a card's UUID, or a currency such as USD")
	}
	return api.show(correctionColumns...)(api.client().CreateAdjustment(ctx, c.Ticket, nil, body))
}

type reverse struct {
	onTicket

	Row         int64   `arg:"" help:"The id of either row of the pair."`
	Description *string `help:"The partner sees it on the ledger rows."`
}

func (c reverse) Run(ctx context.Context, api *API) error {
	body := admin.ReversalRequest{TransactionID: c.Row, Description: c.Description}
	return api.show(correctionColumns...)(api.client().CreateReversal(ctx, c.Ticket, nil, body))
}
