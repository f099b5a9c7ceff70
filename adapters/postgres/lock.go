package postgres

import (
	"cmp"
	"slices"
	"time"

	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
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
}

func (r headRow) domain() ledger.Head {
	return ledger.Head{Workspace: r.ID, LastID: r.LastRowID, LastHash: hash32(r.LastRowHash), LastAt: r.LastRowAt}
}

type lockedRow struct {
	headRow
	Suspended bool
	Now       time.Time
}

var lockHeads = map[lockMode]bulk.Lookup[byWorkspace, lockedRow]{skipLocked: lockQuery(" SKIP LOCKED"), waitForLock: lockQuery("")}

// lockQuery reads the clock in an outer query, so that it is read after any wait for the lock.
func lockQuery(option string) bulk.Lookup[byWorkspace, lockedRow] {
	return bulk.Select[byWorkspace, lockedRow](`
		SELECT *, clock_timestamp() AS now FROM (SELECT * FROM workspaces WHERE id = k.workspace_id FOR NO KEY UPDATE` + option + `) AS locked`)
}

// lock takes the workspaces' row locks in id order, which rules out deadlocks between groups.
// What they guard must be read by later statements, since this one's snapshot is older than its locks.
func (l *loader) lock(batch *bulk.Batch, group []*call, mode lockMode) {
	keys := make([]byWorkspace, len(group))
	for i, c := range group {
		keys[i].WorkspaceID = c.workspace
	}
	slices.SortFunc(keys, func(a, b byWorkspace) int { return cmp.Compare(a.WorkspaceID, b.WorkspaceID) })
	lockHeads[mode].Add(batch, slices.Compact(keys), func(r lockedRow) {
		l.records[r.ID], l.now = &books.Records{Head: r.domain(), LastEventID: r.LastEventID, Suspended: r.Suspended}, r.Now
	})
}
