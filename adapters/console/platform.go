package console

import (
	"errors"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/reconcile"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/workspace"
)

type productsView struct {
	Cards         []card.Product
	Terms         listing[card.Terms]
	Subscriptions []subscription.Product
}

func (s *server) products(v *visit) (page, error) {
	terms, err := numbered(v, func(page list.Request) (list.Page[card.Terms], error) {
		return s.Desks.Catalog.OwnTerms(v.Context(), 0, 0, page)
	})
	if err == nil {
		err = nameOwners(s, v, &terms, func(t card.Terms) workspace.ID { return t.Workspace })
	}
	if err != nil {
		return page{}, err
	}
	terms.NewerText, terms.OlderText = "Previous", "Next"
	cards, cardsErr := s.Desks.Catalog.Products.Products(v.Context())
	subscriptions, err := s.Desks.Catalog.SubscriptionProducts.SubscriptionProducts(v.Context())
	return page{template: "products", Title: "Products", data: productsView{cards, terms, subscriptions}, Actions: []link{
		do("New card product", "/card-products"), do("New subscription product", "/subscription-products"),
	}}, errors.Join(cardsErr, err)
}

func (s *server) reconciliations(v *visit) (page, error) {
	l, err := numbered(v, func(page list.Request) (list.Page[reconcile.Run], error) {
		return s.Desks.Reports.Reconciliations.Runs(v.Context(), page)
	})
	if err == nil {
		err = nameOwners(s, v, &l, func(r reconcile.Run) workspace.ID { return r.Workspace })
	}
	return page{template: "reconciliations", Title: "Reconciliations", Actions: []link{do("Reconcile now", "/reconciliations")}, data: l}, err
}

func (s *server) operators(v *visit) (page, error) {
	l, err := numbered(v, func(page list.Request) (list.Page[access.Operator], error) {
		return s.Desks.Staff.Operators.Operators(v.Context(), page)
	})
	return page{template: "operators", Title: "Operators", Actions: []link{do("New operator", "/operators"), do("Rotate my token", "/me/rotate-token")}, data: l}, err
}

func entryOwner(e audit.Entry) workspace.ID { return e.Workspace }

type auditView struct {
	Entries          listing[audit.Entry]
	Action, From, To string
	Problem          string
}

func (s *server) auditLog(v *visit) (page, error) {
	view := &auditView{Action: v.Param("action"), From: v.Param("from"), To: v.Param("to")}
	shown := page{template: "audit", Title: "Audit log", data: view}
	window, err := wire.WindowOf(wire.OrNull(view.From), wire.OrNull(view.To))
	if err != nil {
		view.Problem, shown.status = badFilter(v, err)
		return shown, nil
	}
	view.Entries, err = numbered(v, func(page list.Request) (list.Page[audit.Entry], error) {
		return s.Desks.Reports.Audit.Entries(v.Context(), audit.Filter{Workspace: v.scope.ID, Action: view.Action, Window: window}, page)
	})
	view.Entries.Sifted = view.Action+view.From+view.To != ""
	shown.table = tableOf(view.Entries, entryColumns)
	if err == nil {
		err = nameOwners(s, v, &view.Entries, entryOwner)
	}
	return shown, err
}
