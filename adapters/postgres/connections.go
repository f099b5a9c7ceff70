package postgres

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
)

var errNotPgx = errors.New("the driver is not pgx")

type transactionKey struct{}

// transaction keeps its connection, so that prepared statements can join it.
type transaction struct {
	bun.Tx
	conn bun.Conn
	jobs *[]jobRow // Their workers are woken after the commit.
}

func transactionOf(ctx context.Context) (tx transaction, found bool) {
	tx, found = ctx.Value(transactionKey{}).(transaction)
	return tx, found
}

// db is the transaction that Atomically put in the context, or else the pool.
func (s *Store) db(ctx context.Context) bun.IDB {
	if tx, ok := transactionOf(ctx); ok {
		return tx.Tx
	}
	return s.pool
}

// Atomically implements backoffice.Transactor. A nested call is a savepoint.
func (s *Store) Atomically(ctx context.Context, do func(ctx context.Context) error) error {
	outer, nested := transactionOf(ctx)
	var db bun.IDB = outer.Tx
	if !nested {
		conn, err := s.pool.Conn(ctx)
		if err != nil {
			return scrub(err)
		}
		defer func() { _ = conn.Close() }()
		db, outer.conn, outer.jobs = conn, conn, new([]jobRow)
		defer func() { s.waker.wake(*outer.jobs) }() // After a rollback they only find nothing.
	}
	// For a savepoint, Bun hands back the outer transaction's context, which lacks the values and the deadline that were added since.
	return scrub(db.RunInTx(ctx, nil, func(_ context.Context, tx bun.Tx) error {
		return do(context.WithValue(ctx, transactionKey{}, transaction{tx, outer.conn, outer.jobs}))
	}))
}

// underneath lends the driver's own connection.
func underneath(conn bun.Conn, use func(*pgx.Conn) error) error {
	return conn.Raw(func(driver any) error {
		switch own := driver.(type) {
		case *stdlib.Conn:
			return use(own.Conn())
		case *poolerConn:
			return use(own.Conn.Conn())
		}
		return errNotPgx
	})
}

func borrow(ctx context.Context, pool *bun.DB, use func(*pgx.Conn) error) error {
	conn, err := pool.Conn(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	return underneath(conn, use)
}

// read runs prepared queries, outside any transaction.
func (s *Store) read(ctx context.Context, batch *bulk.Batch) error {
	return scrub(borrow(ctx, s.preparedPool, func(conn *pgx.Conn) error {
		_, err := batch.Run(ctx, conn)
		return err
	}))
}
