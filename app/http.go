package app

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"strings"

	"go.uber.org/fx"

	"github.com/cardstock/cardstock/adapters/adminapi"
	"github.com/cardstock/cardstock/adapters/console"
	"github.com/cardstock/cardstock/adapters/dashboard"
	"github.com/cardstock/cardstock/adapters/httpapi"
	"github.com/cardstock/cardstock/adapters/httpserver"
	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/adapters/telemetry"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/cashout"
	"github.com/cardstock/cardstock/core/funding"
	"github.com/cardstock/cardstock/core/issuing"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/reveal"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/spending"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/webhook"
)

// serving is what both listeners are built from.
type serving struct {
	fx.In

	Lifecycle fx.Lifecycle
	Settings  *settings
	Sockets   listeners
	Store     *postgres.Store
	Gate      *access.Gate
	Abort     abort
	Log       *slog.Logger
}

// partnerServices is what the partner listener offers, beyond the store.
type partnerServices struct {
	fx.In

	Callbacks   []Callbacks `group:"callbacks"`
	Desks       *backoffice.Desks
	Secrets     *reveal.Service
	Guard       webhook.Guard
	Keys        *seal.Keyring
	Invoicing   *funding.Invoicing
	Cashout     *cashout.Service
	Holders     issuing.HolderSync
	Disputes    spending.DisputeSync
	Responder   spending.Responder
	Suppliers   *supplier.Roster
	Sandbox     supplier.Sandbox `optional:"true"`
	RailSandbox rail.Sandbox     `optional:"true"`
}

func servePartners(in serving, use partnerServices) error {
	if in.Sockets.partner == nil {
		return nil
	}
	proxies, err := in.Settings.proxies()
	if err != nil {
		return err
	}
	store := in.Store
	api, err := httpapi.New(httpapi.Config{
		Gate: in.Gate, Books: store, Products: store, Cards: store, Orders: store, Wallets: store, Ledger: store, Statements: store,
		Purchases: store, Tickets: store, Subscriptions: store, Events: store, Webhooks: store,
		Finder: store, Holders: store, HolderSync: use.Holders, Suppliers: use.Suppliers,
		PurchaseFinder: store, Hooks: store, Challenges: store, Responder: use.Responder, Disputes: store, DisputeSync: use.Disputes,
		Guard: use.Guard, Keys: use.Keys, Secrets: use.Secrets, PublicURL: in.Settings.publicRoot(in.Sockets),
		Invoices: store, Confirming: store, Invoicing: use.Invoicing, Payouts: store, Cashout: use.Cashout,
		Sandbox: use.Sandbox, RailSandbox: use.RailSandbox, MaxRequests: in.Settings.MaxRequests, TrustedProxies: proxies, Log: in.Log,
	})
	if err != nil {
		return err
	}
	callbacks, err := byTheirPrefix(use.Callbacks)
	if err != nil {
		return err
	}
	if in.Settings.Partners.Dashboard {
		if callbacks[dashboard.BasePath] != nil {
			return errors.New("an adapter's callbacks are served under " + dashboard.BasePath + ", which --dashboard needs")
		}
		callbacks[dashboard.BasePath] = newDashboard(in, use, api, proxies)
	}
	in.serve("partners", in.Sockets.partner, byPrefix(callbacks, api))
	in.Lifecycle.Append(fx.StopHook(store.ReleaseWaiters))
	return nil
}

func serveOperators(in serving, desks *backoffice.Desks, monitor *telemetry.Telemetry) error {
	proxies, err := in.Settings.proxies()
	if err != nil {
		return err
	}
	desks.Team.LinkRoot = in.Settings.linkRoot(in.Sockets)
	api, err := adminapi.New(adminapi.Config{
		Gate: in.Gate, Desks: desks, Answers: in.Store, Home: console.BasePath + "/", TrustedProxies: proxies, Log: in.Log,
	})
	if err != nil {
		return err
	}
	pages, err := console.New(console.Config{
		Gate: in.Gate, Desks: desks, Answers: in.Store, Webhooks: in.Store, Statements: in.Store,
		SignOn: in.Settings.Operators.signOn(), TrustedProxies: proxies, Log: in.Log,
	})
	if err != nil {
		return err
	}
	routes := monitor.Routes(in.Store.Ping)
	routes[console.BasePath] = pages
	in.serve("operators", in.Sockets.admin, byPrefix(routes, api))
	return nil
}

func (in serving) serve(audience string, listener net.Listener, handler http.Handler) {
	var server *httpserver.Server
	in.Lifecycle.Append(fx.StartStopHook(
		func() {
			server = httpserver.Start(listener, handler, in.Log, in.Abort)
			in.Log.Info("serving "+audience, "address", listener.Addr().String())
		},
		func(ctx context.Context) { drain(ctx, server) },
	))
}

func drain(ctx context.Context, server *httpserver.Server) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainTimeout)
	defer cancel()
	server.Stop(ctx)
}

// byPrefix stands in for a ServeMux, which would answer odd paths itself, outside the API's envelope.
func byPrefix(handlers map[string]http.Handler, otherwise http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for prefix, handler := range handlers {
			if rest, ok := strings.CutPrefix(r.URL.Path, prefix); ok && (rest == "" || rest[0] == '/') {
				handler.ServeHTTP(w, r)
				return
			}
		}
		otherwise.ServeHTTP(w, r)
	})
}
