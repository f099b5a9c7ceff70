package postgres

import (
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
)

type depositRow struct {
	bun.BaseModel `bun:"table:deposits,alias:d"`

	WorkspaceID workspace.ID `bun:",pk"`
	Reference   string       `bun:",pk"`
	Likeness    string
	UUID        uuid.UUID
	Amount      int64
	Currency    money.Currency
	CreatedAt   time.Time
	ReversedAt  time.Time `bun:",nullzero"`
}

func newDepositRow(d wallet.Deposit) depositRow {
	return depositRow{
		WorkspaceID: d.Workspace, Reference: d.Reference, Likeness: wallet.Likeness(d.Reference), UUID: d.ID,
		Amount: d.Amount.Minor, Currency: d.Amount.Currency, CreatedAt: d.CreatedAt, ReversedAt: d.ReversedAt,
	}
}

func (r depositRow) domain() wallet.Deposit {
	return wallet.Deposit{
		ID: r.UUID, Workspace: r.WorkspaceID, Reference: r.Reference, Amount: r.Currency.Minor(r.Amount), CreatedAt: r.CreatedAt, ReversedAt: r.ReversedAt,
	}
}

// creditRow is a deposit or a payment, found for the workspace Asker.
type creditRow struct {
	Asker, WorkspaceID workspace.ID
	Name               string
	InvoiceUUID        uuid.UUID
	ByHand             bool
	Amount             int64
	Currency           money.Currency
}

func (r creditRow) domain() wallet.Credit {
	return wallet.Credit{Workspace: r.WorkspaceID, Name: r.Name, Invoice: r.InvoiceUUID, ByHand: r.ByHand, Amount: r.Currency.Minor(r.Amount)}
}

// Of payments that look alike one is enough, and a transaction may hold thousands.
var findCredits = bulk.Select[byName, creditRow](`
	SELECT k.workspace_id AS asker, workspace_id, reference AS name, NULL::uuid AS invoice_uuid, true AS by_hand, amount, currency FROM deposits
	WHERE likeness = k.name AND reversed_at IS NULL AND (workspace_id = k.workspace_id OR length(k.name) = 64)
	UNION ALL (
		SELECT DISTINCT ON (by_hand, micros / 10000) k.workspace_id, workspace_id, tx_hash, invoice_uuid, by_hand, micros / 10000, 'USD' FROM payments
		WHERE split_part(transfer_key, '/', 2) = k.name AND reversed_at IS NULL AND (workspace_id = k.workspace_id OR length(k.name) = 64))`)
