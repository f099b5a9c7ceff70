package postgres

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
)

// A pooler in transaction mode lends each transaction any of its sessions, and then lends that session to someone else.
// So what a direct connection sets once, at start-up, is set here in every transaction, and ends with it.

// readCommitted stands in for default_transaction_isolation, which comes too late for a transaction that has begun.
const readCommitted = "SET TRANSACTION ISOLATION LEVEL READ COMMITTED"

// atStartUp are the parameters that still go to the pooler, which applies them to each session that it lends.
// The first two must hold before a statement is parsed, and options is not a setting. application_name is not among them:
// PgBouncer leaves it in the session for a client that gives none, whom the guard would then take for an outdated build.
var atStartUp = []string{"client_encoding", "standard_conforming_strings", "options", "timezone"}

// sessionless is the part of a configuration that a pooler takes.
func sessionless(connection *pgx.ConnConfig) *pgx.ConnConfig {
	config := connection.Copy()
	config.DefaultQueryExecMode = pgx.QueryExecModeSimpleProtocol
	maps.DeleteFunc(config.RuntimeParams, func(name, _ string) bool { return !slices.Contains(atStartUp, name) })
	return config
}

// setLocally is a statement that applies start-up parameters, the URL's own among them, until the transaction ends.
func setLocally(parameters map[string]string) string {
	quote := strings.NewReplacer("'", "''").Replace
	var calls []string
	for _, name := range slices.Sorted(maps.Keys(parameters)) {
		if !slices.Contains(atStartUp, name) {
			calls = append(calls, fmt.Sprintf("set_config('%s', '%s', true)", quote(name), quote(parameters[name])))
		}
	}
	return "SELECT " + strings.Join(calls, ", ")
}

type poolerConnector struct {
	driver.Connector
	settings string
}

func throughPooler(config *pgx.ConnConfig) driver.Connector {
	return poolerConnector{stdlib.GetConnector(*sessionless(config)), setLocally(config.RuntimeParams)}
}

func (c poolerConnector) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := c.Connector.Connect(ctx)
	if err != nil {
		return nil, err
	}
	own, ok := conn.(*stdlib.Conn)
	if !ok {
		return nil, errors.Join(errNotPgx, conn.Close())
	}
	bulk.ThroughPooler(own.Conn(), readCommitted, c.settings)
	return &poolerConn{own, c.settings}, nil
}

// poolerConn puts the settings first in each transaction. A lone statement is sent in one message with them,
// which PostgreSQL runs as one transaction, so it takes no more round trips than it does on a direct connection.
type poolerConn struct {
	*stdlib.Conn
	settings string
}

func (c *poolerConn) inTransaction() bool { return c.Conn.Conn().PgConn().TxStatus() != 'I' }

func (c *poolerConn) BeginTx(ctx context.Context, options driver.TxOptions) (driver.Tx, error) {
	if sql.IsolationLevel(options.Isolation) == sql.LevelDefault {
		options.Isolation = driver.IsolationLevel(sql.LevelReadCommitted)
	}
	tx, err := c.Conn.BeginTx(ctx, options)
	if err != nil {
		return nil, err
	}
	if _, err := c.Conn.ExecContext(ctx, c.settings, nil); err != nil {
		_ = tx.Rollback() // If that fails, pgx closes the connection.
		return nil, err
	}
	return tx, nil
}

func (c *poolerConn) ExecContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Result, error) {
	if !c.inTransaction() {
		query = readCommitted + ";" + c.settings + ";" + query
	}
	return c.Conn.ExecContext(ctx, query, args)
}

func (c *poolerConn) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Rows, error) {
	conn := c.Conn.Conn()
	if c.inTransaction() || conn.IsClosed() {
		return c.Conn.QueryContext(ctx, query, args)
	}
	values := make([]any, len(args))
	for i, arg := range args {
		values[i] = arg.Value
	}
	var batch pgx.Batch
	batch.Queue(readCommitted)
	batch.Queue(c.settings)
	batch.Queue(query, values...)
	rows, err := lastRowsOf(ctx, conn, &batch)
	if pgconn.SafeToRetry(err) {
		return nil, driver.ErrBadConn
	}
	return rows, err
}

func (c *poolerConn) PrepareContext(context.Context, string) (driver.Stmt, error) {
	return nil, errors.New("a statement cannot be prepared through a pooler")
}
