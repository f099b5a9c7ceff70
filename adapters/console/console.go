// Package console serves the operators' web pages, /console/. They need no script.
package console

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/netip"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/adapters/internal/operate"
	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/webhook"
)

// BasePath is where the console is served. The templates spell it out.
const BasePath = "/console"

const policy = "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// Config is what the console is served from.
type Config struct {
	Gate       *access.Gate
	Desks      *backoffice.Desks
	SignOn     access.SignOn // Nil unless operators can sign in through the company's provider.
	Answers    idempotency.OperatorStore
	Webhooks   webhook.Reader
	Statements ledger.Statements

	TrustedProxies []netip.Prefix
	Log            *slog.Logger

	// Deprecated: Set Desks.
	Office *backoffice.Office //nolint:staticcheck // It was released.
	// Deprecated: The desks have the purchases.
	Purchases purchase.Reader
}

type server struct {
	Config

	contract   contract.Contract
	operations *operate.Operations
	mux        *http.ServeMux
	byPage     map[string]action // By the pattern of its page.
	outcomes   *tally[backoffice.Outcome]
	revenue    *tally[money.Amount]
}

// handler answers with a page. If it has answered already, it returns the zero page.
type handler func(*visit) (page, error)

// New returns the console's handler.
func New(cfg Config) (http.Handler, error) {
	if cfg.Desks == nil {
		cfg.Desks = cfg.Office.Desks()
	}
	operations, err := operate.New(cfg.Desks)
	if err != nil {
		return nil, err
	}
	cfg.Answers = backoffice.WithOutsideCalls(cfg.Answers)
	spec, mux := operations.Contract, http.NewServeMux()
	s := &server{Config: cfg, contract: spec, operations: operations, mux: mux, byPage: map[string]action{}}
	s.outcomes = &tally[backoffice.Outcome]{read: cfg.Desks.Reports.Lookups.OutcomesOn, mayChange: isUnderWay}
	s.revenue = &tally[money.Amount]{read: cfg.Desks.Reports.Lookups.RevenueOn, mayChange: func(money.Amount) bool { return false }}
	handle := func(method, path string, h handler) {
		route := strings.TrimSpace(method + " " + BasePath + path)
		mux.Handle(route, rest.Page(s.Log, route, func(w http.ResponseWriter, r *http.Request) { serve(w, r, h) }))
	}
	handle(http.MethodGet, "/assets/{name}", serveAsset)
	handle(http.MethodGet, "/sign-in", s.showSignIn)
	handle(http.MethodGet, signOnPath, s.beginSignOn)
	handle(http.MethodGet, signOnPath+"/callback", s.finishSignOn)
	handle(http.MethodPost, "/sign-in", s.signIn)
	handle(http.MethodPost, "/sign-out", s.signedIn(s.signOut))
	handle("", "/", s.signedIn(noPage))

	// Each of these lists is served for all workspaces, and for one.
	for path, h := range map[string]handler{
		"/orders": s.orders, "/tickets": s.tickets, "/disputes": s.disputes, "/payouts": s.payouts, "/invoices": s.invoices, "/audit": s.auditLog,
	} {
		handle(http.MethodGet, path, s.signedIn(exporting(h)))
		handle(http.MethodGet, "/workspaces/{id}"+path, s.signedIn(s.inWorkspace(exporting(h))))
	}
	for path, h := range map[string]handler{
		"": s.workspace, "/ledger": s.ledger, "/statements": s.statement, "/cards": s.cards, "/cards/{uuid}": s.card,
		"/purchases": s.purchases, "/purchases/{uuid}": s.purchase,
		"/team": s.team, "/tokens": s.tokens, "/subscriptions": s.subscriptions, "/webhooks": s.webhooks, "/products": s.workspaceProducts,
	} {
		handle(http.MethodGet, "/workspaces/{id}"+path, s.signedIn(s.inWorkspace(exporting(h))))
	}
	for path, h := range map[string]handler{
		"/{$}": s.home, "/search": s.search, "/workspaces": s.workspaces,
		"/orders/{uuid}": s.order, "/tickets/{uuid}": s.ticket, "/payouts/{uuid}": s.payout, "/invoices/{uuid}": s.invoice,
		"/disputes/{uuid}": s.dispute, "/products": s.products, "/reconciliations": s.reconciliations, "/treasury": s.treasury, "/operators": s.operators,
		"/approvals": s.approvals, "/approvals/{uuid}": s.approval,
	} {
		handle(http.MethodGet, path, s.signedIn(exporting(h)))
	}
	for _, a := range actions {
		if spec[a.route] == nil {
			return nil, fmt.Errorf("the console has an action for %s, which admin.yaml lacks", a.route)
		}
		s.byPage[http.MethodGet+" "+BasePath+actionsPath+a.page()] = a
		h := s.signedIn(func(v *visit) (page, error) { return s.act(v, a) })
		handle(http.MethodGet, actionsPath+a.page(), h)
		handle(http.MethodPost, actionsPath+a.page(), h)
	}
	return mux, nil
}

// noPage forgives a final slash.
func noPage(v *visit) (page, error) {
	if path := strings.TrimRight(v.URL.Path, "/"); path != v.URL.Path && v.Method == http.MethodGet {
		return v.redirectTo(path)
	}
	return page{}, web.ErrNoPage
}

func serve(w http.ResponseWriter, r *http.Request, h handler) {
	v := &visit{Visit: web.Visit{Request: r, Writer: w, Base: BasePath}}
	var shown page
	err := v.Begin(policy)
	if err == nil {
		shown, err = h(v)
	}
	if err != nil {
		shown = errorPage(v, err)
	}
	if shown.template == "" {
		return
	}
	if err := render(v, shown); err != nil {
		rest.Fail(w, r, err)
	}
}
