package postgres

import (
	"context"
	"database/sql"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/uptrace/bun"
)

// backUp holds an old snapshot, as pg_dump does, which a concurrent rebuild must outwait.
func backUp(t *testing.T, s *Store) bun.Tx {
	tx, err := s.pool.BeginTx(t.Context(), &sql.TxOptions{Isolation: sql.LevelRepeatableRead})
	require.NoError(t, err)
	_, err = tx.ExecContext(t.Context(), "SET LOCAL idle_in_transaction_session_timeout = 0; SELECT 1")
	require.NoError(t, err)
	return tx
}

func invalidIndexes(t *testing.T, s *Store) (names []string) {
	require.NoError(t, s.pool.NewRaw("SELECT indexrelid::regclass::text FROM pg_index WHERE NOT indisvalid ORDER BY 1").Scan(t.Context(), &names))
	return names
}

func TestReindexingOutwaitsTheLockTimeoutAndIsNotTakenForALeftover(t *testing.T) {
	s := openStore(t)
	s.route.RuntimeParams["lock_timeout"] = "20ms" // What a new connection would inherit.
	const ids = "SELECT indexrelid::bigint FROM pg_index WHERE indrelid = 'river_job'::regclass"
	var before, after []int64
	require.NoError(t, s.pool.NewRaw(ids).Scan(t.Context(), &before))

	backup, done := backUp(t, s), make(chan error, 1)
	go func() { done <- s.reindexQueue(t.Context()) }()
	require.Eventually(t, func() (waited bool) {
		err := s.pool.NewRaw("SELECT EXISTS (SELECT FROM pg_locks WHERE locktype = 'virtualxid' AND waitstart < now() - interval '200ms')").Scan(t.Context(), &waited)
		return err == nil && waited
	}, 30*time.Second, 10*time.Millisecond)
	require.NoError(t, s.dropLeftoverIndexes(t.Context()))
	require.Equal(t, []string{"river_job_kind_ccnew"}, invalidIndexes(t, s))

	require.NoError(t, backup.Rollback())
	require.NoError(t, <-done)
	assert.Empty(t, invalidIndexes(t, s))
	require.NoError(t, s.pool.NewRaw(ids).Scan(t.Context(), &after))
	require.Len(t, after, len(before))
	for _, id := range before {
		assert.NotContains(t, after, id, "each index is a new one")
	}
}

func TestWorkersDropWhatAFailedReindexLeftAndNothingElse(t *testing.T) {
	s := openStore(t)
	backup := backUp(t, s)
	impatient := s.route.copy()
	impatient.RuntimeParams["lock_timeout"] = "20ms"
	db := openBun(impatient, 1)
	t.Cleanup(func() {
		_, err := db.ExecContext(context.Background(), "SET lock_timeout = 0; DROP INDEX someone_elses")
		assert.NoError(t, err)
		assert.NoError(t, db.Close())
	})
	const reindex = "REINDEX INDEX CONCURRENTLY river_job_pkey"
	for _, statement := range []string{reindex, reindex, "CREATE INDEX CONCURRENTLY someone_elses ON river_job (queue)"} {
		_, err := db.ExecContext(t.Context(), statement)
		require.True(t, isLockTimeout(err), err)
	}
	require.NoError(t, backup.Rollback())
	require.Equal(t, []string{"river_job_pkey_ccnew", "river_job_pkey_ccnew1", "someone_elses"}, invalidIndexes(t, s))

	startWorkers(t, s, WorkerConfig{})
	require.Eventually(t, func() bool { return len(invalidIndexes(t, s)) == 1 }, 30*time.Second, 10*time.Millisecond)
	assert.Equal(t, []string{"someone_elses"}, invalidIndexes(t, s))
}

func TestReindexingIsDueAtTheNextMidnightUTC(t *testing.T) {
	first := time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)
	assert.Equal(t, first, midnight{}.Next(first.Add(-time.Hour)))
	assert.Equal(t, first.AddDate(0, 0, 1), midnight{}.Next(first))
}
