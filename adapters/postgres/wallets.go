package postgres

import (
	"context"
	"time"

	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
)

type walletRow struct {
	bun.BaseModel `bun:"table:wallets,alias:w"`

	WorkspaceID                    workspace.ID   `bun:",pk"`
	Currency                       money.Currency `bun:",pk"`
	Available, Held, Revenue, Pool int64
	Reserved, AllowedRefunds       int64
	FrozenAt                       time.Time `bun:",nullzero"`
	FrozenReason                   string    `bun:",nullzero"`
	ReconciledAt                   time.Time `bun:",nullzero"`
	AlertBelow, TopupNeeds         int64     `bun:",nullzero"`
	Alerted                        bool      `bun:",nullzero"`
}

func newWalletRow(w wallet.Wallet) walletRow {
	return walletRow{
		WorkspaceID: w.Workspace, Currency: w.Currency,
		Available: w.Available.Minor, Held: w.Held.Minor, Revenue: w.Revenue.Minor, Pool: w.Pool.Minor,
		Reserved: w.Reserved.Minor, AllowedRefunds: w.AllowedRefunds,
		FrozenAt: w.FrozenAt, FrozenReason: w.FrozenReason, ReconciledAt: w.ReconciledAt,
		AlertBelow: w.AlertBelow, Alerted: w.Alerted, TopupNeeds: w.TopUpNeeds,
	}
}

func (r walletRow) domain() wallet.Wallet {
	in := r.Currency.Minor
	return wallet.Wallet{
		Workspace: r.WorkspaceID, Currency: r.Currency,
		Available: in(r.Available), Held: in(r.Held), Revenue: in(r.Revenue), Pool: in(r.Pool),
		Reserved: in(r.Reserved), AllowedRefunds: r.AllowedRefunds,
		FrozenAt: r.FrozenAt, FrozenReason: r.FrozenReason, ReconciledAt: r.ReconciledAt,
		AlertBelow: r.AlertBelow, Alerted: r.Alerted, TopUpNeeds: r.TopupNeeds,
	}
}

func walletsOf(db bun.IDB, ws workspace.ID) *bun.SelectQuery {
	return from[walletRow](db).Where("workspace_id = ?", ws).Order("currency")
}

type walletRead struct {
	workspace workspace.ID
	wallets   []wallet.Wallet
	err       error
}

// Wallets implements wallet.Reader. It is the read that partners poll, so those that arrive together share a query.
func (s *Store) Wallets(ctx context.Context, ws workspace.ID) ([]wallet.Wallet, error) {
	if tx, ok := transactionOf(ctx); ok {
		return all[walletRow](ctx, walletsOf(tx.Tx, ws))
	}
	read := &walletRead{workspace: ws}
	select {
	case <-s.walletReads.Join(read):
		return read.wallets, read.err
	case <-ctx.Done():
		return nil, scrub(ctx.Err())
	}
}

func (s *Store) readWallets(reads []*walletRead) {
	var keys []byWorkspace
	for _, read := range reads {
		want(&keys, byWorkspace{read.workspace}, true)
	}
	var batch bulk.Batch
	findWallets.Add(&batch, keys, func(r walletRow) {
		for _, read := range reads {
			if read.workspace == r.WorkspaceID {
				push(&read.wallets, r)
			}
		}
	})
	ctx, cancel := context.WithTimeout(context.Background(), quickReadTimeout)
	defer cancel()
	err := s.read(ctx, &batch)
	for _, read := range reads {
		read.err = err
	}
}

// WalletsBefore implements wallet.Reader.
func (s *Store) WalletsBefore(ctx context.Context, ws workspace.ID, end time.Time) ([]wallet.Wallet, error) {
	const balance = `coalesce((
		SELECT balance_after FROM ledger_rows r
		WHERE r.workspace_id = w.workspace_id AND r.currency = w.currency AND r.account_code = ? AND r.id < cut
		ORDER BY r.id DESC LIMIT 1), 0) AS ?`
	wallets, err := all[walletRow](ctx, walletsOf(s.db(ctx), ws).
		TableExpr("ledger_first_row_from(?, to_timestamp(?)) AS cut", ws, end.Unix()).
		Column("workspace_id", "currency", "frozen_at", "frozen_reason", "reconciled_at").
		ColumnExpr(balance, ledger.WalletAvailable, bun.Ident("available")).
		ColumnExpr(balance, ledger.WalletHeld, bun.Ident("held")))
	for i := range wallets {
		wallets[i].Reserved = money.Amount{} // The ledger does not say what it was.
	}
	return wallets, err
}
