package ledger

import (
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

// Direction is the side of a row.
type Direction int

// A debit raises an account, and a credit lowers it.
const (
	Debit  Direction = 1
	Credit Direction = 2
)

func (d Direction) String() string {
	if d == Debit {
		return "Debit"
	}
	return "Credit"
}

// Memo is what both rows of a pair say about their cause.
type Memo struct {
	Reference   Reference
	Order       uuid.UUID
	Description string
}

// Posting moves an amount between two accounts.
type Posting struct {
	Reason   Reason
	From, To Account
	Amount   money.Amount
	Memo     Memo
}

// Row is one side of a posting. It is never changed or deleted.
type Row struct {
	Workspace    workspace.ID
	ID           int64
	Group        uuid.UUID
	Reason       Reason
	Direction    Direction
	Account      Account
	Amount       money.Amount
	BalanceAfter money.Amount
	Memo         Memo
	CreatedAt    time.Time
	HashVersion  int
	Hash         Hash
}

// Change is what the row adds to its account.
func (r Row) Change() money.Amount {
	if r.Direction == Credit {
		return r.Amount.Neg()
	}
	return r.Amount
}

// Reversed records that an operator has mirrored the pair whose first row is FirstRow.
type Reversed struct {
	Workspace workspace.ID
	FirstRow  int64
	Mirror    uuid.UUID

	Card          uuid.UUID // Set if the reversal counts in that card's refunds or settlements.
	Authorization string    // Names the purchase that it corrected, if any.
	Untraced      bool      // Format 1 stored it, and what lies behind the pair has yet to be updated.
}
