package postgres

import (
	"context"
	"time"

	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

type earningRow struct {
	Day        time.Time
	Currency   money.Currency
	ReasonCode ledger.Reason
	Amount     int64
}

func (r earningRow) domain() ledger.Earning {
	return ledger.Earning{Day: r.Day, Reason: r.ReasonCode, Amount: r.Currency.Minor(r.Amount)}
}

// Revenue implements backoffice.Earnings. It reads only each workspace's range of ids for the span.
func (s *Store) Revenue(ctx context.Context, ws workspace.ID, span list.Span) ([]ledger.Earning, error) {
	query := s.db(ctx).NewSelect().
		ColumnExpr("date_trunc('day', r.created_at, 'UTC') AS day, currency, reason_code").
		ColumnExpr("sum(CASE direction WHEN ? THEN amount ELSE -amount END)::bigint AS amount", ledger.Debit).
		TableExpr("workspaces w").
		TableExpr("ledger_first_row_from(w.id, to_timestamp(?)) AS first_id", span.Start.Unix()).
		TableExpr("ledger_first_row_from(w.id, to_timestamp(?)) AS end_id", span.End.Unix()).
		TableExpr("ledger_rows r").
		Where("r.workspace_id = w.id AND r.id >= first_id AND r.id < end_id AND account_code = ?", ledger.PlatformRevenue).
		GroupExpr("1, 2, 3").OrderExpr("1 DESC, 2, 3")
	return all[earningRow](ctx, whereSet(query, "w.id", ws))
}
