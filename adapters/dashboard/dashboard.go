// Package dashboard serves the partners' web pages, /dashboard/. It has no rules about money: it reads and acts through
// the partner API, within the process, as a token with the abilities of the member's role.
package dashboard

import (
	"log/slog"
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/reveal"
	"github.com/cardstock/cardstock/core/team"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	// BasePath is where the dashboard is served. The templates spell it out.
	BasePath = "/dashboard"
	// LinkPath is followed by the secret of an invitation or a reset.
	LinkPath = BasePath + "/join/"
	// DemoPath is followed by Demo.Secret.
	DemoPath = BasePath + "/demo/"

	policy = "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)

// Config is what the dashboard is served from.
type Config struct {
	API      http.Handler // The partner API, at /api/v1.
	Gate     *access.Gate
	Accounts team.Accounts // Its Proofs and Demo are filled in.
	Tokens   backoffice.MembersTokens
	History  team.History
	Secrets  *reveal.Service

	Products   card.Catalog
	Wallets    wallet.Reader
	Statements ledger.Statements
	Spending   purchase.SpendingReader
	Networks   []string // Those that invoices can be paid on. The first is the default.
	PayoutFee  money.Amount

	Sandbox        bool
	Demo           Demo
	TrustedProxies []netip.Prefix
	Log            *slog.Logger
}

// Demo is a link that signs in to a workspace with no password. The zero value is none.
type Demo struct {
	Secret    string
	Workspace workspace.ID
}

type server struct {
	Config
	routes map[string]route
}

// handler answers with a page. If it has answered already, it returns the zero page.
type handler func(*server, *visit) (page, error)

// route is a page of a workspace, and what a member needs to see it.
type route struct {
	needs access.Ability // Empty for any member.
	show  handler
}

func routes() map[string]route {
	return map[string]route{
		"/{$}":               {"", (*server).home},
		"/account":           {"", (*server).account},
		"/cards":             {"", (*server).cards},
		"/cards/{uuid}":      {"", (*server).card},
		"/cardholders":       {"", (*server).holders},
		"/activity":          {"", (*server).activity},
		"/money":             {"", (*server).wallet},
		"/money/export":      {"", (*server).exportLedger},
		"/invoices/{uuid}":   {"", (*server).invoice},
		"/payouts":           {"", (*server).payouts},
		"/purchases":         {"", (*server).purchases},
		"/purchases/export":  {"", (*server).exportPurchases},
		"/purchases/{uuid}":  {"", (*server).purchase},
		"/disputes":          {"", (*server).disputes},
		"/statements":        {"", (*server).statement},
		"/statements/export": {"", (*server).exportStatement},
		"/tokens":            {team.ManageTokens, (*server).tokens},
		"/endpoints":         {"webhooks.read", (*server).endpoints},
		"/endpoints/{uuid}":  {"webhooks.read", (*server).endpoint},
		"/events":            {"webhooks.read", (*server).events},
		"/events/{uuid}":     {"webhooks.read", (*server).event},
		"/encryption-key":    {team.ManageKey, (*server).encryptionKey},
		"/sandbox":           {sandboxAbility, (*server).sandbox},
		"/team":              {"", (*server).team},
		"/audit":             {"", (*server).auditLog},
	}
}

// New returns the dashboard's handler.
func New(cfg Config) http.Handler {
	cfg.Accounts.Proofs, cfg.Accounts.Demo = newProofs(), cfg.Demo.Secret != ""
	s, mux := &server{cfg, routes()}, http.NewServeMux()
	handle := func(path string, h handler, methods ...string) {
		for _, method := range methods {
			pattern := strings.TrimSpace(method + " " + BasePath + path)
			mux.Handle(pattern, rest.Page(s.Log, pattern, func(w http.ResponseWriter, r *http.Request) { s.serve(w, r, h) }))
		}
	}
	const get, post = http.MethodGet, http.MethodPost
	handle("/assets/{name}", func(_ *server, v *visit) (page, error) { return page{}, site.SendAsset(&v.Visit) }, get)
	handle("/sign-in", (*server).signIn, get, post)
	handle("/sign-out", signedIn((*server).signOut), post)
	handle("/join/{secret}", (*server).enrol, get, post)
	handle("/join/{secret}/accept", signedIn((*server).accept), get, post)
	handle("/demo/{secret}", (*server).signInToDemo, get)
	handle("/{$}", signedIn((*server).firstWorkspace), get)
	handle("/", (*server).noPage, "")

	const workspacePath = "/w/{slug}"
	for path, r := range s.routes {
		handle(workspacePath+path, asMember(r.needs, r.show), get)
	}
	handle(workspacePath+"/account/password", asMember("", (*server).changePassword), get, post)
	handle(workspacePath+"/account/authenticator", asMember("", (*server).changeAuthenticator), get, post)
	for _, a := range actions() {
		handle(workspacePath+a.path, asMember(a.needs, a.serve), get, post)
	}
	return mux
}

func (s *server) serve(w http.ResponseWriter, r *http.Request, h handler) {
	v := &visit{Visit: web.Visit{Request: r, Writer: w, Base: BasePath}, ip: rest.ClientIP(r, s.TrustedProxies)}
	var shown page
	err := v.Begin(policy)
	if err == nil && !strings.HasPrefix(r.URL.Path, BasePath+"/assets/") { // The page that says "too many requests" needs its styles.
		_, err = s.Gate.AdmitAnyone(r.Context(), v.ip)
	}
	if err == nil {
		shown, err = h(s, v)
	}
	if err != nil {
		failure := v.Explain(err)
		shown = page{template: "error", Title: failure.Title, status: failure.Status, data: failure, Trail: []link{}}
	}
	if shown.template == "" {
		return
	}
	if err := s.render(v, shown); err != nil {
		rest.Fail(w, r, err)
	}
}

// noPage forgives a final slash.
func (*server) noPage(v *visit) (page, error) {
	if path := strings.TrimRight(v.URL.Path, "/"); path != v.URL.Path && v.Method == http.MethodGet {
		return v.redirect((&url.URL{Path: path, RawQuery: v.URL.RawQuery}).String())
	}
	return page{}, web.ErrNoPage
}
