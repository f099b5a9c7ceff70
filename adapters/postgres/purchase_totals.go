package postgres

import (
	"context"
	"slices"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/workspace"
)

const secondsPerDay = 24 * 60 * 60

// place is where a purchase is counted. It is zero for one that is not listed.
type place struct {
	status   purchase.Status
	merchant merchantName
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
	at.status = p.ShownStatus()
	if text := fold(p.Merchant.Name); text != "" {
		at.merchant = merchantName{p.Workspace, uuid.NewSHA1(uuid.Nil, []byte(text)), text}
	}
	return at
}

// purchaseCount is a change to purchase_totals.
type purchaseCount struct {
	WorkspaceID workspace.ID
	Scope       uuid.UUID
	Day         int64
	Status      purchase.Status
	Total       int64
}

// purchaseIndex is what a group adds to the tables that lists of purchases rely on.
type purchaseIndex struct {
	counts []purchaseCount
	names  []merchantName
}

var (
	countPurchases = bulk.Each[purchaseCount](`
		INSERT INTO purchase_totals (workspace_id, scope, day, status, total) SELECT workspace_id, scope, day, status, total FROM k
		ON CONFLICT (workspace_id, scope, day, status) DO UPDATE SET total = purchase_totals.total + excluded.total`)
	nameMerchants = bulk.Each[merchantName](`INSERT INTO merchant_names SELECT workspace_id, key, search_text FROM k ON CONFLICT DO NOTHING`)
)

// note adds the changed purchases that are new, or now show another status or merchant.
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
	x.add(purchaseCount{p.Workspace, uuid.Nil, p.CreatedAt.Unix() / secondsPerDay, at.status, change})
	x.add(purchaseCount{p.Workspace, p.Card, 0, at.status, change})
	if at.merchant.Key != uuid.Nil {
		x.add(purchaseCount{p.Workspace, at.merchant.Key, 0, at.status, change})
	}
}

// add keeps one change for each total, since an upsert may not meet a row twice.
func (x *purchaseIndex) add(change purchaseCount) {
	for i, c := range x.counts {
		if c.Total = change.Total; c == change {
			x.counts[i].Total += change.Total
			return
		}
	}
	x.counts = append(x.counts, change)
}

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
		INSERT INTO purchase_totals `+purchaseTotalsSQL("listed")+`
		ON CONFLICT (workspace_id, scope, day, status) DO UPDATE SET total = purchase_totals.total + excluded.total`,
		tx.NewValues(&places), inBatch)
	return err
}

// purchaseTotalsSQL counts a table of purchases as purchase_totals does.
func purchaseTotalsSQL(table string) string {
	return `SELECT workspace_id, scope, day, shown_status AS status, count(*) AS total FROM ` + table + `, LATERAL (VALUES
		('00000000-0000-0000-0000-000000000000'::uuid, (created_at AT TIME ZONE 'UTC')::date - date '1970-01-01'), (card_uuid, 0), (merchant_key, 0)
	) AS scopes (scope, day) WHERE scope IS NOT NULL AND uuid IS NOT NULL GROUP BY 1, 2, 3, 4`
}
