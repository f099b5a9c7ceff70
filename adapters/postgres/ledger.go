package postgres

import (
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

	WorkspaceID workspace.ID `bun:",pk"`
	RowID       int64        `bun:",pk"`
	TxnGroupID  uuid.UUID
}

func newReversalRow(r ledger.Reversed) reversalRow {
	return reversalRow{WorkspaceID: r.Workspace, RowID: r.FirstRow, TxnGroupID: r.Mirror}
}

func (r reversalRow) domain() ledger.Reversed {
	return ledger.Reversed{Workspace: r.WorkspaceID, FirstRow: r.RowID, Mirror: r.TxnGroupID}
}

// idRange is the ids after After, up to and including Last.
type idRange struct{ After, Last int64 }

// rangeOf turns the filter's times into ids. Rows never change, so later queries within the range agree with it.
func (s *Store) rangeOf(ctx context.Context, ws workspace.ID, filter ledger.Filter) (ids idRange, err error) {
	err = s.db(ctx).NewRaw(`
		SELECT coalesce(ledger_first_row_from(id, to_timestamp(?)) - 1, 0),
		       coalesce(ledger_first_row_from(id, to_timestamp(?)) - 1, last_row_id)
		FROM workspaces WHERE id = ?`,
		unixOrNull(filter.Window.Start), unixOrNull(filter.Window.End), ws,
	).Scan(ctx, &ids.After, &ids.Last)
	if filter.AfterID != nil {
		ids.After = max(ids.After, *filter.AfterID)
	}
	ids.After = min(ids.After, ids.Last)
	return ids, orMissing(err, workspace.ErrNotFound)
}

// unixOrNull passes a time as seconds, since PostgreSQL cannot read every year that Go can spell.
func unixOrNull(t *time.Time) *int64 {
	if t == nil {
		return nil
	}
	return new(t.Unix())
}

func (s *Store) matching(ctx context.Context, ws workspace.ID, filter ledger.Filter, ids idRange) *bun.SelectQuery {
	query := from[ledgerRow](s.db(ctx)).Where("workspace_id = ? AND id > ? AND id <= ?", ws, ids.After, ids.Last)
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
	direction := "id DESC"
	if filter.AfterID != nil {
		direction = "id"
	}
	if filter.Reason != "" || filter.ReferenceType != "" || filter.ReferenceID != nil || filter.Card != nil {
		return paged[ledgerRow](ctx, s.matching(ctx, ws, filter, ids).Order(direction), request)
	}

	// Every id in the range is a match, so the total and the page's place are arithmetic.
	page := list.Page[ledger.Row]{Request: request, Total: ids.Last - ids.After}
	if filter.AfterID != nil {
		ids.After += request.Offset()
	} else {
		ids.Last -= request.Offset()
	}
	page.Items, err = all[ledgerRow](ctx, s.matching(ctx, ws, filter, ids).Order(direction).Limit(int64(request.PerPage)))
	return page, err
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
			rows, err = all[ledgerRow](step, s.matching(ctx, ws, filter, ids).Order("id").Limit(exportBatch))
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
