package postgres

import (
	"cmp"
	"database/sql"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/uptrace/bun"
	"github.com/uptrace/bun/dialect/pgdialect"
)

// route is how connections reach PostgreSQL, and what they set.
type route struct {
	*pgx.ConnConfig
	pooled bool // Through a pooler, so with no session of their own.
}

func (r route) copy() route { return route{r.Copy(), r.pooled} }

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
		// The database refuses a build that writes an older format than its own.
		"cardstock.format": "2",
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

// inIndexOrder keeps a page's cost apart from the statistics. The planner takes a workspace
// that grew since the last ANALYZE for a small one, and would gather and sort all its rows.
func inIndexOrder(connection route) route {
	config := connection.copy()
	config.RuntimeParams["enable_bitmapscan"] = "off"
	return config
}

// forPrepared has each statement planned once, and by index even if its table is still small.
func forPrepared(connection route) route {
	config := inIndexOrder(connection)
	config.RuntimeParams["plan_cache_mode"] = "force_generic_plan"
	for _, name := range []string{"enable_seqscan", "enable_hashjoin", "enable_mergejoin"} {
		config.RuntimeParams[name] = "off"
	}
	return config
}

func openBun(connection route, size int) *bun.DB {
	config := connection.copy()
	// With values inlined, every statement is new, so preparing them would only fill a cache.
	config.DefaultQueryExecMode = pgx.QueryExecModeSimpleProtocol
	// An older replica must keep working after a migration adds a column.
	return bun.NewDB(openSQL(config, size), pgdialect.New(), bun.WithDiscardUnknownColumns())
}

func openSQL(config route, size int) *sql.DB {
	connector := stdlib.GetConnector(*config.ConnConfig)
	if config.pooled {
		connector = throughPooler(config.ConnConfig)
	}
	db := sql.OpenDB(connector)
	db.SetMaxOpenConns(size)
	db.SetMaxIdleConns(size)
	db.SetConnMaxIdleTime(5 * time.Minute)
	return db
}
