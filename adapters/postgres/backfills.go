package postgres

import (
	"context"
	"fmt"

	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/workspace"
)

// backfillBatch bounds the rows of one transaction, and so the work that a crash loses.
const backfillBatch = 2000

// backfill is work that a migration left to be done in batches, in the order of a table's primary key.
type backfill struct {
	name  string
	table bun.Ident
	key   bun.Ident // The column after workspace_id.
	where bun.Safe  // The rows that need it.
	// do commits what it does in tx together with the progress. Whatever it does elsewhere must be safe to repeat.
	do func(ctx context.Context, tx bun.Tx, batch []backfillKey) error
}

type backfillKey struct {
	WorkspaceID workspace.ID
	Key         string
}

type backfillRow struct {
	bun.BaseModel `bun:"table:backfills"`

	Name          string `bun:",pk"`
	Done          int64
	LastWorkspace workspace.ID
	LastKey       string `bun:",nullzero"`
}

func (s *Store) runBackfills(ctx context.Context, db *bun.DB) error {
	for _, b := range s.formatTwoBackfills() {
		at := backfillRow{Name: b.name}
		err := db.NewSelect().Model(&at).WherePK().Scan(ctx)
		if err == nil {
			err = s.runBackfill(ctx, db, b, &at)
		}
		if err = orMissing(err, nil); err != nil {
			return fmt.Errorf("migrate the %s: %w", b.name, err)
		}
	}
	return nil
}

func (s *Store) runBackfill(ctx context.Context, db *bun.DB, b backfill, at *backfillRow) error {
	left := func() *bun.SelectQuery {
		query := db.NewSelect().TableExpr("?", b.table).Where("?", b.where)
		if at.LastWorkspace != 0 {
			query = query.Where("(workspace_id, ?) > (?, ?)", b.key, at.LastWorkspace, at.LastKey)
		}
		return query
	}
	remaining, err := left().Count(ctx)
	for total := at.Done + remaining; err == nil; {
		s.report(b.name, at.Done, total)
		var batch []backfillKey
		err = left().ColumnExpr("workspace_id, ?::text AS key", b.key).OrderExpr("workspace_id, ?", b.key).Limit(backfillBatch).Scan(ctx, &batch)
		if err != nil {
			break
		}
		if len(batch) == 0 {
			_, err = db.NewDelete().Model(at).WherePK().Exec(ctx)
			break
		}
		err = db.RunInTx(ctx, nil, func(ctx context.Context, tx bun.Tx) error {
			if err := b.do(ctx, tx, batch); err != nil {
				return err
			}
			last := batch[len(batch)-1]
			at.Done, at.LastWorkspace, at.LastKey = at.Done+int64(len(batch)), last.WorkspaceID, last.Key
			_, err := tx.NewUpdate().Model(at).WherePK().Returning("NULL").Exec(ctx)
			return err
		})
	}
	return err
}
