package admincli

import (
	"context"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/openapi/admin"
)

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
