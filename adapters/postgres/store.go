// Package postgres implements the storage ports with Bun, and the job queue
// with River. Bun inlines values in its SQL, so no query is ever logged.
package postgres

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
	"github.com/uptrace/bun"
	"github.com/uptrace/bun/dialect/pgdialect"

	"github.com/cardstock/cardstock/adapters/internal/together"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/seal"
)

const (
	quickReadConnections = 4
	quickReadTimeout     = 5 * time.Second
)

// Config says how to reach the database.
type Config struct {
	URL         string
	Connections int            // For reads and operators' writes; 16 if zero. The lanes have their own.
	Lanes       int            // Groups that commit at once; 2 if zero.
	Keys        *seal.Keyring  // Needed only to store or read an answer that holds a secret.
	Render      event.Renderer // Needed only to commit an event.
	Log         *slog.Logger
}

// Store implements every storage port on one database.
type Store struct {
	connection   *pgx.ConnConfig
	pool         *bun.DB
	lanePool     *bun.DB // Apart, so that slow reads cannot starve writes.
	preparedPool *bun.DB // For the few quick reads that most requests make.
	queue        *river.Client[*sql.Tx]
	keys         *seal.Keyring
	render       event.Renderer
	log          *slog.Logger

	writer      *writer
	waiters     *waiters
	waker       *waker
	directory   *directory
	walletReads *together.Group[*walletRead]
}

// CheckURL says what is wrong with a connection string, without repeating it.
func CheckURL(url string) error {
	_, err := parseURL(url)
	return err
}

func parseURL(url string) (*pgx.ConnConfig, error) {
	config, err := pgx.ParseConfig(url)
	if err != nil {
		return nil, errors.New("is not a PostgreSQL URL, such as postgres://user:password@host:5432/database")
	}
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, 5*time.Second)
	for name, value := range map[string]string{
		"application_name": "cardstock",
		"timezone":         "UTC",
		"client_encoding":  "UTF8",
		// Bun's quoting is only safe with this on.
		"standard_conforming_strings": "on",
		// Taking a lock and then reading what it guards relies on each statement seeing the latest commit.
		"default_transaction_isolation": "read committed",
		// Compiling takes longer than any query here that it would apply to.
		"jit":          "off",
		"lock_timeout": "5s",
		// Frees the locks of a replica that vanished without closing its connections.
		"idle_in_transaction_session_timeout": "15s",
	} {
		config.RuntimeParams[name] = value
	}
	return config, nil
}

// Open connects to the database. It does not look at the schema.
func Open(ctx context.Context, cfg Config) (*Store, error) {
	connection, err := parseURL(cfg.URL)
	if err != nil {
		return nil, fmt.Errorf("the database URL %w", err)
	}
	lanes := cmp.Or(cfg.Lanes, 2)
	s := &Store{
		connection:   connection,
		pool:         openBun(connection, cmp.Or(cfg.Connections, 16)),
		lanePool:     openBun(forPrepared(connection), lanes+detourConnections),
		preparedPool: openBun(forPrepared(connection), quickReadConnections),
		keys:         cfg.Keys,
		render:       cfg.Render,
		log:          cmp.Or(cfg.Log, slog.New(slog.DiscardHandler)),
	}
	s.writer, s.waiters, s.directory = startWriter(lanes, s.commit), startWaiters(s), newDirectory()
	s.waker, s.walletReads = startWaker(s), together.NewGroup(s.readWallets)
	s.queue, err = river.NewClient(riverdatabasesql.New(s.pool.DB), &river.Config{FetchCooldown: fetchCooldown, Logger: s.log})
	if err == nil {
		err = s.pool.PingContext(ctx)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("connect to PostgreSQL: %w", err), s.Close())
	}
	return s, nil
}

// forPrepared has each statement planned once, and by index even if its table is still small.
func forPrepared(connection *pgx.ConnConfig) *pgx.ConnConfig {
	config := connection.Copy()
	config.RuntimeParams["plan_cache_mode"] = "force_generic_plan"
	for _, name := range []string{"enable_seqscan", "enable_bitmapscan", "enable_hashjoin", "enable_mergejoin"} {
		config.RuntimeParams[name] = "off"
	}
	return config
}

func openBun(connection *pgx.ConnConfig, size int) *bun.DB {
	config := connection.Copy()
	// With values inlined, every statement is new, so preparing them would only fill a cache.
	config.DefaultQueryExecMode = pgx.QueryExecModeSimpleProtocol
	// An older replica must keep working after a migration adds a column.
	return bun.NewDB(openSQL(config, size), pgdialect.New(), bun.WithDiscardUnknownColumns())
}

func openSQL(config *pgx.ConnConfig, size int) *sql.DB {
	db := stdlib.OpenDB(*config)
	db.SetMaxOpenConns(size)
	db.SetMaxIdleConns(size)
	db.SetConnMaxIdleTime(5 * time.Minute)
	return db
}

// Close finishes the writes that are waiting, and disconnects.
func (s *Store) Close() error {
	s.waiters.stop()
	s.writer.stop()
	s.waker.stop()
	return errors.Join(s.lanePool.Close(), s.preparedPool.Close(), s.pool.Close())
}
