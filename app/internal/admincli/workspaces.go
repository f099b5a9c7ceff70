package admincli

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"

	"github.com/cardstock/cardstock/openapi/admin"
)

var (
	workspaceColumns = []string{"id", "slug", "name", "base_currency", "status", "plan", "created_at"}
	walletColumns    = []string{"wallets/currency", "balance", "held_balance", "available", "reserved", "usable", "frozen_reason", "last_reconciled_at"}
)

type workspaceCommands struct {
	Create   createWorkspace   `cmd:"" help:"Create a workspace."`
	List     listWorkspaces    `cmd:"" help:"List workspaces."`
	Show     showWorkspace     `cmd:"" help:"Show a workspace."`
	Wallet   showWallet        `cmd:"" help:"Show a workspace's balances."`
	Suspend  suspendWorkspace  `cmd:"" help:"Refuse a workspace's tokens."`
	Activate activateWorkspace `cmd:"" help:"Lift a suspension."`
	SetPlan  setPlan           `cmd:"" help:"Set the rate limit that a workspace's tokens share."`
}

type createWorkspace struct {
	Slug         string `arg:"" help:"A unique short name."`
	Name         string `arg:"" help:"A name for people."`
	BaseCurrency string `default:"USD" help:"The currency of its first wallet."`
}

func (c createWorkspace) Run(ctx context.Context, api *API) error {
	body := admin.CreateWorkspaceRequest{Slug: c.Slug, Name: c.Name, BaseCurrency: c.BaseCurrency}
	return api.show(workspaceColumns...)(api.client().CreateWorkspace(ctx, nil, body))
}

type listWorkspaces struct{ paging }

func (c listWorkspaces) Run(ctx context.Context, api *API) error {
	return api.show(workspaceColumns...)(api.client().ListWorkspaces(ctx, &admin.ListWorkspacesParams{Page: c.Page, PerPage: c.PerPage}))
}

type showWorkspace struct{ inWorkspace }

func (c showWorkspace) Run(ctx context.Context, api *API) error {
	return api.show(workspaceColumns...)(api.client().GetWorkspace(ctx, c.Workspace))
}

type showWallet struct{ inWorkspace }

func (c showWallet) Run(ctx context.Context, api *API) error {
	return api.show(walletColumns...)(api.client().GetWorkspaceWallet(ctx, c.Workspace))
}

type suspendWorkspace struct{ inWorkspace }

func (c suspendWorkspace) Run(ctx context.Context, api *API) error {
	return api.show(workspaceColumns...)(api.client().SuspendWorkspace(ctx, c.Workspace, nil, admin.EmptyRequest{}))
}

type activateWorkspace struct{ inWorkspace }

func (c activateWorkspace) Run(ctx context.Context, api *API) error {
	return api.show(workspaceColumns...)(api.client().ActivateWorkspace(ctx, c.Workspace, nil, admin.EmptyRequest{}))
}

type setPlan struct {
	inWorkspace

	Plan admin.Plan `arg:"" help:"none, free, pro or business."`
}

func (c setPlan) Run(ctx context.Context, api *API) error {
	return api.show(workspaceColumns...)(api.client().SetWorkspacePlan(ctx, c.Workspace, nil, admin.SetPlanRequest{Plan: c.Plan}))
}

type deposit struct {
	inWorkspace

	Amount    string `arg:"" help:"Such as 1000.00."`
	Currency  string `arg:"" help:"Such as USD."`
	Reference string `arg:"" help:"Names the payment, such as a bank reference."`
}

func (c deposit) Run(ctx context.Context, api *API) error {
	body := admin.CreateDepositRequest{Amount: c.Amount, Currency: c.Currency, Reference: c.Reference}
	reply, err := api.client().CreateDeposit(ctx, c.Workspace, nil, body)
	if err == nil && reply.StatusCode == http.StatusOK && !api.JSON {
		fmt.Println("This reference was already credited. Nothing changed.")
	}
	answer, err := api.read(reply, err)
	if err != nil {
		return err
	}
	var credited admin.DepositEnvelope
	if !api.JSON && json.Unmarshal(answer, &credited) == nil && credited.Data.TicketUUID != nil {
		fmt.Printf("This looks like an earlier deposit or payment. It is credited, and reserved until ticket %s is resolved.\n", credited.Data.TicketUUID)
	}
	return api.print(answer, []string{"uuid", "workspace_id", "amount", "currency", "reference", "created_at"})
}
