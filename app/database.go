package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/cardstock/cardstock/adapters/httpapi"
	"github.com/cardstock/cardstock/adapters/postgres"
)

type databaseFlag struct {
	DatabaseURL    string `secret:"" placeholder:"URL" help:"PostgreSQL 14 or later."`
	DatabasePooler bool   `help:"The database URL is that of a pooler in transaction mode, such as PgBouncer."`
}

func (f databaseFlag) withStore(ctx context.Context, use func(*postgres.Store) error) error {
	return f.open(ctx, nil, postgres.Config{}, use)
}

// open adds to the complaints that its caller has.
func (f databaseFlag) open(ctx context.Context, bad complaints, cfg postgres.Config, use func(*postgres.Store) error) error {
	bad.database(f.DatabaseURL)
	if err := bad.err(); err != nil {
		return err
	}
	cfg.URL, cfg.Pooler, cfg.Render = f.DatabaseURL, f.DatabasePooler, httpapi.RenderEvent
	store, err := postgres.Open(ctx, cfg)
	if err != nil {
		return fmt.Errorf("--database-url (CARDSTOCK_DATABASE_URL): %w", err)
	}
	return errors.Join(use(store), store.Close())
}

type migrateCommand struct {
	databaseFlag
	Limits limitSettings `embed:""`

	RenameSupplier string `placeholder:"OLD=NEW" help:"Give one supplier's cards and products to another adapter that reaches the same supplier, such as http=custom."`
}

func (cmd migrateCommand) Run(ctx context.Context, out io.Writer) error {
	old, name, _ := strings.Cut(cmd.RenameSupplier, "=")
	if old, name = kindOf(old), kindOf(name); cmd.RenameSupplier != "" && (old == name || !slices.Contains(supplierKinds, name)) {
		return fmt.Errorf("%s must be OLD=NEW, with two of %s", nameOf("rename-supplier"), strings.Join(supplierKinds, ", "))
	}
	return cmd.migrate(ctx, progressLines(func(line string) { fmt.Fprintln(os.Stderr, line) }), func(store *postgres.Store, applied []string) error {
		for _, name := range applied {
			fmt.Fprintln(out, "applied", name)
		}
		fmt.Fprintln(out, "The schema is up to date.")
		if cmd.RenameSupplier == "" {
			return nil
		}
		if err := store.RenameSupplier(ctx, old, name); err != nil {
			return fmt.Errorf("%s: %w", nameOf("rename-supplier"), err)
		}
		fmt.Fprintf(out, "The cards of %s now belong to %s.\n", old, name)
		return nil
	})
}

func (cmd migrateCommand) migrate(ctx context.Context, report progress, then func(store *postgres.Store, applied []string) error) error {
	var bad complaints
	cfg := postgres.Config{Risk: cmd.Limits.policy(&bad), Progress: report}
	return cmd.open(ctx, bad, cfg, func(store *postgres.Store) error {
		if store.CheckSchema(ctx) == nil { // Migrating takes two more connections, even with nothing to do.
			return then(store, nil)
		}
		applied, err := store.Migrate(ctx)
		if err != nil {
			return err
		}
		return then(store, applied)
	})
}

// progress is told how many of a step's rows are done. The total is zero if the step counts none.
type progress func(step string, done, total int64)

// progressLines shows each step as it starts and ends, and at most once a second in between.
func progressLines(show func(line string)) progress {
	var (
		lastStep string
		shownAt  time.Time
	)
	return func(step string, done, total int64) {
		switch {
		case step == lastStep && done < total && time.Since(shownAt) < time.Second:
			return
		case total == 0:
			show("migrating " + step)
		default:
			show(fmt.Sprintf("migrating %s: %d of %d", step, done, total))
		}
		lastStep, shownAt = step, time.Now()
	}
}
