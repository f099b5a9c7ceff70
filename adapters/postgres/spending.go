package postgres

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/workspace"
)

// Spending implements purchase.SpendingReader.
func (s *Store) Spending(ctx context.Context, ws workspace.ID, month time.Time, currency money.Currency, most int) (found purchase.Spending, err error) {
	var days []purchaseCount
	first := dayOf(month)
	err = s.db(ctx).NewRaw(`
		SELECT day, status, total, amount FROM purchase_totals WHERE workspace_id = ? AND scope = ? AND day >= ? AND day < ? AND currency = ?`,
		ws, uuid.Nil, first, dayOf(month.AddDate(0, 1, 0)), currency).Scan(ctx, &days)
	if err != nil {
		return found, scrub(err)
	}
	for _, d := range days {
		switch found.ByDay[d.Day-first] += d.Amount; d.Status {
		case purchase.Declined:
			found.Declined += d.Total
		case purchase.Pending, purchase.Settled, purchase.Refunded:
			found.Approved += d.Total
		}
	}
	var merchants []struct {
		Name   string
		Amount int64
	}
	// Only a purchase has a merchant's name as it was spelled.
	err = s.db(ctx).NewRaw(`
		SELECT amount, (SELECT merchant ->> 'name' FROM purchases WHERE workspace_id = ?0 AND merchant_key = scope ORDER BY uuid DESC LIMIT 1) AS name
		FROM (
			SELECT scope, sum(amount)::bigint AS amount FROM purchase_totals WHERE workspace_id = ?0 AND day = ?1 AND scope <> ?2 AND currency = ?3
			GROUP BY 1 HAVING sum(amount) > 0 ORDER BY 2 DESC, 1 LIMIT ?4) AS top
		ORDER BY amount DESC, scope`, ws, first, uuid.Nil, currency, most).Scan(ctx, &merchants)
	for _, m := range merchants {
		found.Merchants = append(found.Merchants, purchase.MerchantSpending{Name: m.Name, Amount: currency.Minor(m.Amount)})
	}
	return found, scrub(err)
}
