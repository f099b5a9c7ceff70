package postgres

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/workspace"
)

const secondsPerDay = 24 * 60 * 60

// place is where a purchase is counted. It is zero for one that is not listed.
type place struct {
	status   purchase.Status
	merchant merchantName
	amount   int64
}

type merchantName struct {
	WorkspaceID workspace.ID
	Key         uuid.UUID
	SearchText  string
}

func placeOf(p *purchase.Purchase) (at place) {
	if p.ID == uuid.Nil {
		return at
	}
	at.status, at.amount = p.ShownStatus(), p.Amount().Minor
	if text := fold(p.Merchant.Name); text != "" {
		at.merchant = merchantName{p.Workspace, uuid.NewSHA1(uuid.Nil, []byte(text)), text}
	}
	return at
}

// purchaseCount is a change to purchase_totals.
type purchaseCount struct {
	totalsKey
	Total, Amount int64
}

type totalsKey struct {
	WorkspaceID workspace.ID
	Scope       uuid.UUID
	Day         int64
	Status      purchase.Status
	Currency    money.Currency
}

const addToTotalsSQL = `
	ON CONFLICT (workspace_id, scope, day, status, currency)
	DO UPDATE SET total = purchase_totals.total + excluded.total, amount = purchase_totals.amount + excluded.amount`

// purchaseIndex is what a group adds to the tables that lists of purchases rely on.
type purchaseIndex struct {
	counts []purchaseCount
	names  []merchantName
}

var (
	countPurchases = bulk.Each[purchaseCount]("INSERT INTO purchase_totals SELECT workspace_id, scope, day, status, currency, total, amount FROM k" + addToTotalsSQL)
	nameMerchants  = bulk.Each[merchantName](`INSERT INTO merchant_names SELECT workspace_id, key, search_text FROM k ON CONFLICT DO NOTHING`)
)

// note adds the changed purchases that are new, or now show another status, merchant or amount.
func (x *purchaseIndex) note(loaded, changed []purchase.Purchase) {
	for i := range changed {
		p := &changed[i]
		var was place
		if j := slices.IndexFunc(loaded, func(old purchase.Purchase) bool { return old.ID == p.ID }); j >= 0 {
			was = placeOf(&loaded[j])
		}
		now := placeOf(p)
		if now == was {
			continue
		}
		x.count(p, was, -1)
		x.count(p, now, 1)
		want(&x.names, now.merchant, now.merchant != was.merchant)
	}
}

func (x *purchaseIndex) count(p *purchase.Purchase, at place, change int64) {
	if at.status == "" {
		return
	}
	add := func(scope uuid.UUID, day int64) {
		// An upsert may not meet a row twice, so each total has one change.
		key := totalsKey{p.Workspace, scope, day, at.status, p.Currency}
		i := slices.IndexFunc(x.counts, func(c purchaseCount) bool { return c.totalsKey == key })
		if i < 0 {
			i, x.counts = len(x.counts), append(x.counts, purchaseCount{totalsKey: key})
		}
		x.counts[i].Total += change
		x.counts[i].Amount += change * at.amount
	}
	add(uuid.Nil, dayOf(p.CreatedAt))
	add(p.Card, 0)
	if at.merchant.Key != uuid.Nil {
		add(at.merchant.Key, dayOf(ledger.MonthOf(p.CreatedAt).Start()))
	}
}

func dayOf(at time.Time) int64 { return at.Unix() / secondsPerDay }

func (x *purchaseIndex) addTo(b *bulk.Batch) {
	countPurchases.Add(b, x.counts)
	nameMerchants.Add(b, x.names)
}

// listPurchases is the backfill that lists the purchases of format 1.
func listPurchases(ctx context.Context, tx bun.Tx, batch []backfillKey) error {
	first, last := batch[0], batch[len(batch)-1]
	inBatch := bun.SafeQuery("(p.workspace_id, p.uuid) BETWEEN (?, ?) AND (?, ?) AND p.uuid IS NOT NULL", first.WorkspaceID, first.Key, last.WorkspaceID, last.Key)
	purchases, err := all[purchaseRow](ctx, from[purchaseRow](tx).Where("?", inBatch))
	if err != nil {
		return err
	}
	type placed struct {
		WorkspaceID workspace.ID
		UUID        uuid.UUID `bun:"type:uuid"`
		Status      purchase.Status
		Key         uuid.UUID `bun:"type:uuid,nullzero"`
		SearchText  string
	}
	places := list.Map(purchases, func(p purchase.Purchase) placed {
		at := placeOf(&p)
		return placed{p.Workspace, p.ID, at.status, at.merchant.Key, at.merchant.SearchText}
	})
	_, err = tx.ExecContext(ctx, `
		WITH given (workspace_id, uuid, status, key, search_text) AS (?), named AS (
			INSERT INTO merchant_names SELECT DISTINCT workspace_id, key, search_text FROM given WHERE key IS NOT NULL ON CONFLICT DO NOTHING
		), listed AS (
			UPDATE purchases p SET shown_status = g.status, merchant_key = g.key FROM given g
			WHERE (p.workspace_id, p.uuid) = (g.workspace_id, g.uuid) AND ? RETURNING p.*
		)
		INSERT INTO purchase_totals `+purchaseTotalsSQL("listed")+addToTotalsSQL,
		tx.NewValues(&places), inBatch)
	return err
}

// purchaseTotalsSQL counts a table of purchases as purchase_totals does.
func purchaseTotalsSQL(table string) string {
	return `SELECT workspace_id, scope, day, shown_status AS status, currency, count(*) AS total,
		sum(pending - coalesce(fee_pending, 0) + settled - ` + undoneSQL + ` - refunded + refunds_recalled) AS amount
	FROM ` + table + `, LATERAL (VALUES
		('00000000-0000-0000-0000-000000000000'::uuid, (created_at AT TIME ZONE 'UTC')::date - date '1970-01-01'),
		(merchant_key, date_trunc('month', created_at AT TIME ZONE 'UTC')::date - date '1970-01-01'), (card_uuid, 0)
	) AS scopes (scope, day) WHERE scope IS NOT NULL AND uuid IS NOT NULL GROUP BY 1, 2, 3, 4, 5`
}
