// Package verify recomputes a workspace's books from its ledger rows. It shares
// nothing with the code that wrote them but the hash encoding and the table of
// reasons that may overdraw.
package verify

import (
	"context"
	"errors"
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
	Faults  iter.Seq2[string, error]  // Each other stored figure that is not what it should follow from, in words. It may be nil.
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
	return Since(ctx, source, ledger.Head{Workspace: ws}, progress)
}

// Heads reads where every workspace's ledger ends, in the order of their ids.
type Heads interface {
	Heads(ctx context.Context) ([]ledger.Head, error)
}

// Since is Workspace that also checks that the ledger still holds a head which it had earlier.
// A row's hash seals all before it, so that shows a rewrite even if every hash was made anew.
func Since(ctx context.Context, source Source, checkpoint ledger.Head, progress func(rows int64)) (rows int64, err error) {
	ws := checkpoint.Workspace
	err = source.Snapshot(ctx, ws, func(stored Snapshot) error {
		r := newReplay(ws)
		for row, err := range stored.Rows {
			if err != nil {
				return err
			}
			if err := r.apply(row); err != nil {
				return err
			}
			if row.ID == checkpoint.LastID && row.Hash != checkpoint.LastHash {
				return r.wrong(row.ID, "its hash is not the checkpoint's, so it or an earlier row has been rewritten")
			}
			if rows++; progress != nil && rows%progressEvery == 0 {
				progress(rows)
			}
		}
		if rows < checkpoint.LastID {
			return r.wrong(checkpoint.LastID, "the checkpoint has this row, and the ledger ends before it")
		}
		return r.compare(stored)
	})
	if errors.Is(err, workspace.ErrNotFound) && checkpoint.LastID > 0 {
		err = &Violation{workspace: ws, problem: "it is not in the database"}
	}
	return rows, err
}
