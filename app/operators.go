package app

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/url"

	"github.com/cardstock/cardstock/adapters/oidc"
	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/adapters/railmanual"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/issuing"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/onchain"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/risk"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/team"
)

type operatorSettings struct {
	ApprovalAbove    string `restricts:"" placeholder:"AMOUNT" help:"The most that one operator may create, free or send in 24 hours without a second. Unless it is set, no write waits."`
	OIDCIssuer       string `name:"oidc-issuer" placeholder:"URL" help:"An OpenID Connect provider that operators sign in to the console through."`
	OIDCClientID     string `name:"oidc-client-id" placeholder:"ID" help:"The console's client id at that provider."`
	OIDCClientSecret string `name:"oidc-client-secret" secret:"" placeholder:"SECRET" help:"Its secret."`
}

func (o operatorSettings) check(c *complaints) {
	if o.ApprovalAbove != "" {
		_, err := money.ParseNumber(o.ApprovalAbove)
		c.add("approval-above", err)
	}
	if o.OIDCIssuer+o.OIDCClientID+o.OIDCClientSecret == "" {
		return
	}
	issuer, err := url.Parse(o.OIDCIssuer)
	onLoopback := err == nil && issuer.Scheme == "http" && (issuer.Hostname() == "localhost" || net.ParseIP(issuer.Hostname()).IsLoopback())
	c.unless(onLoopback || err == nil && issuer.Scheme == "https" && issuer.Host != "", "oidc-issuer", "must be the provider's https URL, exactly as the provider writes it")
	c.unless(o.OIDCClientID != "", "oidc-client-id", "is required with --oidc-issuer")
	c.unless(o.OIDCClientSecret != "", "oidc-client-secret", "is required with --oidc-issuer")
}

func (o operatorSettings) provider() *oidc.Provider {
	return oidc.New(oidc.Config{Issuer: o.OIDCIssuer, ClientID: o.OIDCClientID, ClientSecret: o.OIDCClientSecret})
}

func (o operatorSettings) signOn() access.SignOn {
	if o.OIDCIssuer == "" {
		return nil
	}
	return o.provider()
}

func (o operatorSettings) approvalAbove() *money.Micros {
	if limit, err := money.ParseNumber(o.ApprovalAbove); err == nil {
		return new(limit.Micros())
	}
	return nil
}

func (c *checkup) signOn(ctx context.Context) {
	var bad complaints
	o, problem := c.settings.Operators, ""
	if o.check(&bad); o.OIDCIssuer == "" || len(bad) > 0 {
		return
	}
	if err := o.provider().Reach(ctx); err != nil {
		problem = fmt.Sprintf("The provider cannot be used: %v. Check --oidc-issuer.", err)
	}
	c.report("single sign-on", problem)
}

func newDesks(
	s *settings, store *postgres.Store, limits risk.Policy, via rail.Rail, roster *supplier.Roster, watcher *onchain.Watcher, log *slog.Logger,
) *backoffice.Desks {
	journal, weighed := backoffice.Journal{Transactor: store, Audit: store}, backoffice.Weighing(issuing.Preempting(store, log))
	return &backoffice.Desks{
		Staff: backoffice.Staff{Journal: journal, Operators: store, Records: store, Sessions: store},
		Approvals: backoffice.Approvals{
			Journal: journal, Above: s.Operators.approvalAbove(), Store: store, Operators: store, Books: weighed, Tickets: store, Ledger: store,
		},
		Tenants: backoffice.Tenants{
			Journal: journal, Workspaces: store, Tokens: store, Books: weighed, Endpoints: store, Keys: store, Suppliers: roster, Accounts: store,
		},
		Team:    team.Team{Transactor: store, Audit: store, Books: store, Members: store, Links: store},
		Catalog: backoffice.Catalog{Journal: journal, Products: store, SubscriptionProducts: store, Subscriptions: store, Suppliers: roster, Books: weighed},
		Cases: backoffice.Cases{
			Journal: journal, Books: weighed, Tickets: store, Orders: store, Cards: store, Purchases: store, Wallets: store, Ledger: store, Risk: limits,
		},
		Cashier: backoffice.Cashier{
			Journal: journal, Books: weighed, Transfers: store, Workspaces: store, Chain: backoffice.Chain{Watcher: watcher, States: store, Addresses: store},
			CheckAddress: s.Money.checkAddress(), PayByHand: via.ByHand(), RailName: s.Money.railName(),
		},
		Reports: backoffice.Reports{
			Journal: journal, Workspaces: store, Earnings: store, Treasury: store, Heads: store, Reconciliations: store, Lookups: store, Search: store,
		},
		Rehearsals: backoffice.Rehearsals{Transactor: store, Books: weighed, Ledger: store},
	}
}

// setUpDesks is for commands that run with no service, and post nothing that risk rules look at.
func setUpDesks(store *postgres.Store) *backoffice.Desks {
	return newDesks(&settings{}, store, risk.Policy{}, railmanual.Rail{}, nil, nil, slog.Default())
}
