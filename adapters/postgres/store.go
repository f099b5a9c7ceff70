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

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/adapters/internal/together"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/risk"
	"github.com/cardstock/cardstock/core/seal"
)

const (
	quickReadConnections = 4
	quickReadTimeout     = 5 * time.Second
)

// Config says how to reach the database.
type Config struct {
	URL         string
	Connections int                                  // For reads and operators' writes; 16 if zero. The lanes have their own.
	Lanes       int                                  // Groups that commit at once; 2 if zero.
	Keys        *seal.Keyring                        // Needed only to store or read an answer that holds a secret.
	Render      event.Renderer                       // Needed only to commit an event.
	Risk        risk.Policy                          // Needed only to migrate: it decides which of format 1's cards get a ticket.
	Progress    func(step string, done, total int64) // Told how a migration is going, unless it is nil.
	Log         *slog.Logger
	Pooler      bool // The URL is that of a pooler in transaction mode, so nothing may rely on a session.
}

// Store implements every storage port on one database.
type Store struct {
	route        route
	pool         *bun.DB
	lanePool     *bun.DB // Apart, so that slow reads cannot starve writes.
	preparedPool *bun.DB // For the few quick reads that most requests make.
	queue        *river.Client[*sql.Tx]
	keys         *seal.Keyring
	render       event.Renderer
	risk         risk.Policy
	progress     func(step string, done, total int64)
	log          *slog.Logger

	writer      *writer
	waiters     *waiters
	waker       *waker
	directory   *directory
	walletReads *together.Group[*walletRead]
}

// Open connects to the database. It does not look at the schema.
func Open(ctx context.Context, cfg Config) (*Store, error) {
	config, err := parseURL(cfg.URL)
	if err != nil {
		return nil, fmt.Errorf("the database URL %w", err)
	}
	connection, lanes := route{config, cfg.Pooler}, cmp.Or(cfg.Lanes, 2)
	s := &Store{
		route:        connection,
		pool:         openBun(inIndexOrder(connection), cmp.Or(cfg.Connections, 16)),
		lanePool:     openBun(forPrepared(connection), lanes+detourConnections),
		preparedPool: openBun(forPrepared(connection), quickReadConnections),
		keys:         cfg.Keys,
		render:       cfg.Render,
		risk:         cfg.Risk,
		progress:     cfg.Progress,
		log:          cmp.Or(cfg.Log, slog.New(slog.DiscardHandler)),
	}
	s.writer, s.waiters, s.directory = startWriter(lanes, s.commit), startWaiters(s), newDirectory()
	s.waker, s.walletReads = startWaker(s), together.NewGroup(s.readWallets)
	s.queue, err = river.NewClient(riverdatabasesql.New(s.pool.DB), &river.Config{FetchCooldown: fetchCooldown, Logger: s.log})
	if err == nil {
		err = s.greet(ctx)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("connect to PostgreSQL: %w", err), s.Close())
	}
	return s, nil
}

// Close finishes the writes that are waiting, and disconnects.
func (s *Store) Close() error {
	s.waiters.stop()
	s.writer.stop()
	s.waker.stop()
	return errors.Join(s.lanePool.Close(), s.preparedPool.Close(), s.pool.Close())
}
