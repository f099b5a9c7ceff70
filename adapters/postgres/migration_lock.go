package postgres

import (
	"context"
	"errors"
	"time"

	"github.com/uptrace/bun"
)

const (
	// migrationLock is the advisory lock that lets replicas migrate at the same moment. Bun takes none.
	migrationLock      = 0x63617264_73746f63
	migrationLockRetry = 100 * time.Millisecond
)

// lockSession holds the lock until db is closed.
func lockSession(ctx context.Context, db *bun.DB) (release func() error, err error) {
	conn, err := db.Conn(ctx)
	if err != nil {
		return nil, err
	}
	if _, err := conn.ExecContext(ctx, "SELECT pg_advisory_lock(?)", migrationLock); err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	return conn.Close, nil
}

// lockTransaction holds the same lock in a transaction that stays open, which is how to keep one of a pooler's sessions.
// It waits outside the database, or those who wait could take every session from the one who migrates.
func lockTransaction(ctx context.Context, db *bun.DB) (release func() error, err error) {
	for {
		tx, err := db.BeginTx(ctx, nil)
		if err != nil {
			return nil, err
		}
		var locked bool
		err = tx.NewRaw("SELECT pg_try_advisory_xact_lock(?), set_config('idle_in_transaction_session_timeout', '0', true)", migrationLock).
			Scan(ctx, &locked, new(string))
		if err == nil && locked {
			return tx.Rollback, nil
		}
		if err := errors.Join(err, tx.Rollback()); err != nil {
			return nil, err
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(migrationLockRetry):
		}
	}
}
