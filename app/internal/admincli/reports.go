package admincli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"github.com/cardstock/cardstock/openapi/admin"
)

// progressInterval keeps polling well within the default IP ceiling.
const progressInterval = 300 * time.Millisecond

var runColumns = []string{
	"uuid", "status", "created_at", "workspaces_done", "workspaces_failed", "rows_checked", "cards_checked", "cards_skipped", "differences",
}

type reconcile struct{ workspaceFilter }

func (c reconcile) Run(ctx context.Context, api *API) error {
	progress := io.Discard
	if term.IsTerminal(int(os.Stderr.Fd())) {
		progress = os.Stderr
	}
	client := api.client()
	body, err := api.read(client.StartReconciliation(ctx, nil, admin.ReconcileRequest{WorkspaceID: c.Workspace}))
	for {
		var run admin.ReconciliationEnvelope
		if err == nil {
			err = json.Unmarshal(body, &run)
		}
		fmt.Fprint(progress, "\r\x1b[K")
		if err != nil {
			return err
		}
		if run.Data.FinishedAt != nil {
			return errors.Join(api.print(body, runColumns), verdict(run.Data))
		}
		fmt.Fprint(progress, describe(run.Data))
		select {
		case <-time.After(progressInterval):
		case <-ctx.Done():
			fmt.Fprintln(progress)
			return errors.New("the run goes on; see `cardstock admin reconciliations`")
		}
		body, err = api.read(client.GetReconciliation(ctx, run.Data.UUID))
	}
}

func describe(run admin.Reconciliation) string {
	if run.Status == admin.ReconciliationStatusQueued {
		return "Waiting for a worker"
	}
	return fmt.Sprintf("Workspaces %d/%d, rows %d, cards %d, differences %d",
		run.WorkspacesDone, run.WorkspacesTotal, run.RowsChecked, run.CardsChecked, run.Differences)
}

func verdict(run admin.Reconciliation) error {
	switch run.Status {
	case admin.ReconciliationStatusClean:
		return nil
	case admin.ReconciliationStatusDifferences:
		return errors.New("differences were found; see `cardstock admin tickets list`")
	}
	return errors.New("some workspaces could not be checked; the service's log says why")
}

type listReconciliations struct{ paging }

func (c listReconciliations) Run(ctx context.Context, api *API) error {
	return api.show(runColumns...)(api.client().ListReconciliations(ctx, &admin.ListReconciliationsParams{Page: c.Page, PerPage: c.PerPage}))
}

type checkpoint struct{}

// Run always prints JSON, since the output is kept for verify to read.
func (checkpoint) Run(ctx context.Context, api *API) error {
	body, err := api.read(api.client().GetCheckpoint(ctx))
	if err == nil {
		_, err = os.Stdout.Write(body)
	}
	return err
}

type revenue struct {
	window
	workspaceFilter
}

func (c revenue) Run(ctx context.Context, api *API) error {
	params := &admin.ListRevenueParams{WorkspaceID: c.Workspace, From: c.From, To: c.To}
	return api.show("date", "currency", "amount", "by_reason")(api.client().ListRevenue(ctx, params))
}

type auditLog struct {
	paging
	window
	workspaceFilter

	Action *string `help:"Only entries of this action, such as deposit.create."`
}

func (c auditLog) Run(ctx context.Context, api *API) error {
	params := &admin.ListAuditLogParams{
		WorkspaceID: c.Workspace, Action: c.Action, From: c.From, To: c.To, Page: c.Page, PerPage: c.PerPage,
	}
	return api.show("created_at", "operator", "action", "workspace_id", "target", "details")(api.client().ListAuditLog(ctx, params))
}
