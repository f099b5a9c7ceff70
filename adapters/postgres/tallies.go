package postgres

import (
	"context"
	"slices"

	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

// Ledger rows and events have gapless ids, and never change. The commit that fills a block of
// ids tallies it, so that a filtered list can count and skip blocks without reading their rows.

// blockSize is part of the stored data: block n is the ids above n*blockSize, up to (n+1)*blockSize.
const blockSize = 4096

type block struct {
	WorkspaceID workspace.ID
	Number      int64
	After, Last int64
}

var (
	// A reference is tallied only where it has enough rows to be slow to count. The nil UUID stands for all rows.
	tallyLedger = bulk.Each[block](`
		INSERT INTO ledger_tallies (workspace_id, block, reference_uuid, reason_code, reference_type, total)
		SELECT k.workspace_id, k.number, tally.* FROM k, LATERAL (
			SELECT reference, reason_code, reference_type, count(*) FROM (
				SELECT reference, reason_code, coalesce(reference_type, '') AS reference_type, count(*) OVER (PARTITION BY reference) AS alike
				FROM ledger_rows, unnest(ARRAY[reference_uuid, '00000000-0000-0000-0000-000000000000']) AS reference
				WHERE workspace_id = k.workspace_id AND id > k.after AND id <= k.last AND reference IS NOT NULL) AS counted
			WHERE alike >= 16 GROUP BY 1, 2, 3) AS tally`)
	tallyEvents = bulk.Each[block](`
		INSERT INTO event_tallies (workspace_id, block, type, total, created_at)
		SELECT k.workspace_id, k.number, tally.* FROM k, LATERAL (
			SELECT type, count(*), max(max(created_at)) OVER () FROM events
			WHERE workspace_id = k.workspace_id AND id > k.after AND id <= k.last GROUP BY 1) AS tally`)
)

// noteFilled adds the block that an id fills, if it fills one.
func noteFilled(blocks *[]block, ws workspace.ID, id int64) {
	if id%blockSize == 0 {
		*blocks = append(*blocks, block{ws, id/blockSize - 1, id - blockSize, id})
	}
}

// idRange is the ids after After, up to and including Last.
type idRange struct{ After, Last int64 }

// after narrows the range to what follows an id, if one is given. An empty range has equal ends.
func (r idRange) after(id *int64) idRange {
	if id != nil {
		r.After = max(r.After, *id)
	}
	return idRange{min(r.After, r.Last), r.Last}
}

// gapless is a list of the rows in a range of ids.
type gapless struct {
	ids         idRange
	oldestFirst bool
	matching    *bun.SelectQuery
	// For a filtered list: a query of the sum of the matching tallies, or NULL if there are no tallies at all;
	// and, if matching will not do, one of the rows to count instead.
	tallied, counted *bun.SelectQuery
}

type blockTotal struct{ Block, Total int64 }

func gaplessPage[Row storedAs[T], T any](ctx context.Context, g gapless, request list.Request) (page list.Page[T], err error) {
	page.Request = request
	ids, skip := g.ids, request.Offset()
	switch {
	case g.tallied != nil:
		blocks, err := g.countBlocks(ctx)
		if err != nil {
			return page, err
		}
		page.Total, ids, skip = g.locate(blocks, request)
	case g.oldestFirst: // Every id is a match, so the total and the page's place are arithmetic.
		page.Total, ids.After, skip = ids.Last-ids.After, ids.After+min(skip, ids.Last), 0
	default:
		page.Total, ids.Last, skip = ids.Last-ids.After, ids.Last-skip, 0
	}
	if request.Offset() >= page.Total {
		return page, nil
	}
	direction := "id DESC"
	if g.oldestFirst {
		direction = "id"
	}
	page.Items, err = all[Row](ctx, within(g.matching, ids).Order(direction).Offset(skip).Limit(int64(request.PerPage)))
	return page, err
}

func within(query *bun.SelectQuery, ids idRange) *bun.SelectQuery {
	return query.Where("id > ? AND id <= ?", ids.After, ids.Last)
}

// countBlocks returns the blocks that have matches, oldest first. One that the range cuts, or that has no tally, is counted.
func (g gapless) countBlocks(ctx context.Context) (blocks []blockTotal, err error) {
	counted := g.counted
	if counted == nil {
		counted = g.matching.Clone()
	}
	counted.ColumnExpr("count(*)").Where("id > greatest(b * ?0, ?1) AND id <= least(b * ?0 + ?0, ?2)", blockSize, g.ids.After, g.ids.Last)
	err = g.matching.NewRaw(`
		SELECT * FROM (
			SELECT b AS block, coalesce(CASE WHEN b * ?0 >= ?1 AND b * ?0 + ?0 <= ?2 THEN (?3) END, (?4)) AS total
			FROM generate_series(?1::bigint / ?0, (?2::bigint - 1) / ?0) AS b OFFSET 0) AS blocks
		WHERE total > 0 ORDER BY block`,
		blockSize, g.ids.After, g.ids.Last, g.tallied.Where("block = b"), counted).Scan(ctx, &blocks)
	return blocks, scrub(err)
}

// locate returns the total, the ids of the blocks that hold a page, and how many matches in those come before it.
func (g gapless) locate(blocks []blockTotal, request list.Request) (total int64, ids idRange, skip int64) {
	if !g.oldestFirst {
		slices.Reverse(blocks)
	}
	var holding []int64
	for _, b := range blocks {
		if before := request.Offset() - total; before < b.Total && before > -int64(request.PerPage) {
			if holding = append(holding, b.Block); len(holding) == 1 {
				skip = before
			}
		}
		total += b.Total
	}
	if len(holding) > 0 {
		ids = idRange{max(g.ids.After, slices.Min(holding)*blockSize), min(g.ids.Last, (slices.Max(holding)+1)*blockSize)}
	}
	return total, ids, skip
}
