package postgres

import (
	"context"
	"iter"

	"github.com/google/uuid"
	"github.com/uptrace/bun"
	"github.com/uptrace/bun/schema"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

// keySet is the keys of some rows, each led by its workspace.
type keySet [][]any

func (k *keySet) add(ws workspace.ID, parts ...any) { *k = append(*k, append([]any{ws}, parts...)) }

func (k *keySet) addID(ws workspace.ID, id uuid.UUID) {
	if id != uuid.Nil {
		k.add(ws, id)
	}
}

// AppendQuery spells the keys as a VALUES list. PostgreSQL plans that as one
// join, where a plain IN list of rows becomes a tree of ORs.
func (k keySet) AppendQuery(gen schema.QueryGen, b []byte) ([]byte, error) {
	b = append(b, "VALUES "...)
	for i, key := range k {
		if i > 0 {
			b = append(b, ',')
		}
		separator := byte('(')
		for _, part := range key {
			b = gen.Append(append(b, separator), part)
			separator = ','
			switch part.(type) {
			case uuid.UUID:
				b = append(b, "::uuid"...)
			case []byte:
				b = append(b, "::bytea"...)
			}
		}
		b = append(b, ')')
	}
	return b, nil
}

func (k *keySet) addName(ws workspace.ID, name string) {
	if name != "" {
		k.add(ws, name)
	}
}

// withKeys selects the rows whose workspace and columns are among the keys, of which there must be some.
func withKeys[Row any](db bun.IDB, columns string, keys keySet) *bun.SelectQuery {
	return from[Row](db).Where("(workspace_id, ?) IN (?)", bun.Safe(columns), keys)
}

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
	page := list.Page[T]{Request: request, Total: total}
	if err != nil || request.Offset() >= page.Total {
		return page, scrub(err)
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
		return query.Where("workspace_id = ANY (ARRAY(SELECT id FROM workspaces)) AND uuid = ?", id)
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

// hash32 takes any length, so that a damaged value fails a comparison rather than panics.
func hash32(stored []byte) (hash [32]byte) {
	if len(stored) == len(hash) {
		copy(hash[:], stored)
	}
	return hash
}
