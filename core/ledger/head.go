package ledger

import (
	"fmt"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

// Head is the end of a workspace's chain. Its zero value is an empty ledger.
type Head struct {
	Workspace workspace.ID
	LastID    int64
	LastHash  Hash
	LastAt    time.Time
}

// maxBalanceMinor leaves room to add any amount to any balance without overflow.
const maxBalanceMinor = 1 << 61

// Append chains a posting's two rows, the credit first, and updates the two
// balances. On an error it changes nothing.
func (h *Head) Append(p Posting, from, to *money.Amount, group uuid.UUID, now time.Time) ([2]Row, error) {
	fromAfter, toAfter := from.Sub(p.Amount), to.Add(p.Amount)
	switch {
	case p.Amount.Minor <= 0 || p.From == p.To:
		return [2]Row{}, fmt.Errorf("ledger: %s must move a positive amount between two accounts", p.Reason)
	case fromAfter.IsNegative() && !p.Reason.MayOverdraw(p.From.Code):
		return [2]Row{}, fmt.Errorf("ledger: %s would overdraw %s", p.Reason, p.From.Code)
	case p.Amount.Minor > maxBalanceMinor || fromAfter.Minor < -maxBalanceMinor || toAfter.Minor > maxBalanceMinor:
		return [2]Row{}, fmt.Errorf("ledger: %s would overflow a balance", p.Reason)
	}
	*from, *to = fromAfter, toAfter
	if now.After(h.LastAt) {
		h.LastAt = now.Truncate(time.Microsecond)
	}
	chain := func(direction Direction, account Account, balance money.Amount) Row {
		h.LastID++
		row := Row{
			Workspace: h.Workspace, ID: h.LastID, Group: group, Reason: p.Reason, Direction: direction,
			Account: account, Amount: p.Amount, BalanceAfter: balance, Memo: p.Memo, CreatedAt: h.LastAt,
			HashVersion: hashVersion,
		}
		row.Hash = row.HashAfter(h.LastHash)
		h.LastHash = row.Hash
		return row
	}
	return [2]Row{chain(Credit, p.From, fromAfter), chain(Debit, p.To, toAfter)}, nil
}
