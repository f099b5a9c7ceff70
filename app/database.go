package app

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/cardstock/cardstock/adapters/httpapi"
	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/core/verify"
)

type databaseFlag struct {
	DatabaseURL string `placeholder:"URL" help:"PostgreSQL 14 or later."`
}

func (f databaseFlag) withStore(ctx context.Context, use func(*postgres.Store) error) error {
	var bad complaints
	bad.database(f.DatabaseURL)
	if err := bad.err(); err != nil {
		return err
	}
	store, err := postgres.Open(ctx, postgres.Config{URL: f.DatabaseURL, Render: httpapi.RenderEvent})
	if err != nil {
		return fmt.Errorf("--database-url (CARDSTOCK_DATABASE_URL): %w", err)
	}
	return errors.Join(use(store), store.Close())
}

type migrateCommand struct{ databaseFlag }

func (cmd migrateCommand) Run(ctx context.Context, out io.Writer) error {
	return cmd.withStore(ctx, func(store *postgres.Store) error {
		applied, err := store.Migrate(ctx)
		if err != nil {
			return err
		}
		for _, name := range applied {
			fmt.Fprintln(out, "applied", name)
		}
		fmt.Fprintln(out, "The schema is up to date.")
		return nil
	})
}

type verifyCommand struct{ databaseFlag }

func (cmd verifyCommand) Run(ctx context.Context, out io.Writer) error {
	return cmd.withStore(ctx, func(store *postgres.Store) error {
		if err := store.CheckSchema(ctx); err != nil {
			return err
		}
		ids, err := store.WorkspaceIDs(ctx)
		if err != nil {
			return err
		}
		var (
			total      int64
			violations []error
		)
		for _, ws := range ids {
			rows, err := verify.Workspace(ctx, store, ws, nil)
			if _, wrong := errors.AsType[*verify.Violation](err); wrong {
				violations = append(violations, err)
			} else if err != nil {
				return errors.Join(append(violations, err)...)
			}
			total += rows
		}
		if len(violations) > 0 {
			return fmt.Errorf("the books are wrong:\n%w", errors.Join(violations...))
		}
		fmt.Fprintf(out, "The books are right. Workspaces: %d. Ledger rows: %d.\n", len(ids), total)
		return nil
	})
}
