package app

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"go.uber.org/fx"

	"github.com/cardstock/cardstock/adapters/memory"
	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/adapters/redis"
	"github.com/cardstock/cardstock/adapters/supplierhttp"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/billing"
	"github.com/cardstock/cardstock/core/issuing"
	"github.com/cardstock/cardstock/core/ratelimit"
	"github.com/cardstock/cardstock/core/reconcile"
	"github.com/cardstock/cardstock/core/risk"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/spending"
	"github.com/cardstock/cardstock/core/supplier"
)

// serviceModule stops in the reverse of this order: listeners, workers, then adapters.
var serviceModule = fx.Options(
	fx.Module("adapters", fx.Provide(newStore, newLimiter, newSupplier)),
	fx.Module("core", fx.Provide((*settings).riskPolicy, newGate, newProcessor, newSpending, newReconciler, newOffice)),
	fx.Module("workers", fx.Invoke(runWorkers)),
	fx.Module("http", fx.Invoke(serveOperators, servePartners)),
)

func newStore(ctx context.Context, lc fx.Lifecycle, s *settings, log *slog.Logger) (*postgres.Store, error) {
	keys, err := seal.NewKeyring(s.EncryptionKeys)
	if err != nil {
		return nil, err
	}
	store, err := postgres.Open(ctx, postgres.Config{
		URL: s.DatabaseURL, Connections: s.DatabaseConnections, Lanes: s.Lanes, Keys: keys, Log: log,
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

// newSupplier returns a nil sandbox unless that is switched on.
func newSupplier(lc fx.Lifecycle, s *settings) (supplier.Supplier, supplier.Statements, supplier.Sandbox, error) {
	upstream, err := supplierhttp.New(supplierhttp.Config{URL: s.SupplierURL, Secret: s.SupplierSecret, Timeout: s.SupplierTimeout})
	if err != nil {
		return nil, nil, nil, err
	}
	lc.Append(fx.StopHook(upstream.Close))
	if s.sandbox {
		return upstream, upstream, upstream, nil
	}
	return upstream, upstream, nil, nil
}

func newGate(s *settings, store *postgres.Store, limiter ratelimit.Limiter) *access.Gate {
	return access.NewGate(store, limiter, s.IPRateLimit)
}

func newProcessor(s *settings, store *postgres.Store, upstream supplier.Supplier, limits risk.Policy, log *slog.Logger) *issuing.Processor {
	policy := issuing.Policy{
		Attempts: s.OrderAttempts, Backoff: s.OrderBackoff, PollInterval: s.OrderPollInterval, PollFor: s.OrderPollFor, Risk: limits,
	}
	return issuing.NewProcessor(store, upstream, policy, log)
}

func newSpending(s *settings, store *postgres.Store, limits risk.Policy, log *slog.Logger) *spending.Service {
	return &spending.Service{
		Books: issuing.Preempting(store, log), Overdue: store, Policy: spending.Policy{Risk: limits, AuthorizationTTL: s.AuthorizationTTL},
	}
}

func newReconciler(s *settings, store *postgres.Store, statements supplier.Statements, log *slog.Logger) *reconcile.Reconciler {
	return &reconcile.Reconciler{
		Queue: store, Source: store, Cards: store, Supplier: statements, Books: store,
		DailyAt: time.Duration(s.ReconcileHour) * time.Hour, Log: log,
	}
}

func newOffice(store *postgres.Store, limits risk.Policy, log *slog.Logger) *backoffice.Office {
	return &backoffice.Office{
		Transactor: store, Audit: store, Workspaces: store, Tokens: store, Operators: store,
		Products: store, Wallets: store, Books: issuing.Preempting(store, log),
		Cards: store, Orders: store, Ledger: store, Earnings: store, Tickets: store,
		Subscriptions: store, SubscriptionProducts: store, Reconciliations: store, Risk: limits,
	}
}

// setUpOffice is for commands that run with no service, and post nothing that risk rules look at.
func setUpOffice(store *postgres.Store) *backoffice.Office {
	return newOffice(store, risk.Policy{}, slog.Default())
}

func runWorkers(
	lc fx.Lifecycle, s *settings, store *postgres.Store, orders *issuing.Processor, spend *spending.Service, reconciler *reconcile.Reconciler,
) {
	if s.Role == roleAPI {
		return
	}
	chores := []postgres.Chore{
		{Name: "expire_authorizations", Every: s.ScheduleInterval, Do: spend.ExpireOverdue},
		{Name: "charge_subscriptions", Every: s.ScheduleInterval, Do: func(ctx context.Context) error { return billing.ChargeDue(ctx, store, store) }},
		{Name: postgres.ReconcileChore, Every: s.ScheduleInterval, Do: reconciler.Work},
	}
	var workers *postgres.Workers
	lc.Append(fx.Hook{
		OnStart: func(ctx context.Context) (err error) {
			workers, err = store.StartWorkers(ctx, postgres.WorkerConfig{
				Orders: orders, Chores: chores, Concurrency: s.Workers, SupplierTimeout: s.SupplierTimeout,
			})
			return err
		},
		OnStop: func(ctx context.Context) error { return workers.Stop(ctx) },
	})
}
