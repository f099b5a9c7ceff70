package app

import (
	"context"
	"errors"
	"log/slog"

	"go.uber.org/fx"

	"github.com/cardstock/cardstock/adapters/memory"
	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/adapters/redis"
	"github.com/cardstock/cardstock/adapters/supplierhttp"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/issuing"
	"github.com/cardstock/cardstock/core/ratelimit"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/supplier"
)

// serviceModule stops in the reverse of this order: listeners, workers, then adapters.
var serviceModule = fx.Options(
	fx.Module("adapters", fx.Provide(newStore, newLimiter, newSupplier)),
	fx.Module("core", fx.Provide(newGate, newProcessor, newOffice)),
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
func newSupplier(lc fx.Lifecycle, s *settings) (supplier.Supplier, supplier.Sandbox, error) {
	upstream, err := supplierhttp.New(supplierhttp.Config{URL: s.SupplierURL, Secret: s.SupplierSecret, Timeout: s.SupplierTimeout})
	if err != nil {
		return nil, nil, err
	}
	lc.Append(fx.StopHook(upstream.Close))
	if s.sandbox {
		return upstream, upstream, nil
	}
	return upstream, nil, nil
}

func newGate(s *settings, store *postgres.Store, limiter ratelimit.Limiter) *access.Gate {
	return access.NewGate(store, limiter, s.IPRateLimit)
}

func newProcessor(s *settings, store *postgres.Store, upstream supplier.Supplier, log *slog.Logger) *issuing.Processor {
	policy := issuing.Policy{
		Attempts: s.OrderAttempts, Backoff: s.OrderBackoff, PollInterval: s.OrderPollInterval, PollFor: s.OrderPollFor,
	}
	return issuing.NewProcessor(store, upstream, policy, log)
}

func newOffice(store *postgres.Store) *backoffice.Office {
	return &backoffice.Office{
		Transactor: store, Audit: store, Workspaces: store, Tokens: store, Operators: store,
		Products: store, Wallets: store, Books: store,
	}
}

func runWorkers(lc fx.Lifecycle, s *settings, store *postgres.Store, orders *issuing.Processor) {
	if s.Role == roleAPI {
		return
	}
	var workers *postgres.Workers
	lc.Append(fx.Hook{
		OnStart: func(ctx context.Context) (err error) {
			workers, err = store.StartWorkers(ctx, postgres.WorkerConfig{
				Orders: orders, Concurrency: s.Workers, SupplierTimeout: s.SupplierTimeout,
			})
			return err
		},
		OnStop: func(ctx context.Context) error { return workers.Stop(ctx) },
	})
}
