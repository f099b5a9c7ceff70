package console

import (
	"cmp"
	"context"
	"slices"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
)

const balanceDays = 30

// workspaceLine is a workspace with its wallets. That in its base currency is first.
type workspaceLine struct {
	workspace.Workspace

	Wallets []*wallet.Wallet
}

func (s *server) workspaces(v *visit) (page, error) {
	l, err := numbered(v, func(page list.Request) (list.Page[workspaceLine], error) {
		found, err := s.Desks.Tenants.Workspaces.Workspaces(v.Context(), page)
		lines := list.Page[workspaceLine]{Request: found.Request, Total: found.Total}
		for _, w := range found.Items {
			wallets, err := s.walletsOf(v.Context(), w)
			if err != nil {
				return lines, err
			}
			lines.Items = append(lines.Items, workspaceLine{w, list.Map(wallets, func(w wallet.Wallet) *wallet.Wallet { return &w })})
		}
		return lines, err
	})
	byWallet := listing[workspaceLine]{Pager: l.Pager}
	for _, r := range l.Rows {
		for one := range slices.Chunk(r.Item.Wallets, 1) {
			byWallet.Rows = append(byWallet.Rows, row[workspaceLine]{Item: workspaceLine{r.Item.Workspace, one}})
		}
	}
	return page{
		template: "workspaces", Title: "Workspaces", Actions: []link{do("New workspace", "/workspaces")}, data: l, table: tableOf(byWallet, workspaceColumns),
	}, err
}

// walletsOf puts the wallet in the base currency first.
func (s *server) walletsOf(ctx context.Context, w workspace.Workspace) ([]wallet.Wallet, error) {
	wallets, err := s.Desks.Cases.Wallets.Wallets(ctx, w.ID)
	if base := slices.IndexFunc(wallets, func(each wallet.Wallet) bool { return each.Currency == w.BaseCurrency }); base > 0 {
		wallets[0], wallets[base] = wallets[base], wallets[0]
	}
	return wallets, err
}

type workspaceView struct {
	workspace.Workspace

	Wallets []walletView
}

type walletView struct {
	*wallet.Wallet

	Chart web.Chart
}

func (s *server) workspace(v *visit) (page, error) {
	wallets, err := s.walletsOverTime(v.Context(), v.scope)
	suspension := do("Suspend", "/workspaces/%d/suspend", v.scope.ID)
	if v.scope.Suspended {
		suspension = do("Activate", "/workspaces/%d/activate", v.scope.ID)
	}
	return page{template: "workspace", Title: "Overview", data: workspaceView{v.scope, wallets}, Actions: []link{
		do("Credit a deposit", "/workspaces/%d/deposits", v.scope.ID), do("Set plan", "/workspaces/%d/plan", v.scope.ID),
		do("Reconcile", "/reconciliations?workspace_id=%d", v.scope.ID), suspension,
	}}, err
}

func (s *server) walletsOverTime(ctx context.Context, ws workspace.Workspace) ([]walletView, error) {
	days := web.LastDays(balanceDays)
	closing := make([][]wallet.Wallet, len(days))
	wallets, err := s.walletsOf(ctx, ws)
	for d := 0; d < len(days) && err == nil; d++ {
		closing[d], err = s.Desks.Cases.Wallets.WalletsBefore(ctx, ws.ID, days[d].AddDate(0, 0, 1))
	}
	if err != nil {
		return nil, err
	}
	return list.Map(wallets, func(w wallet.Wallet) walletView {
		parts := []web.Series{{Name: "Available", Class: "main"}, {Name: "Held", Class: "warn"}}
		return walletView{&w, web.NewChart("Balance at the end of each day", days, parts, w.Currency, func(d, part int) int64 {
			then := closing[d][slices.IndexFunc(closing[d], func(other wallet.Wallet) bool { return other.Currency == w.Currency })]
			return []int64{then.Available.Minor, then.Held.Minor}[part]
		})}
	}), nil
}

func (s *server) tokens(v *visit) (page, error) {
	l, err := numbered(v, func(page list.Request) (list.Page[access.Token], error) {
		return s.Desks.Tenants.Tokens.Tokens(v.Context(), v.scope.ID, page)
	})
	return page{template: "tokens", Title: "Tokens", Actions: []link{do("New token", "/workspaces/%d/tokens", v.scope.ID)}, data: l}, err
}

func (s *server) subscriptions(v *visit) (page, error) {
	l, err := numbered(v, func(page list.Request) (list.Page[subscription.Subscription], error) {
		return s.Desks.Catalog.Subscriptions.Subscriptions(v.Context(), v.scope.ID, page)
	})
	start := do("Start a subscription", "/workspaces/%d/subscriptions", v.scope.ID)
	return page{template: "subscriptions", Title: "Subscriptions", Actions: []link{start}, data: l}, err
}

func planOf(w workspace.Workspace) string { return cmp.Or(string(w.Plan), "none") }
