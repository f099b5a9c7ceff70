package postgres

import (
	"context"
	"encoding/binary"
	"iter"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

// inAnyWorkspace lets a query probe each workspace's keys in turn.
const inAnyWorkspace = "workspace_id = ANY (ARRAY(SELECT id FROM workspaces))"

// clockSkew is how far an id, which has a replica's time, may be from created_at, which has the database's.
const clockSkew = 5 * time.Minute

// storedAs is a table row that converts to a domain type.
type storedAs[T any] interface{ domain() T }

func from[Row any](db bun.IDB) *bun.SelectQuery { return db.NewSelect().Model((*Row)(nil)) }

func one[Row storedAs[T], T any](ctx context.Context, query *bun.SelectQuery, missing error) (found T, err error) {
	var row Row
	if err := query.Scan(ctx, &row); err != nil {
		return found, orMissing(err, missing)
	}
	return row.domain(), nil
}

func all[Row storedAs[T], T any](ctx context.Context, query *bun.SelectQuery) ([]T, error) {
	var rows []Row
	err := query.Scan(ctx, &rows)
	return list.Map(rows, Row.domain), scrub(err)
}

// paged needs a query in a total order.
func paged[Row storedAs[T], T any](ctx context.Context, query *bun.SelectQuery, request list.Request) (list.Page[T], error) {
	total, err := query.Count(ctx)
	if err != nil {
		return list.Page[T]{}, scrub(err)
	}
	return pageOf[Row](ctx, query, request, total)
}

// searched is paged for a query that must find every row to give any, and so is run only once. The rows' key is a workspace and a UUID.
func searched[Row storedAs[T], T any](
	ctx context.Context, db bun.IDB, ws workspace.ID, query *bun.SelectQuery, request list.Request,
) (page list.Page[T], err error) {
	var (
		ids    []uuid.UUID
		totals []int64
	)
	page.Request = request
	if err := query.ColumnExpr("uuid, count(*) OVER ()").Offset(request.Offset()).Limit(int64(request.PerPage)).Scan(ctx, &ids, &totals); err != nil {
		return page, scrub(err)
	}
	if len(ids) == 0 {
		if request.Page > 1 { // A page past the end has no row to carry the total.
			page.Total, err = query.Count(ctx)
		}
		return page, scrub(err)
	}
	page.Total = totals[0]
	page.Items, err = all[Row](ctx, from[Row](db).Where("workspace_id = ? AND uuid IN (?)", ws, bun.List(ids)).
		OrderExpr("array_position(ARRAY[?]::uuid[], uuid)", bun.List(ids)))
	return page, err
}

// pageOf is paged for a query whose total is known.
func pageOf[Row storedAs[T], T any](ctx context.Context, query *bun.SelectQuery, request list.Request, total int64) (page list.Page[T], err error) {
	page = list.Page[T]{Request: request, Total: total}
	if request.Offset() >= total {
		return page, nil
	}
	// Rows that arrived after the count must not make the page longer than its total.
	page.Items, err = all[Row](ctx, query.Offset(request.Offset()).Limit(min(int64(request.PerPage), page.Total-request.Offset())))
	return page, err
}

// stream yields a query's rows as they arrive, holding its connection meanwhile.
func stream[Row storedAs[T], T any](ctx context.Context, query *bun.SelectQuery) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		var none T
		rows, err := query.Rows(ctx)
		if err != nil {
			yield(none, scrub(err))
			return
		}
		defer func() { _ = rows.Close() }()
		for rows.Next() {
			var row Row
			if err := query.DB().ScanRow(ctx, rows, &row); err != nil {
				yield(none, scrub(err))
				return
			}
			if !yield(row.domain(), nil) {
				return
			}
		}
		if err := rows.Err(); err != nil {
			yield(none, scrub(err))
		}
	}
}

// withID selects one row. With a workspace of zero it probes each workspace's
// keys in turn, which spares the write path an index on the id alone.
func withID(query *bun.SelectQuery, ws workspace.ID, id uuid.UUID) *bun.SelectQuery {
	if ws == 0 {
		return query.Where(inAnyWorkspace+" AND uuid = ?", id)
	}
	return query.Where("workspace_id = ? AND uuid = ?", ws, id)
}

// whereSet filters on a column unless the value is zero.
func whereSet[T comparable](query *bun.SelectQuery, column string, value T) *bun.SelectQuery {
	var zero T
	if value == zero {
		return query
	}
	return query.Where("? = ?", bun.Ident(column), value)
}

func createdIn(query *bun.SelectQuery, window list.Window) *bun.SelectQuery {
	if window.Start != nil {
		query = query.Where("?TableAlias.created_at >= to_timestamp(?)", window.Start.Unix())
	}
	if window.End != nil {
		query = query.Where("?TableAlias.created_at < to_timestamp(?)", window.End.Unix())
	}
	return query
}

// createdByID is createdIn for a table whose key is a UUID that sorts by time, and which then needs no index on created_at.
func createdByID(query *bun.SelectQuery, window list.Window) *bun.SelectQuery {
	firstAt := func(at time.Time) (id uuid.UUID) {
		binary.BigEndian.PutUint64(id[:], uint64(max(0, at.UnixMilli()))<<16)
		return id
	}
	if window.Start != nil {
		query = query.Where("?TableAlias.uuid >= ?", firstAt(window.Start.Add(-clockSkew)))
	}
	if window.End != nil {
		query = query.Where("?TableAlias.uuid < ?", firstAt(window.End.Add(clockSkew)))
	}
	return createdIn(query, window)
}

// hash32 takes any length, so that a damaged value fails a comparison rather than panics.
func hash32(stored []byte) (hash [32]byte) {
	if len(stored) == len(hash) {
		copy(hash[:], stored)
	}
	return hash
}
