// Package verify recomputes a workspace's books from its ledger rows. It shares
// nothing with the code that wrote them but the hash encoding and the table of
// reasons that may overdraw.
package verify

import (
	"context"
	"fmt"
	"iter"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
)

const progressEvery = 20_000

// Source reads books for checking.
type Source interface {
	WorkspaceIDs(ctx context.Context) ([]workspace.ID, error)
	// Snapshot calls read with one workspace as it stood at one instant.
	Snapshot(ctx context.Context, ws workspace.ID, read func(Snapshot) error) error
}

// Snapshot is what is stored for one workspace. Each sequence is read to its end before the next begins.
type Snapshot struct {
	Head    ledger.Head
	Wallets []wallet.Wallet
	Rows    iter.Seq2[ledger.Row, error] // Every row, in the order of their ids.
	Cards   iter.Seq2[Balance, error]
	Holds   iter.Seq2[Balance, error] // What each order or payout that has not ended holds.
	Drift   iter.Seq2[Balance, error] // Each card whose pending amount is not that of its purchases, and by how much.
}

// Balance is the stored amount of one card or one hold.
type Balance struct {
	ID     uuid.UUID
	Amount money.Amount
}

// Violation is the first thing that is wrong in a workspace.
type Violation struct {
	workspace workspace.ID
	row       int64 // The row at fault, or the last that bears on the fault; zero if none does.
	problem   string
}

func (v *Violation) Error() string {
	if v.row == 0 {
		return fmt.Sprintf("workspace %d: %s", v.workspace, v.problem)
	}
	return fmt.Sprintf("workspace %d, row %d: %s", v.workspace, v.row, v.problem)
}

// Workspace checks one workspace, and returns how many rows it read. What is
// wrong with the books is a *Violation. Memory grows with the number of cards
// and open holds, not with the number of rows.
// progress, unless nil, is told the count now and then.
func Workspace(ctx context.Context, source Source, ws workspace.ID, progress func(rows int64)) (rows int64, err error) {
	err = source.Snapshot(ctx, ws, func(stored Snapshot) error {
		r := newReplay(ws)
		for row, err := range stored.Rows {
			if err != nil {
				return err
			}
			if err := r.apply(row); err != nil {
				return err
			}
			if rows++; progress != nil && rows%progressEvery == 0 {
				progress(rows)
			}
		}
		return r.compare(stored)
	})
	return rows, err
}
