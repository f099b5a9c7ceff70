package bulk

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

const openingKey = "bulk.opening"

// ThroughPooler marks a connection as having no session. Batches then prepare nothing on it,
// and run the given statements first in each transaction that they begin.
func ThroughPooler(conn *pgx.Conn, first ...string) {
	opening := []step{{sql: "BEGIN"}}
	for _, sql := range first {
		opening = append(opening, step{sql: sql})
	}
	conn.PgConn().CustomData()[openingKey] = opening
}

func (b *Batch) runThroughPooler(ctx context.Context, conn *pgx.Conn, opening []step) (succeeded int, err error) {
	steps, added, ownTransaction := b.steps, 0, false
	switch {
	case conn.PgConn().TxStatus() != 'I': // The transaction has them already.
	case steps[0].sql == "BEGIN":
		steps, added = slices.Concat(opening, steps[1:]), len(opening)-1
	default:
		steps, added, ownTransaction = slices.Concat(opening, steps, []step{{sql: "COMMIT"}}), len(opening), true
	}
	var messages pgconn.Batch
	for _, s := range steps {
		messages.ExecParams(s.sql, s.parameters, nil, binaryFormat, binaryFormat)
	}
	succeeded, err = send(ctx, conn, &messages, steps)
	// A pooler that loses its server says so in an error of its own, which tells nothing of what the server did.
	if said, ok := errors.AsType[*pgconn.PgError](err); ok && (said.Severity == "FATAL" || strings.HasPrefix(said.Code, "08")) {
		err = fmt.Errorf("%w: %w", ErrUnanswered, err)
	}
	if ownTransaction && conn.PgConn().TxStatus() != 'I' { // Or it would keep one of the pooler's sessions.
		if _, err := conn.Exec(ctx, "ROLLBACK"); err != nil {
			_ = conn.Close(ctx)
		}
	}
	return min(max(succeeded-added, 0), len(b.steps)), err
}
