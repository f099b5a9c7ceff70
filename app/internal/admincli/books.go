package admincli

import (
	"context"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/openapi/admin"
)

var cardColumns = []string{"uuid", "status", "balance", "pending_amount", "currency", "last4", "label", "under_review", "blocked"}

type walletCommands struct {
	Freeze   freezeWallet   `cmd:"" help:"Refuse new holds, decline purchases, and fail the orders not yet sent."`
	Unfreeze unfreezeWallet `cmd:"" help:"Lift a wallet's freeze."`
}

type freezeWallet struct {
	inWorkspace

	Currency string `arg:"" help:"The wallet's currency."`
	Reason   string `arg:"" help:"The partner sees it."`
}

func (c freezeWallet) Run(ctx context.Context, api *API) error {
	return api.show(walletColumns...)(api.client().FreezeWallet(ctx, c.Workspace, c.Currency, nil, admin.FreezeWalletRequest{Reason: c.Reason}))
}

type unfreezeWallet struct {
	inWorkspace

	Currency string `arg:"" help:"The wallet's currency."`
}

func (c unfreezeWallet) Run(ctx context.Context, api *API) error {
	return api.show(walletColumns...)(api.client().UnfreezeWallet(ctx, c.Workspace, c.Currency, nil, admin.EmptyRequest{}))
}

type cardCommands struct {
	List       listCards  `cmd:"" help:"List a workspace's cards."`
	LiftFreeze liftFreeze `cmd:"" help:"Lift the freeze that too many declines put on a card."`
	ForceClose forceClose `cmd:"" help:"Close a card that the supplier has lost, and return its balance to the wallet."`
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

type listTransactions struct {
	inWorkspace
	paging
	window

	Reason    *admin.ReasonCode `help:"Only rows with this reason code."`
	Reference *uuid.UUID        `placeholder:"UUID" help:"Only rows about this card, ticket, subscription, invoice or payout."`
	Card      *uuid.UUID        `placeholder:"UUID" help:"Only rows of this card's account: its statement."`
}

func (c listTransactions) Run(ctx context.Context, api *API) error {
	params := &admin.ListWorkspaceTransactionsParams{
		Reason: c.Reason, ReferenceUUID: c.Reference, CardUUID: c.Card, From: c.From, To: c.To, Page: c.Page, PerPage: c.PerPage,
	}
	columns := []string{"id", "created_at", "reason_code", "direction_label", "account_code", "amount", "currency", "balance_after", "description"}
	return api.show(columns...)(api.client().ListWorkspaceTransactions(ctx, c.Workspace, params))
}
