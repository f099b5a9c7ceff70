package postgres

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/workspace"
)

const overdueBatch = 500

type merchantJSON struct {
	Name    string `json:"name,omitempty"`
	MCC     string `json:"mcc,omitempty"`
	Country string `json:"country,omitempty"`
	ID      string `json:"id,omitempty"`
}

type purchaseRow struct {
	bun.BaseModel `bun:"table:purchases,alias:p"`

	WorkspaceID     workspace.ID `bun:",pk"`
	CardUUID        uuid.UUID    `bun:",pk"`
	AuthorizationID string       `bun:",pk"`
	Currency        money.Currency
	Merchant        jsonb[merchantJSON]

	Authorized, Settled, Released, Recalled, Reversed, Corrected, Pending int64
	Refunded, RefundsRecalled                                             int64

	Closed, DuringReview bool
	Status               purchase.Status
	ExpiresAt            time.Time `bun:",nullzero"`
	CreatedAt            time.Time
}

func newPurchaseRow(p purchase.Purchase) purchaseRow {
	return purchaseRow{
		WorkspaceID: p.Workspace, CardUUID: p.Card, AuthorizationID: p.Authorization, Currency: p.Currency,
		Authorized: p.Authorized, Settled: p.Settled, Released: p.Released, Recalled: p.Recalled, Reversed: p.Reversed,
		Merchant: asJSON(merchantJSON(p.Merchant)), Pending: p.Pending().Minor, Closed: p.Closed, Status: p.Status(),
		Corrected: p.Corrected, Refunded: p.Refunded, RefundsRecalled: p.RefundsRecalled, DuringReview: p.DuringReview,
		ExpiresAt: p.ExpiresAt, CreatedAt: p.CreatedAt,
	}
}

func (r purchaseRow) domain() purchase.Purchase {
	return purchase.Purchase{
		Workspace: r.WorkspaceID, Card: r.CardUUID, Authorization: r.AuthorizationID, Currency: r.Currency,
		Authorized: r.Authorized, Settled: r.Settled, Released: r.Released, Recalled: r.Recalled, Reversed: r.Reversed,
		Merchant: purchase.Merchant(r.Merchant.value), Closed: r.Closed, ExpiresAt: r.ExpiresAt, CreatedAt: r.CreatedAt,
		Corrected: r.Corrected, Refunded: r.Refunded, RefundsRecalled: r.RefundsRecalled, DuringReview: r.DuringReview,
	}
}

// OverduePurchases implements spending.Overdue.
func (s *Store) OverduePurchases(ctx context.Context) ([]purchase.Purchase, error) {
	return all[purchaseRow](ctx, from[purchaseRow](s.pool).Where("pending > 0 AND expires_at <= now()").Order("expires_at").Limit(overdueBatch))
}

type cardEventRow struct {
	bun.BaseModel `bun:"table:card_transactions,alias:t"`

	WorkspaceID       workspace.ID `bun:",pk"`
	CardUUID          uuid.UUID    `bun:",pk"`
	UUID              uuid.UUID    `bun:",pk"`
	EventKey          string
	Type              purchase.Type
	Status            purchase.Status
	AuthorizationID   string `bun:",nullzero"`
	Currency          money.Currency
	Amount            int64
	Merchant          jsonb[merchantJSON]
	DeclineReason     purchase.DeclineReason `bun:",nullzero"`
	MoreToCome        bool
	Reverses          purchase.Type `bun:",nullzero"`
	FirstRow, LastRow int64         `bun:",nullzero"`
	CreatedAt         time.Time
}

func newCardEventRow(t purchase.Transaction) cardEventRow {
	return cardEventRow{
		WorkspaceID: t.Workspace, CardUUID: t.Card, UUID: t.ID, EventKey: t.Key, Type: t.Type, Status: t.Status,
		AuthorizationID: t.Authorization, Currency: t.Amount.Currency, Amount: t.Amount.Minor,
		Merchant: asJSON(merchantJSON(t.Merchant)), DeclineReason: t.DeclineReason, CreatedAt: t.CreatedAt,
		MoreToCome: t.MoreToCome, Reverses: t.Reverses, FirstRow: t.FirstRow, LastRow: t.LastRow,
	}
}

func (r cardEventRow) domain() purchase.Transaction {
	return purchase.Transaction{
		ID: r.UUID, Workspace: r.WorkspaceID, Card: r.CardUUID, Key: r.EventKey, Type: r.Type, Status: r.Status,
		Authorization: r.AuthorizationID, Amount: r.Currency.Minor(r.Amount),
		Merchant: purchase.Merchant(r.Merchant.value), DeclineReason: r.DeclineReason, CreatedAt: r.CreatedAt,
		MoreToCome: r.MoreToCome, Reverses: r.Reverses, FirstRow: r.FirstRow, LastRow: r.LastRow,
	}
}

// CardTransactions implements purchase.Reader.
func (s *Store) CardTransactions(
	ctx context.Context, ws workspace.ID, cardID uuid.UUID, filter purchase.Filter, page list.Request,
) (list.Page[purchase.Transaction], error) {
	const statusNow = `CASE t.status WHEN 'pending' THEN (
		SELECT p.status FROM purchases p
		WHERE (p.workspace_id, p.card_uuid, p.authorization_id) = (t.workspace_id, t.card_uuid, t.authorization_id)
	) ELSE t.status END`
	query := from[cardEventRow](s.db(ctx)).ExcludeColumn("status").ColumnExpr(statusNow+" AS status").
		Where("workspace_id = ? AND card_uuid = ?", ws, cardID).Order("uuid DESC")
	if filter.Status != "" {
		query = query.Where(statusNow+" = ?", filter.Status)
	}
	query = whereSet(whereSet(query, "type", filter.Type), "event_key", filter.Key)
	return paged[cardEventRow](ctx, createdIn(query, filter.Window), page)
}
