package postgres

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/uptrace/bun"
)

const reindexChore = "reindex_queue"

// reindexQueue rebuilds the queue's indexes, which bloat. It stands in for River's reindexer, which runs under our
// lock_timeout and a deadline of a minute: behind a backup it gave up, left a half-built index, and skipped that one ever after.
func (s *Store) reindexQueue(ctx context.Context) error {
	err := s.eachQueueIndex(ctx, "REINDEX INDEX CONCURRENTLY ", "i.indisvalid AND c.relname IN (?)", bun.List(river.ReindexerIndexNamesDefault()))
	return errors.Join(err, s.dropLeftoverIndexes(ctx))
}

// dropLeftoverIndexes removes what an interrupted rebuild left. No query uses such an index, but writes may still maintain it.
func (s *Store) dropLeftoverIndexes(ctx context.Context) error {
	return s.eachQueueIndex(ctx, "DROP INDEX CONCURRENTLY IF EXISTS ", "NOT i.indisvalid AND c.relname ~ '_cc(new|old)[0-9]*$'")
}

// eachQueueIndex runs a command on some of the queue's indexes. It does nothing while someone builds one: that one is
// invalid until it is done, and the two commands would deadlock. Another role's build does not show its table.
func (s *Store) eachQueueIndex(ctx context.Context, command, condition string, args ...any) error {
	var names []string
	err := s.pool.NewRaw(`
		SELECT format('%s.%I', c.relnamespace::regnamespace, c.relname) FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid
		WHERE i.indrelid = 'river_job'::regclass AND `+condition+` AND NOT EXISTS (
			SELECT FROM pg_stat_progress_create_index p WHERE p.datname = current_database() AND coalesce(p.relid, i.indrelid) = i.indrelid)
		ORDER BY 1`, args...).Scan(ctx, &names)
	if err != nil || len(names) == 0 {
		return scrub(err)
	}

	// These commands wait for every older transaction, and hold up no read or write meanwhile.
	config := s.route.Copy()
	config.RuntimeParams["lock_timeout"] = "0"
	if s.route.pooled { // They cannot run in a transaction, so there they have the server's own settings.
		config = sessionless(config)
	}
	conn, err := pgx.ConnectConfig(ctx, config)
	if err != nil {
		return scrub(err)
	}
	defer func() { _ = conn.Close(ctx) }()
	for _, name := range names {
		if _, err := conn.Exec(ctx, command+name); err != nil {
			return scrub(err)
		}
	}
	return nil
}
