package app

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"go.uber.org/fx"

	"github.com/cardstock/cardstock/adapters/httpapi"
	"github.com/cardstock/cardstock/adapters/jwe"
	"github.com/cardstock/cardstock/adapters/memory"
	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/adapters/redis"
	"github.com/cardstock/cardstock/adapters/telemetry"
	"github.com/cardstock/cardstock/adapters/webhookhttp"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/cashout"
	"github.com/cardstock/cardstock/core/funding"
	"github.com/cardstock/cardstock/core/issuing"
	"github.com/cardstock/cardstock/core/notify"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/ratelimit"
	"github.com/cardstock/cardstock/core/reconcile"
	"github.com/cardstock/cardstock/core/reveal"
	"github.com/cardstock/cardstock/core/risk"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/spending"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/webhook"
)

// serviceModule stops in the reverse of this order: listeners, workers, adapters, then telemetry.
func serviceModule(s *settings) fx.Option {
	return fx.Options(
		fx.Module("telemetry", fx.Provide(newTelemetry), fx.Invoke(func(*telemetry.Telemetry) {}, (*postgres.Store).ReportGauges)),
		partsModule(s),
		fx.Module("workers", fx.Invoke(runWatcher, runWorkers)),
		fx.Module("http", fx.Invoke(serveOperators, servePartners)),
	)
}

// partsModule builds only what is asked for, and starts no work.
func partsModule(s *settings) fx.Option {
	limiter := fx.Provide(newLimiter)
	if s.Limiter == custom {
		limiter = useCustom[ratelimit.Limiter]()
	}
	return fx.Options(
		fx.Module("adapters", fx.Provide(newKeyring, newStore, newWebhookSender), limiter, supplierModule(s), railModule(s)),
		fx.Module("core", fx.Provide(
			(*settings).riskPolicy, newGate, newProcessor, newSpending, newReconciler, newDesks, newDispatcher, newRevealer,
			newInvoicing, newCashout, railInboxes, (*settings).chainNetworks, newWatcher,
		)),
	)
}

func newTelemetry(ctx context.Context, lc fx.Lifecycle, s *settings, log *slog.Logger) (*telemetry.Telemetry, error) {
	started, err := telemetry.Start(ctx, telemetry.Config{TracesURL: s.TracesURL, TracesPercent: s.TracesPercent, Log: log})
	if err == nil {
		lc.Append(fx.StopHook(started.Stop))
	}
	return started, err
}

func railInboxes(invoices *funding.Invoicing, payouts *cashout.Service) (rail.PaymentInbox, rail.TransferInbox) {
	return invoices, payouts
}

func newKeyring(s *settings) (*seal.Keyring, error) { return seal.NewKeyring(s.EncryptionKeys) }

func newStore(ctx context.Context, lc fx.Lifecycle, s *settings, keys *seal.Keyring, log *slog.Logger) (*postgres.Store, error) {
	store, err := postgres.Open(ctx, postgres.Config{
		URL: s.DatabaseURL, Pooler: s.DatabasePooler, Connections: s.DatabaseConnections, Lanes: s.Lanes,
		Keys: keys, Render: httpapi.RenderEvent, Log: log,
	})
	if err != nil {
		return nil, err
	}
	if err := store.CheckSchema(ctx); err != nil {
		return nil, errors.Join(err, store.Close())
	}
	lc.Append(fx.StopHook(store.Close))
	return store, nil
}

func newLimiter(lc fx.Lifecycle, s *settings, log *slog.Logger) (ratelimit.Limiter, error) {
	if s.RedisURL == "" {
		return memory.NewLimiter(), nil
	}
	limiter, err := redis.NewLimiter(s.RedisURL, memory.NewLimiter(), log)
	if err != nil {
		return nil, err
	}
	lc.Append(fx.StopHook(limiter.Close))
	return limiter, nil
}

func newGate(s *settings, store *postgres.Store, limiter ratelimit.Limiter) *access.Gate {
	return access.NewGate(store, limiter, s.IPRateLimit)
}

func newProcessor(s *settings, store *postgres.Store, upstream supplier.Supplier, limits risk.Policy, log *slog.Logger) *issuing.Processor {
	return issuing.NewProcessor(store, upstream, issuing.Policy{Policy: s.retryPolicy(), Risk: limits}, log)
}

func newSpending(s *settings, store *postgres.Store, limits risk.Policy, asker webhook.Asker, keys *seal.Keyring, log *slog.Logger) *spending.Service {
	return &spending.Service{
		Books: issuing.Preempting(store, log), Overdue: store, Policy: spending.Policy{Risk: limits, AuthorizationTTL: s.authorizationTTL(kindOf(s.Supplier))},
		Hooks: &spending.Hooks{Asker: asker, Keys: keys, Render: httpapi.RenderQuestion}, Codes: jwe.Codes{},
	}
}

func newReconciler(s *settings, store *postgres.Store, roster *supplier.Roster, log *slog.Logger) *reconcile.Reconciler {
	return &reconcile.Reconciler{
		Queue: store, Source: store, Cards: store, Suppliers: roster, Books: store, Tickets: store,
		DailyAt: time.Duration(s.ReconcileHour) * time.Hour, Log: log,
	}
}

func newWebhookSender(lc fx.Lifecycle, s *settings) (webhook.Sender, webhook.Asker, webhook.Guard) {
	sender := webhookhttp.New()
	if s.development {
		sender = webhookhttp.NewUnguarded()
	}
	lc.Append(fx.StopHook(sender.Close))
	return sender, sender, sender
}

func newDispatcher(s *settings, store *postgres.Store, sender webhook.Sender, keys *seal.Keyring, log *slog.Logger) *notify.Dispatcher {
	return &notify.Dispatcher{Books: store, Outbox: store, Events: store, Sender: sender, Keys: keys, Retries: s.WebhookRetries, Log: log}
}

func newRevealer(store *postgres.Store, vault supplier.Vault, log *slog.Logger) *reveal.Service {
	return &reveal.Service{Books: store, Cards: store, Keys: store, Sessions: store, Vault: vault, Encrypt: jwe.Encrypt, Audit: store, Log: log}
}
