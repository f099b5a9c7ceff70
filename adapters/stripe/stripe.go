// Package stripe issues cards on Stripe Issuing, and takes its authorization requests and webhooks.
package stripe

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"
	lru "github.com/hashicorp/golang-lru/v2"
	sdk "github.com/stripe/stripe-go/v85"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	defaultTimeout = 10 * time.Second
	ownersKept     = 10_000
	pageSize       = 100
)

// Config says how to reach Stripe, and what to tell it about cardholders.
type Config struct {
	Key            string
	WebhookSecrets []string      // The real-time hook and the webhook endpoint each have their own.
	URL            string        // Empty is Stripe's API.
	Timeout        time.Duration // For one step of an order, and for any single request.
	AtOnce         int           // Requests under way; 64 if zero.
	Log            *slog.Logger
	Cardholders    Cardholders
	Ledger         Ledger // Optional. With it, a backstop that has declined a purchase is checked against the card's balance.
}

// Ledger reads a card as Cardstock has it.
type Ledger interface {
	Card(ctx context.Context, ws workspace.ID, id uuid.UUID) (card.Card, error)
}

// Supplier implements supplier.Adapter and supplier.Backstop.
type Supplier struct {
	cfg    Config
	api    *sdk.Client
	pool   *http.Transport
	live   bool
	owners *lru.Cache[string, owner]
	sweeps sweeps
}

var (
	_ supplier.Adapter  = (*Supplier)(nil)
	_ supplier.Backstop = (*Supplier)(nil)
)

// New returns a supplier. It makes no call.
func New(cfg Config) (*Supplier, error) {
	if cfg.Key == "" || len(cfg.WebhookSecrets) == 0 || slices.Contains(cfg.WebhookSecrets, "") {
		return nil, errors.New("stripe: a key and a webhook secret are required, and none may be empty")
	}
	cfg.Timeout, cfg.Log = cmp.Or(cfg.Timeout, defaultTimeout), cmp.Or(cfg.Log, slog.New(slog.DiscardHandler))
	owners, err := lru.New[string, owner](ownersKept)
	if err != nil {
		return nil, err
	}
	pool := &http.Transport{Proxy: http.ProxyFromEnvironment, ForceAttemptHTTP2: true, MaxIdleConnsPerHost: 32, IdleConnTimeout: time.Minute}
	backend := sdk.GetBackendWithConfig(sdk.APIBackend, &sdk.BackendConfig{
		URL:               new(cmp.Or(cfg.URL, sdk.APIURL)),
		HTTPClient:        &http.Client{Transport: newPacer(transport{pool}, cfg.AtOnce), Timeout: cfg.Timeout},
		EnableTelemetry:   new(false),
		MaxNetworkRetries: new(int64(0)),                            // The order retries.
		LeveledLogger:     &sdk.LeveledLogger{Level: sdk.LevelNull}, // It would print bodies, which can hold card numbers.
	})
	return &Supplier{
		cfg: cfg, api: sdk.NewClient(cfg.Key, sdk.WithBackends(&sdk.Backends{API: backend})),
		pool: pool, live: strings.Contains(cfg.Key, "_live_"), owners: owners,
	}, nil
}

// Close drops idle connections.
func (s *Supplier) Close() { s.pool.CloseIdleConnections() }
