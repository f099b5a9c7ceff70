package app

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"strings"
	"time"

	"github.com/alecthomas/kong"
	"github.com/google/uuid"
	"go.uber.org/fx"

	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/adapters/redis"
	"github.com/cardstock/cardstock/app/commandline"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/supplier"
)

// checkTimeout bounds all the calls that check one part.
const checkTimeout = time.Minute

type checkCommand struct {
	Serve serveCommand `embed:""`

	Issue         bool   `help:"Also take one card through issue, purchase and close at each supplier. It needs test keys."`
	IssueCurrency string `default:"USD" help:"The currency of that card."`
}

// checkup is one run of the command. It goes on after a problem, so that one run names them all.
type checkup struct {
	*checkCommand
	settings *settings
	extra    extensions
	log      *slog.Logger
	out      io.Writer
	problems int
}

func (cmd *checkCommand) Run(ctx context.Context, chosen *kong.Context, out io.Writer, extra extensions) error {
	s := &cmd.Serve.Settings
	s.checking = true
	bad := cmd.Serve.complete(chosen)
	currency, err := money.ParseCurrency(cmd.IssueCurrency)
	bad.add("issue-currency", err)
	c := &checkup{checkCommand: cmd, settings: s, extra: extra, log: s.Logging.logger(), out: out}
	for _, complaint := range bad {
		c.report("settings", strings.TrimSpace(complaint)+".")
	}
	if len(bad) == 0 {
		c.report("settings", "")
	}

	store, keys := c.database(ctx)
	if store != nil {
		defer func() { _ = store.Close() }()
	}
	c.redis(ctx)
	for _, name := range s.suppliers() {
		var accounts supplier.Accounts
		if store != nil {
			accounts = store.AccountsAt(keys[kindOf(name)])
		}
		c.supplier(ctx, name, accounts, currency)
	}
	c.rail(ctx)
	c.chains(ctx)
	c.signOn(ctx)

	if c.problems > 0 {
		return fmt.Errorf("problems found: %d", c.problems)
	}
	fmt.Fprintln(out, "\nAll is well.")
	return nil
}

// report takes an empty problem if there is none.
func (c *checkup) report(subject, problem string) {
	if problem == "" {
		fmt.Fprintf(c.out, "ok       %s\n", subject)
		return
	}
	c.problems++
	fmt.Fprintf(c.out, "PROBLEM  %s: %s\n", subject, problem)
}

// database returns no store unless the service could use it.
func (c *checkup) database(ctx context.Context) (*postgres.Store, supplierKeys) {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	if c.settings.DatabaseURL == "" || postgres.CheckURL(c.settings.DatabaseURL) != nil {
		return nil, nil // The settings have said so.
	}
	store, err := postgres.Open(ctx, postgres.Config{URL: c.settings.DatabaseURL, Pooler: c.settings.DatabasePooler})
	if err != nil {
		c.report("database", fmt.Sprintf("It cannot be reached: %v. Check --database-url, and that PostgreSQL is running.", err))
		return nil, nil
	}
	var (
		keys   supplierKeys
		missed []string
	)
	if err = store.CheckSchema(ctx); err == nil {
		keys, missed, err = store.SupplierKeys(ctx, list.Map(c.settings.suppliers(), kindOf), true)
	}
	switch {
	case err != nil:
		c.report("database", "It cannot be used: "+err.Error()+".")
		_ = store.Close()
		return nil, nil
	case len(missed) > 0:
		c.report("database", "Some "+missedSuppliers(missed)+".")
	default:
		c.report("database", "")
	}
	return store, keys
}

func (c *checkup) redis(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	url, problem := c.settings.RedisURL, ""
	if url == "" || c.settings.Limiter == custom || redis.CheckURL(url) != nil {
		return
	}
	if err := redis.Try(ctx, url); err != nil {
		problem = fmt.Sprintf("It cannot count requests: %v. Check --redis-url. Until then, each replica would count on its own.", err)
	}
	c.report("Redis", problem)
}

// withPart builds one part as the service would, custom ones included, and uses it while it is started.
func (c *checkup) withPart(ctx context.Context, subject string, populate fx.Option, use func()) {
	parts, err := assemble(ctx, c.settings, listeners{}, c.log, func(error) {}, partsModule(c.settings), fx.Options(c.extra...), populate)
	if err == nil {
		err = parts.Start(ctx)
	}
	if err != nil {
		c.report(subject, "It cannot be set up: "+err.Error()+".")
		return
	}
	defer func() { _ = parts.Stop(ctx) }()
	use()
}

func (c *checkup) rail(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	r := c.settings.Money
	subject := r.Rail + " rail"
	if r.Rail == chainRail || (r.Rail == overHTTP || r.Rail == simulated) && commandline.CheckURL(r.RailURL) != nil {
		return
	}
	if r.Rail == manualRail {
		if len(r.networksWithAddress()) == 0 {
			fmt.Fprintf(c.out, "note     %s: --deposit-addresses has no address, so every invoice would be refused.\n", subject)
		} else {
			c.report(subject, "")
		}
		return
	}
	var via rail.Rail
	c.withPart(ctx, subject, fx.Populate(&via), func() {
		if !c.findings(ctx, subject, via) && !via.ByHand() {
			_, err := via.LookUp(ctx, rail.Transfer{Key: rail.KeyOf(uuid.New()), Workspace: 1, Amount: money.USD.Zero()})
			c.report(subject, unanswered(err, "rail"))
		}
	})
}

// findings reports what an adapter can say of itself, if it can.
func (c *checkup) findings(ctx context.Context, subject string, adapter any) bool {
	checker, ok := adapter.(supplier.Checker)
	if ok {
		for _, found := range checker.Check(ctx) {
			c.report(subject+", "+found.Subject, found.Problem)
		}
	}
	return ok
}

// unanswered words the failure of a look-up at a supplier or a rail, which is told by the prefix of its flags.
func unanswered(err error, flags string) string {
	if err == nil {
		return ""
	}
	return fmt.Sprintf("It gave no valid answer to a look-up: %v. Check that it is running at --%s-url, and that --%[2]s-secret is the secret that it holds.", err, flags)
}
