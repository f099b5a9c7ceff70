package postgres

import (
	"context"
	"slices"
	"time"

	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/workspace"
)

type headRow struct {
	bun.BaseModel `bun:"table:workspaces,alias:w"`

	ID          workspace.ID `bun:",pk"`
	LastRowID   int64
	LastRowHash []byte
	LastRowAt   time.Time `bun:",nullzero"`
	LastEventID int64
	Now         time.Time `bun:",scanonly"`
}

func (r headRow) domain() ledger.Head {
	return ledger.Head{Workspace: r.ID, LastID: r.LastRowID, LastHash: hash32(r.LastRowHash), LastAt: r.LastRowAt}
}

// lock takes the workspaces' row locks in id order, which rules out deadlocks between groups.
func lock(ctx context.Context, tx bun.Tx, group []*call, mode lockMode) (*loader, error) {
	ids := make([]workspace.ID, len(group))
	for i, c := range group {
		ids[i] = c.workspace
	}
	slices.Sort(ids)
	strength := "NO KEY UPDATE"
	if mode == skipLocked {
		strength += " SKIP LOCKED"
	}
	var heads []headRow
	locked := tx.NewSelect().Model((*headRow)(nil)).Where("id IN (?)", bun.List(slices.Compact(ids))).Order("id").For(strength)
	// The clock is read in an outer query, so that it is read after any wait for a lock.
	if err := tx.NewRaw("SELECT *, clock_timestamp() AS now FROM (?) AS locked", locked).Scan(ctx, &heads); err != nil {
		return nil, err
	}
	l := &loader{tx: tx, records: make(map[workspace.ID]*books.Records, len(heads))}
	for _, head := range heads {
		l.records[head.ID], l.now = &books.Records{Head: head.domain(), LastEventID: head.LastEventID}, head.Now
	}
	return l, nil
}
