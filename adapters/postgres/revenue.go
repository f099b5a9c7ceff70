package postgres

import (
	"context"
	"slices"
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

// Revenue implements backoffice.Earnings. Summing within the join keeps each workspace to its range of ids.
func (s *Store) Revenue(ctx context.Context, ws workspace.ID, span list.Span) ([]ledger.Earning, error) {
	query := s.db(ctx).NewSelect().ColumnExpr("day, currency, reason_code, sum(earned)::bigint AS amount").
		TableExpr("workspaces w").
		TableExpr("ledger_first_row_from(w.id, to_timestamp(?)) AS first_id", span.Start.Unix()).
		TableExpr("ledger_first_row_from(w.id, to_timestamp(?)) AS end_id", span.End.Unix()).
		TableExpr(`LATERAL (
			SELECT date_trunc('day', created_at, 'UTC') AS day, currency, reason_code,
				sum(CASE direction WHEN ? THEN amount ELSE -amount END) AS earned
			FROM ledger_rows WHERE workspace_id = w.id AND id >= first_id AND id < end_id AND account_code = ?
			GROUP BY 1, 2, 3) r`, ledger.Debit, ledger.PlatformRevenue).
		GroupExpr("1, 2, 3").OrderExpr("1 DESC, 2, 3")
	return all[earningRow](ctx, whereSet(query, "w.id", ws))
}

// RevenueOn implements backoffice.Lookups.
func (s *Store) RevenueOn(ctx context.Context, day time.Time) (sums []money.Amount, err error) {
	earnings, err := s.Revenue(ctx, 0, list.Span{Start: day, End: day.Add(24 * time.Hour)})
	for _, e := range earnings {
		if i := slices.IndexFunc(sums, func(sum money.Amount) bool { return sum.Currency == e.Amount.Currency }); i >= 0 {
			sums[i] = sums[i].Add(e.Amount)
		} else {
			sums = append(sums, e.Amount)
		}
	}
	return sums, err
}
