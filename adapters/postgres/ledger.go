package postgres

import (
	"cmp"
	"context"
	"iter"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	exportBatch       = 1000
	exportStepTimeout = 12 * time.Second
)

type ledgerRow struct {
	bun.BaseModel `bun:"table:ledger_rows,alias:r"`

	WorkspaceID     workspace.ID `bun:",pk"`
	ID              int64        `bun:",pk"`
	TxnGroupID      uuid.UUID
	ReasonCode      ledger.Reason
	Direction       ledger.Direction
	AccountCode     ledger.AccountCode
	AccountCardUUID uuid.UUID `bun:",nullzero"`
	Currency        money.Currency
	Amount          int64
	BalanceAfter    int64
	ReferenceType   ledger.ReferenceType `bun:",nullzero"`
	ReferenceUUID   uuid.UUID            `bun:",nullzero"`
	OrderUUID       uuid.UUID            `bun:",nullzero"`
	Description     string               `bun:",nullzero"`
	CreatedAt       time.Time
	HashVersion     int
	Hash            []byte
}

func newLedgerRow(r ledger.Row) ledgerRow {
	return ledgerRow{
		WorkspaceID: r.Workspace, ID: r.ID, TxnGroupID: r.Group, ReasonCode: r.Reason, Direction: r.Direction,
		AccountCode: r.Account.Code, AccountCardUUID: r.Account.Card,
		Currency: r.Amount.Currency, Amount: r.Amount.Minor, BalanceAfter: r.BalanceAfter.Minor,
		ReferenceType: r.Memo.Reference.Type, ReferenceUUID: r.Memo.Reference.ID, OrderUUID: r.Memo.Order,
		Description: r.Memo.Description, CreatedAt: r.CreatedAt, HashVersion: r.HashVersion, Hash: r.Hash[:],
	}
}

func (r ledgerRow) domain() ledger.Row {
	return ledger.Row{
		Workspace: r.WorkspaceID, ID: r.ID, Group: r.TxnGroupID, Reason: r.ReasonCode, Direction: r.Direction,
		Account: ledger.Account{Code: r.AccountCode, Card: r.AccountCardUUID},
		Amount:  r.Currency.Minor(r.Amount), BalanceAfter: r.Currency.Minor(r.BalanceAfter),
		Memo: ledger.Memo{
			Reference: ledger.Reference{Type: r.ReferenceType, ID: r.ReferenceUUID}, Order: r.OrderUUID, Description: r.Description,
		},
		CreatedAt: r.CreatedAt, HashVersion: r.HashVersion, Hash: hash32(r.Hash),
	}
}

type reversalRow struct {
	bun.BaseModel `bun:"table:reversals,alias:v"`

	WorkspaceID     workspace.ID `bun:",pk"`
	RowID           int64        `bun:",pk"`
	TxnGroupID      uuid.UUID
	CardUUID        uuid.UUID `bun:",nullzero"`
	AuthorizationID string    `bun:",nullzero"`
	Untraced        bool
}

func newReversalRow(r ledger.Reversed) reversalRow {
	return reversalRow{
		WorkspaceID: r.Workspace, RowID: r.FirstRow, TxnGroupID: r.Mirror, CardUUID: r.Card, AuthorizationID: r.Authorization, Untraced: r.Untraced,
	}
}

func (r reversalRow) domain() ledger.Reversed {
	return ledger.Reversed{
		Workspace: r.WorkspaceID, FirstRow: r.RowID, Mirror: r.TxnGroupID, Card: r.CardUUID, Authorization: r.AuthorizationID, Untraced: r.Untraced,
	}
}

// rangeOf turns the filter's times into ids. Rows never change, so later queries within the range agree with it.
func (s *Store) rangeOf(ctx context.Context, ws workspace.ID, filter ledger.Filter) (ids idRange, err error) {
	err = s.db(ctx).NewRaw(`
		SELECT coalesce(ledger_first_row_from(id, to_timestamp(?)) - 1, 0),
		       coalesce(ledger_first_row_from(id, to_timestamp(?)) - 1, last_row_id)
		FROM workspaces WHERE id = ?`,
		unixOrNull(filter.Window.Start), unixOrNull(filter.Window.End), ws,
	).Scan(ctx, &ids.After, &ids.Last)
	return ids.after(filter.AfterID), orMissing(err, workspace.ErrNotFound)
}

// unixOrNull passes a time as seconds, since PostgreSQL cannot read every year that Go can spell.
func unixOrNull(t *time.Time) *int64 {
	if t == nil {
		return nil
	}
	return new(t.Unix())
}

func (s *Store) matching(ctx context.Context, ws workspace.ID, filter ledger.Filter) *bun.SelectQuery {
	query := from[ledgerRow](s.db(ctx)).Where("workspace_id = ?", ws)
	query = whereSet(query, "reason_code", filter.Reason)
	query = whereSet(query, "reference_type", filter.ReferenceType)
	query = whereSet(query, "account_card_uuid", filter.Card)
	return whereSet(query, "reference_uuid", filter.ReferenceID)
}

// Rows implements ledger.Reader.
func (s *Store) Rows(ctx context.Context, ws workspace.ID, filter ledger.Filter, request list.Request) (list.Page[ledger.Row], error) {
	ids, err := s.rangeOf(ctx, ws, filter)
	if err != nil {
		return list.Page[ledger.Row]{}, err
	}
	rows := gapless{ids: ids, oldestFirst: filter.AfterID != nil, matching: s.matching(ctx, ws, filter)}
	if filter.Reason == "" && filter.ReferenceType == "" && filter.ReferenceID == nil && filter.Card == nil {
		return gaplessPage[ledgerRow](ctx, rows, request)
	}

	const alike = "?0 IN ('', reason_code) AND ?1 IN ('', reference_type)"
	reference := cmp.Or(filter.ReferenceID, &uuid.Nil)
	rows.tallied = s.db(ctx).NewSelect().Table("ledger_tallies").
		ColumnExpr("sum(CASE WHEN "+alike+" THEN total ELSE 0 END)", filter.Reason, filter.ReferenceType).
		Where("workspace_id = ? AND reference_uuid = ?", ws, reference)
	if filter.Card != nil || filter.ReferenceID != nil && *reference == uuid.Nil {
		rows.tallied.Where("false") // No tally knows these.
	}
	if filter.ReferenceID != nil {
		// Spelled so that only the reference's index fits: a block with no tally for it has few of its rows.
		rows.counted = s.matching(ctx, ws, ledger.Filter{ReferenceID: reference, Card: filter.Card}).Where(alike, filter.Reason, filter.ReferenceType)
	}
	return gaplessPage[ledgerRow](ctx, rows, request)
}

// AllRows implements ledger.Reader. It reads in batches, so a slow consumer holds no connection.
func (s *Store) AllRows(ctx context.Context, ws workspace.ID, filter ledger.Filter) iter.Seq2[ledger.Row, error] {
	return func(yield func(ledger.Row, error) bool) {
		step, cancel := context.WithTimeout(ctx, exportStepTimeout)
		ids, err := s.rangeOf(step, ws, filter)
		cancel()
		for err == nil {
			var rows []ledger.Row
			step, cancel = context.WithTimeout(ctx, exportStepTimeout)
			rows, err = all[ledgerRow](step, within(s.matching(ctx, ws, filter), ids).Order("id").Limit(exportBatch))
			if cancel(); err != nil {
				break
			}
			for _, row := range rows {
				if !yield(row, nil) {
					return
				}
				ids.After = row.ID
			}
			if len(rows) < exportBatch {
				return
			}
		}
		yield(ledger.Row{}, err)
	}
}
