// Package httpapi serves the partner API, /api/v1.
package httpapi

import (
	"context"
	"log/slog"
	"net/http"
	"net/netip"
	"slices"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/cashout"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/funding"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/invoice"
	"github.com/cardstock/cardstock/core/issuing"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/reveal"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/spending"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/webhook"
	"github.com/cardstock/cardstock/core/workspace"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/partner"
)

// BasePath is where the API is served.
const BasePath = "/api/v1"

// Config is what the API is served from.
type Config struct {
	Gate          *access.Gate
	Books         books.Store
	Products      card.Catalog
	Cards         card.Reader
	Orders        order.Reader
	Wallets       wallet.Reader
	Ledger        ledger.Reader
	Statements    ledger.Statements
	Purchases     purchase.Reader
	Tickets       ticket.Reader
	Subscriptions subscription.Reader
	Events        event.Reader
	Webhooks      webhook.Reader
	Guard         webhook.Guard
	Keys          *seal.Keyring
	Secrets       *reveal.Service
	Invoices      invoice.Reader
	Confirming    invoice.ConfirmingStore // For the sandbox.
	Invoicing     *funding.Invoicing
	Payouts       payout.Reader
	Cashout       *cashout.Service
	RailSandbox   rail.Sandbox     // Nil hides the rail's part of the sandbox.
	Sandbox       supplier.Sandbox // Nil hides the sandbox's routes.

	Finder     card.Finder
	Holders    card.HolderReader
	HolderSync issuing.HolderSync
	Suppliers  *supplier.Roster // Nil is one supplier, with no optional abilities.

	PurchaseFinder purchase.Finder
	Hooks          webhook.HookReader
	Challenges     purchase.ChallengeReader
	Responder      spending.Responder
	Disputes       purchase.DisputeReader
	DisputeSync    spending.DisputeSync

	PublicURL      string // How a browser reaches this listener, with no final slash.
	MaxRequests    int    // Under way at once; 0 for no bound.
	TrustedProxies []netip.Prefix
	Log            *slog.Logger
}

type server struct{ Config }

// New returns the API's handler. It answers invoices' pages under PayPath, and any other path with its own 404.
func New(cfg Config) (http.Handler, error) {
	s := &server{cfg}
	routing := rest.Config{
		Document: openapi.Partner, BasePath: BasePath, Home: BasePath + "/docs", Audience: s,
		Gate: cfg.Gate, MaxRequests: cfg.MaxRequests, TrustedProxies: cfg.TrustedProxies, Log: cfg.Log,
	}
	if cfg.Sandbox == nil {
		routing.HiddenTag = "Sandbox"
	}
	router, err := rest.NewRouter(routing)
	if err != nil {
		return nil, err
	}
	handleDocsAssets(router)
	s.handlePayPages(router)
	s.handleRevealPages(router)
	strict := partner.NewStrictHandlerWithOptions(s, nil, partner.StrictHTTPServerOptions{
		RequestErrorHandlerFunc: rest.FailToBind, ResponseErrorHandlerFunc: rest.Fail,
	})
	return partner.HandlerWithOptions(strict, partner.StdHTTPServerOptions{
		BaseURL: BasePath, BaseRouter: router, ErrorHandlerFunc: rest.FailToBind,
	}), nil
}

type callerKey struct{}

func caller(ctx context.Context) *access.Partner {
	admitted, _ := ctx.Value(callerKey{}).(*access.Partner)
	return admitted
}

// tenant is the only workspace that a request may touch.
func tenant(ctx context.Context) workspace.ID { return caller(ctx).Workspace.ID }

func (s *server) Admit(ctx context.Context, attempt access.Attempt, abilities []string) (context.Context, access.Quota, error) {
	admitted, quota, err := s.identify(ctx, attempt)
	if err != nil {
		return ctx, quota, err
	}
	rest.NameWorkspace(ctx, admitted.Workspace.ID)
	can := func(ability string) bool { return admitted.Token.Can(access.Ability(ability)) }
	if len(abilities) > 0 && !slices.ContainsFunc(abilities, can) {
		return ctx, quota, fault.New(fault.InsufficientAbility, "The token lacks the ability "+strings.Join(abilities, " or ")+".")
	}
	return context.WithValue(ctx, callerKey{}, &admitted), quota, nil
}

func (s *server) identify(ctx context.Context, attempt access.Attempt) (access.Partner, access.Quota, error) {
	if vouched := rest.VouchedFor(ctx); vouched != nil {
		return vouched.Member.Partner(), access.Quota{}, nil
	}
	return s.Gate.AdmitPartner(ctx, attempt)
}

func (s *server) Recall(ctx context.Context, request idempotency.Request) (idempotency.Answer, bool, error) {
	return books.Recall(ctx, s.Books, tenant(ctx), request)
}

func (s *server) Ping(ctx context.Context, _ partner.PingRequestObject) (partner.PingResponseObject, error) {
	who := caller(ctx)
	var reply partner.Ping200JSONResponse
	reply.Data = partner.Ping{
		WorkspaceSlug: who.Workspace.Slug, WorkspaceName: who.Workspace.Name, Sandbox: s.Sandbox != nil,
		Abilities: list.Retype[string](who.Token.Abilities),
	}
	return reply, nil
}
