package postgres

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/team"
	"github.com/cardstock/cardstock/core/workspace"
)

const lockNotAvailable = "55P03"

// taken gives the error of each unique index that a caller's own input can hit.
var taken = map[string]error{
	"workspaces_slug_key":        workspace.ErrSlugTaken,
	"card_products_code_key":     card.ErrProductCodeTaken,
	"subscription_products_pkey": subscription.ErrProductCodeTaken,
	"operators_name_key":         access.ErrOperatorNameTaken,
	"operators_email_key":        access.ErrOperatorEmailTaken,
	"people_email_key":           team.ErrEmailTaken,
	"members_person_key":         team.ErrAlreadyMember,
	"payouts_transfer_key":       payout.ErrTransferClaimed,
	"supplier_accounts_id_key":   fault.Invalid("account_id", "belongs to another workspace"),
}

// scrub turns a database error into one that is safe to log, and that says
// whether trying again may help. Other errors pass through.
func scrub(err error) error {
	if _, ours := errors.AsType[*fault.Error](err); ours || err == nil {
		return err
	}
	if passing(err) {
		return fmt.Errorf("%w: %w", fault.ErrUnavailable, err)
	}
	server, ok := errors.AsType[*pgconn.PgError](err)
	switch {
	case !ok:
		return err
	case taken[server.ConstraintName] != nil:
		return taken[server.ConstraintName]
	case strings.HasPrefix(server.Code, "22"), server.Code == "42601": // These messages quote values.
		return fmt.Errorf("postgres refused a value (SQLSTATE %s)", server.Code)
	}
	return fmt.Errorf("postgres: %s (SQLSTATE %s)", server.Message, server.Code)
}

// passing reports whether the fault lies with the connection or the moment, not with what was sent.
func passing(err error) bool {
	if _, ok := errors.AsType[*pgconn.ConnectError](err); ok {
		return true
	}
	if server, ok := errors.AsType[*pgconn.PgError](err); ok {
		switch server.Code[:2] {
		case "08", "25", "40", "53", "57", "58": // Connection, read-only or timed out, deadlock, resources, shutdown, I/O.
			return true
		}
		return server.Code == lockNotAvailable
	}
	for _, cause := range []error{
		driver.ErrBadConn, sql.ErrConnDone, sql.ErrTxDone, io.EOF, io.ErrUnexpectedEOF, pgconn.ErrConnClosed,
		context.Canceled, context.DeadlineExceeded,
	} {
		if errors.Is(err, cause) {
			return true
		}
	}
	_, network := errors.AsType[net.Error](err)
	return network || pgconn.SafeToRetry(err)
}

// orMissing is scrub that turns "no rows" into the given error.
func orMissing(err, missing error) error {
	if errors.Is(err, sql.ErrNoRows) {
		return missing
	}
	return scrub(err)
}
