package app

import (
	"cmp"
	"crypto/tls"
	"log/slog"
	"net/netip"
	"os"
	"slices"
	"time"

	"github.com/cardstock/cardstock/adapters/redis"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/retry"
	"github.com/cardstock/cardstock/core/risk"
	"github.com/cardstock/cardstock/core/seal"
)

const (
	minSecretLength = 32
	// maxSupplierTimeout keeps the rescue of a dead worker's order within 30 s.
	maxSupplierTimeout = 15 * time.Second
)

type role string

const (
	roleAPI    role = "api"
	roleWorker role = "worker"
)

// settings are what serve and dev share. A default in ${} differs between the two.
type settings struct {
	Addr           string   `default:"${addr}" help:"Where partners and the supplier's callbacks are served."`
	AdminAddr      string   `default:"127.0.0.1:8081" help:"Where operators are served. Keep it from partners."`
	Role           role     `default:"all" enum:"all,api,worker" help:"What to run: api takes requests, worker carries out orders, all does both."`
	TrustedProxies []string `placeholder:"CIDR" help:"Proxies whose X-Forwarded-For is believed."`
	IPRateLimit    int      `default:"600" help:"Requests a minute from one IP address, or IPv6 /64; 0 for no limit."`
	MaxRequests    int      `default:"256" help:"Partners' requests that one process has under way before it answers 503; 0 for no bound. One workspace gets at most half."`
	Limiter        string   `default:"builtin" enum:"builtin,custom" help:"What counts requests: builtin for Redis or memory, or custom for one built in with app.WithLimiter."`
	RedisURL       string   `secret:"" placeholder:"URL" help:"Redis, which shares rate limits between replicas: redis://, redis+cluster:// or redis+sentinel://. Without it they count per process."`

	DatabaseURL         string   `secret:"" placeholder:"URL" help:"PostgreSQL 14 or later."`
	DatabasePooler      bool     `help:"The database URL is that of a pooler in transaction mode, such as PgBouncer."`
	DatabaseConnections int      `default:"16" help:"Connections for reads and operators' writes. Lanes and workers have their own."`
	Lanes               int      `default:"2" help:"Groups of writes that commit at once."`
	EncryptionKeys      []string `secret:"" placeholder:"KEY" help:"Keys for stored secrets, each 32 bytes in base64. The first encrypts; all decrypt."`

	Supplier        string        `default:"http" enum:"http,simulator,stripe,lithic,custom" help:"Who issues the cards of a product that names no supplier: http for a supplier that speaks supplier.yaml, simulator, stripe, lithic, or custom for one built in with app.WithSupplier."`
	ExtraSuppliers  []string      `lowercase:"" enum:"http,simulator,stripe,lithic,custom" placeholder:"SUPPLIER" help:"Other suppliers, which a product can name. Each takes its own settings."`
	SupplierURL     string        `placeholder:"URL" help:"The http or simulator supplier."`
	SupplierSecret  string        `secret:"signing" placeholder:"SECRET" help:"Signs calls to the supplier, and its callbacks. At least 32 characters."`
	SupplierTimeout time.Duration `default:"${supplier_timeout}" help:"How long one call to the supplier or the rail may take; at most 15s."`
	SupplierCalls   int           `default:"64" help:"Calls that one process has under way at each supplier, and as many for freezes."`

	Workers           int           `default:"64" help:"Orders that one process works on at once for each supplier, and as many freezes. One workspace gets a quarter."`
	OrderAttempts     int           `default:"${order_attempts}" help:"Calls to the supplier or the rail before it is asked what happened."`
	OrderBackoff      time.Duration `default:"${order_backoff}" help:"The wait after a first failed call. It doubles, up to 32 times."`
	OrderPollInterval time.Duration `default:"${order_poll_interval}" help:"How often to ask for an answer that the supplier has promised."`
	OrderPollFor      time.Duration `default:"1h" help:"How long to ask for it before opening a ticket."`

	AuthorizationTTL  time.Duration `help:"How long an authorization stays pending if the supplier says no more. By default 7d, and 32d on Stripe and Lithic."`
	PenaltiesPerDay   int           `default:"10" help:"The most decline penalties for one card in a UTC day."`
	DeclinesToFreeze  int           `default:"10" help:"Declines in 24 hours that freeze a card; 0 for never."`
	Limits            limitSettings `embed:""`
	FreezeEveryWallet bool          `help:"When one wallet is frozen for debt, freeze the workspace's wallets in other currencies too."`
	ReconcileHour     int           `default:"3" help:"The UTC hour of the daily reconciliation."`
	ScheduleInterval  time.Duration `default:"${schedule_interval}" help:"How often to look for due subscriptions, expiries, reconciliations, and events that Lithic failed to deliver."`

	EventRetention time.Duration   `default:"30d" help:"How long events and their deliveries are kept."`
	WebhookRetries []time.Duration `default:"${webhook_retries}" keepempty:"" help:"The wait after each failed attempt at a delivery; empty for no retries."`

	TracesURL     string `placeholder:"URL" help:"An OTLP/HTTP receiver of traces, such as http://collector:4318/v1/traces."`
	TracesPercent int    `default:"100" unit:"%" help:"The whole percentage of requests and jobs that are traced, if there is a receiver."`

	Operators operatorSettings  `embed:""`
	Partners  dashboardSettings `embed:""`
	Stripe    stripeSettings    `embed:""`
	Lithic    lithicSettings    `embed:""`
	Money     railSettings      `embed:""`
	Logging   logSettings       `embed:""`

	sandbox, development, checking bool
	partnerTLS, adminTLS           *tls.Config
}

type logSettings struct {
	LogLevel  string `default:"info" enum:"debug,info,warn,error" help:"The least level that is logged: debug, info, warn or error."`
	LogFormat string `default:"${log_format=json}" enum:"json,text" help:"How lines are written to standard error: json or text."`
}

func (l logSettings) logger() *slog.Logger {
	var level slog.Level
	_ = level.UnmarshalText([]byte(l.LogLevel)) // The parser has checked it.
	options := &slog.HandlerOptions{Level: level}
	if l.LogFormat == "text" {
		return slog.New(slog.NewTextHandler(os.Stderr, options))
	}
	return slog.New(slog.NewJSONHandler(os.Stderr, options))
}

// checkOwn covers the settings that dev does not fill in for itself.
func (s *settings) checkOwn() (c complaints) {
	c.address("addr", s.Addr)
	c.address("admin-addr", s.AdminAddr)
	_, err := s.proxies()
	c.add("trusted-proxies", err)
	c.unless(s.IPRateLimit >= 0, "ip-rate-limit", "must not be negative")
	if s.RedisURL != "" {
		c.add("redis-url", redis.CheckURL(s.RedisURL))
	}
	c.unless(s.DatabaseConnections >= 2, "database-connections", "must be at least 2")
	c.unless(s.MaxRequests >= 0, "max-requests", "must not be negative")
	c.unless(s.Lanes >= 1 && s.Lanes <= 64, "lanes", "must be from 1 to 64")
	c.unless(s.SupplierTimeout > 0 && s.SupplierTimeout <= maxSupplierTimeout, "supplier-timeout", "must be above zero and at most 15s")
	c.unless(s.Workers >= 1 && s.Workers <= 10_000, "workers", "must be from 1 to 10000")
	c.unless(s.OrderAttempts >= 1, "order-attempts", "must be at least 1")
	c.unless(s.OrderBackoff > 0 && s.OrderBackoff <= time.Hour, "order-backoff", "must be above zero and at most 1h")
	c.unless(s.OrderPollInterval > 0, "order-poll-interval", "must be above zero")
	c.unless(s.OrderPollFor > 0, "order-poll-for", "must be above zero")
	c.unless(s.AuthorizationTTL >= 0, "authorization-ttl", "must not be negative")
	c.unless(s.PenaltiesPerDay >= 0, "penalties-per-day", "must not be negative")
	c.unless(s.DeclinesToFreeze >= 0 && s.DeclinesToFreeze <= 1000, "declines-to-freeze", "must be from 0 to 1000")
	s.Limits.policy(&c)
	c.unless(s.ReconcileHour >= 0 && s.ReconcileHour <= 23, "reconcile-hour", "must be from 0 to 23")
	c.unless(s.ScheduleInterval >= 100*time.Millisecond, "schedule-interval", "must be at least 100ms")
	c.unless(s.EventRetention >= time.Second, "event-retention", "must be at least 1s")
	c.unless(!slices.ContainsFunc(s.WebhookRetries, func(wait time.Duration) bool { return wait <= 0 }), "webhook-retries", "must each be above zero")
	c.unless(s.SupplierCalls >= 1 && s.SupplierCalls <= 10_000, "supplier-calls", "must be from 1 to 10000")
	c.unless(s.TracesPercent >= 0 && s.TracesPercent <= 100, "traces-percent", "must be from 0 to 100")
	if s.TracesURL != "" {
		c.httpURL("traces-url", s.TracesURL)
	}
	s.checkSuppliers(&c)
	s.Operators.check(&c)
	s.Partners.check(&c)
	s.Money.checkOwn(&c)
	return c
}

func (s *settings) check() complaints {
	c := s.checkOwn()
	c.database(s.DatabaseURL)
	_, err := seal.NewKeyring(s.EncryptionKeys)
	c.add("encryption-keys", err)
	if s.uses(overHTTP) {
		c.httpURL("supplier-url", s.SupplierURL)
		c.secret("supplier-secret", s.SupplierSecret, "be the one that the supplier or the simulator holds")
	}
	if s.Money.Rail == overHTTP || s.Money.Rail == simulated {
		c.httpURL("rail-url", s.Money.RailURL)
		c.secret("rail-secret", s.Money.RailSecret, "be the one that the processor or the simulator holds")
	}
	return c
}

func (s *settings) proxies() ([]netip.Prefix, error) {
	var ranges []netip.Prefix
	for _, text := range s.TrustedProxies {
		parsed, err := access.ParseRange(text)
		if err != nil {
			return nil, err
		}
		ranges = append(ranges, parsed)
	}
	return ranges, nil
}

// limitSettings are what migrate needs too, to judge the cards that an older release left.
type limitSettings struct {
	OverdraftLimit             string `default:"50.00" help:"How far below zero a wallet's usable balance may go, in its own currency, before it is frozen. A card overdrawn by more gets a ticket."`
	UnmatchedRefundLimit       string `default:"100.00" help:"How far one card's refunds may exceed its settlements, in its own currency, before the rest waits for an operator."`
	UnmatchedRefundWalletLimit string `default:"1000.00" help:"The same for all of a wallet's cards together."`
}

func (l limitSettings) policy(c *complaints) risk.Policy {
	number := func(flag, text string) money.Number {
		n, err := money.ParseNumber(text)
		c.add(flag, err)
		return n
	}
	return risk.Policy{
		Overdraft: number("overdraft-limit", l.OverdraftLimit), CardRefunds: number("unmatched-refund-limit", l.UnmatchedRefundLimit),
		WalletRefunds: number("unmatched-refund-wallet-limit", l.UnmatchedRefundWalletLimit),
	}
}

func (s *settings) riskPolicy() (risk.Policy, error) {
	var bad complaints
	p := s.Limits.policy(&bad)
	p.PenaltiesPerDay, p.DeclinesToFreeze, p.FreezeEveryWallet = s.PenaltiesPerDay, s.DeclinesToFreeze, s.FreezeEveryWallet
	return p, bad.err()
}

func (s *settings) retryPolicy() retry.Policy {
	return retry.Policy{Attempts: s.OrderAttempts, Backoff: s.OrderBackoff, PollInterval: s.OrderPollInterval, PollFor: s.OrderPollFor}
}

func (s *settings) authorizationTTL(kind string) time.Duration {
	const day = 24 * time.Hour
	if kind == stripeSupplier || kind == lithicSupplier {
		return cmp.Or(s.AuthorizationTTL, 32*day) // Each may hold one for a month, and says when it expires.
	}
	return cmp.Or(s.AuthorizationTTL, 7*day)
}
