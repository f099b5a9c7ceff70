package app

import (
	"net/http"
	"net/netip"

	"github.com/cardstock/cardstock/adapters/dashboard"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/team"
)

type dashboardSettings struct {
	Dashboard               bool `default:"${dashboard=false}" help:"Serve the partners' dashboard at /dashboard/ on --addr. Its links begin with --public-url."`
	DashboardTokenRateLimit int  `default:"600" help:"Requests a minute that all the tokens which a workspace creates in the dashboard share."`

	demo dashboard.Demo
}

func (d dashboardSettings) check(c *complaints) {
	c.unless(d.DashboardTokenRateLimit >= 1 && d.DashboardTokenRateLimit <= 1_000_000_000, "dashboard-token-rate-limit", "must be from 1 to 1000000000")
}

// linkRoot is empty if there is no dashboard, or this process does not know where it is.
func (s *settings) linkRoot(sockets listeners) string {
	if root := s.publicRoot(sockets); s.Partners.Dashboard && root != "" {
		return root + dashboard.LinkPath
	}
	return ""
}

func newDashboard(in serving, use partnerServices, api http.Handler, proxies []netip.Prefix) http.Handler {
	s, store := in.Settings, in.Store
	return dashboard.New(dashboard.Config{
		API: api, Gate: in.Gate, History: store, Secrets: use.Secrets,
		Accounts: team.Accounts{Team: &use.Desks.Team, People: store, Sessions: store, Tries: store, Keys: use.Keys},
		Tokens:   backoffice.MembersTokens{Tenants: &use.Desks.Tenants, Live: store, PerMinute: s.Partners.DashboardTokenRateLimit},
		Products: store, Wallets: store, Statements: store, Spending: store, Networks: use.Invoicing.Networks, PayoutFee: use.Cashout.Terms.Fee,
		Sandbox: use.Sandbox != nil, Demo: s.Partners.demo, TrustedProxies: proxies, Log: in.Log,
	})
}
