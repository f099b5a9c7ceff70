package admincli

import (
	"context"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/openapi/admin"
)

var cardColumns = []string{"uuid", "status", "balance", "pending_amount", "currency", "last4", "label", "under_review", "blocked"}

type cardCommands struct {
	List       listCards    `cmd:"" help:"List a workspace's cards."`
	Freeze     freezeCard   `cmd:"" help:"Freeze a card, at the supplier too. Its partner cannot undo that."`
	Unfreeze   unfreezeCard `cmd:"" help:"Lift an operator's freeze of a card or, if it has none, its partner's."`
	Close      closeCard    `cmd:"" help:"Close a card, at the supplier too, and return its balance to the wallet."`
	LiftFreeze liftFreeze   `cmd:"" help:"Lift the freeze that too many declines put on a card."`
	ForceClose forceClose   `cmd:"" help:"Close a card that the supplier has lost, and return its balance to the wallet."`
}

type listCards struct {
	inWorkspace
	paging

	Status *admin.CardStatus `help:"Only cards in this status."`
}

func (c listCards) Run(ctx context.Context, api *API) error {
	params := &admin.ListWorkspaceCardsParams{Status: c.Status, Page: c.Page, PerPage: c.PerPage}
	return api.show(cardColumns...)(api.client().ListWorkspaceCards(ctx, c.Workspace, params))
}

type cardChange struct {
	inWorkspace

	Card   uuid.UUID `arg:"" help:"The card's UUID."`
	Reason *string   `help:"For the audit log. The partner does not see it."`
}

type freezeCard struct{ cardChange }

func (c freezeCard) Run(ctx context.Context, api *API) error {
	return api.show(cardColumns...)(api.client().FreezeWorkspaceCard(ctx, c.Workspace, c.Card, nil, admin.ChangeCardRequest{Reason: c.Reason}))
}

type unfreezeCard struct{ cardChange }

func (c unfreezeCard) Run(ctx context.Context, api *API) error {
	return api.show(cardColumns...)(api.client().UnfreezeWorkspaceCard(ctx, c.Workspace, c.Card, nil, admin.ChangeCardRequest{Reason: c.Reason}))
}

type closeCard struct{ cardChange }

func (c closeCard) Run(ctx context.Context, api *API) error {
	return api.show(cardColumns...)(api.client().CloseWorkspaceCard(ctx, c.Workspace, c.Card, nil, admin.ChangeCardRequest{Reason: c.Reason}))
}

type liftFreeze struct {
	inWorkspace

	Card uuid.UUID `arg:"" help:"The card's UUID."`
}

func (c liftFreeze) Run(ctx context.Context, api *API) error {
	return api.show(cardColumns...)(api.client().LiftCardFreeze(ctx, c.Workspace, c.Card, nil, admin.EmptyRequest{}))
}

type forceClose liftFreeze

func (c forceClose) Run(ctx context.Context, api *API) error {
	return api.show(cardColumns...)(api.client().ForceCloseCard(ctx, c.Workspace, c.Card, nil, admin.EmptyRequest{}))
}
