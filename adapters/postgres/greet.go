package postgres

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

const poolerAdvice = "if the URL is that of a pooler such as PgBouncer, add --database-pooler (CARDSTOCK_DATABASE_POOLER=true)"

// greet makes the first connection, and fails unless the settings reach PostgreSQL.
func (s *Store) greet(ctx context.Context) error {
	var format sql.NullString
	err := s.pool.QueryRowContext(ctx, "SELECT current_setting('cardstock.format', true)").Scan(&format)
	arrived := format.String == s.route.RuntimeParams["cardstock.format"]
	if server, ok := errors.AsType[*pgconn.PgError](err); ok && !s.route.pooled && strings.Contains(server.Message, "unsupported startup parameter") {
		return fmt.Errorf("%w; %s", err, poolerAdvice)
	}
	switch {
	case err != nil || arrived:
		return err
	case s.route.pooled:
		return errors.New("the pooler does not keep a transaction's settings")
	}
	return errors.New("the connection's start-up parameters were ignored; " + poolerAdvice)
}
