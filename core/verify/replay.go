package verify

import (
	"cmp"
	"fmt"
	"iter"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

type account struct {
	ledger.Account
	currency money.Currency
}

func (a account) String() string {
	if a.Code == ledger.CardHeld {
		return "card " + a.Card.String()
	}
	return string(a.Code) + " in " + string(a.currency)
}

// sum is a recomputed balance, and the last row that changed it.
type sum struct{ minor, lastRow int64 }

// replay is a workspace's books, rebuilt row by row.
type replay struct {
	workspace workspace.ID
	last      ledger.Row
	balances  map[account]sum
	holds     map[uuid.UUID]sum // Only those that are open.
}

func newReplay(ws workspace.ID) *replay {
	return &replay{workspace: ws, balances: map[account]sum{}, holds: map[uuid.UUID]sum{}}
}

func (r *replay) wrong(row int64, format string, args ...any) error {
	return &Violation{workspace: r.workspace, row: row, problem: fmt.Sprintf(format, args...)}
}

func (r *replay) apply(row ledger.Row) error {
	previous := r.last
	switch {
	case row.ID != previous.ID+1:
		return r.wrong(previous.ID+1, "the row is missing")
	case row.Hash != row.HashAfter(previous.Hash):
		return r.wrong(row.ID, "its hash does not match its contents and the row before it")
	case row.CreatedAt.Before(previous.CreatedAt):
		return r.wrong(row.ID, "its time is before that of the row before it")
	case row.Amount.Minor <= 0:
		return r.wrong(row.ID, "its amount is not positive")
	case !pairsUp(previous, row):
		return r.wrong(row.ID, "it is not half of a pair of one credit and one debit of one amount")
	}
	r.last = row

	key := account{row.Account, row.Amount.Currency}
	balance := key.currency.Minor(r.balances[key].minor).Add(row.Change())
	r.balances[key] = sum{balance.Minor, row.ID}
	switch {
	case balance != row.BalanceAfter:
		return r.wrong(row.ID, "it records a balance of %s, but the rows of %s sum to %s", row.BalanceAfter, key, balance)
	case row.Direction == ledger.Credit && balance.IsNegative() && !row.Reason.MayOverdraw(row.Account.Code):
		return r.wrong(row.ID, "%s may not take %s below zero", row.Reason, key)
	case row.Account == ledger.Held:
		return r.applyToHold(row)
	}
	return nil
}

// pairsUp relies on each pair being written as a credit and then its debit.
func pairsUp(previous, row ledger.Row) bool {
	if row.ID%2 == 1 {
		return row.Direction == ledger.Credit && row.Group != previous.Group
	}
	return row.Direction == ledger.Debit && row.Group == previous.Group && row.Amount == previous.Amount &&
		row.Reason == previous.Reason && row.Memo == previous.Memo && row.Account != previous.Account
}

func (r *replay) applyToHold(row ledger.Row) error {
	id := cmp.Or(row.Memo.Order, row.Memo.Reference.ID) // An order or a payout.
	left := r.holds[id].minor + row.Change().Minor
	switch {
	case left < 0:
		return r.wrong(row.ID, "it takes more from hold %s than was left in it", id)
	case left == 0:
		delete(r.holds, id)
	default:
		r.holds[id] = sum{left, row.ID}
	}
	return nil
}

// compare checks what is stored beside the rows against what the rows give.
func (r *replay) compare(stored Snapshot) error {
	switch head := stored.Head; {
	case head.LastID > r.last.ID || r.last.ID%2 == 1:
		return r.wrong(r.last.ID+1, "the row is missing")
	case head.LastID < r.last.ID:
		return r.wrong(head.LastID+1, "the row is past the recorded end of the ledger")
	case head.LastHash != r.last.Hash:
		return r.wrong(r.last.ID, "its hash is not the one recorded as the end of the ledger")
	}
	for _, w := range stored.Wallets {
		for _, a := range []ledger.Account{ledger.Available, ledger.Held, ledger.Revenue, ledger.Pool} {
			if err := r.match(account{a, w.Currency}, *w.Account(a.Code)); err != nil {
				return err
			}
		}
	}
	err := each(stored.Cards, func(c Balance) error {
		return r.match(account{ledger.Card(c.ID), c.Amount.Currency}, c.Amount)
	})
	if err != nil {
		return err
	}
	for key, left := range r.balances {
		return r.wrong(left.lastRow, "%s has rows and no stored balance", key)
	}
	err = each(stored.Drift, func(c Balance) error {
		return r.wrong(0, "the pending amount of card %s is off by %s from that of its purchases", c.ID, c.Amount)
	})
	if err != nil {
		return err
	}
	if err := r.compareHolds(stored.Holds); err != nil || stored.Faults == nil {
		return err
	}
	return each(stored.Faults, func(problem string) error { return r.wrong(0, "%s", problem) })
}

func (r *replay) match(key account, stored money.Amount) error {
	rows := r.balances[key]
	delete(r.balances, key)
	if rows.minor != stored.Minor {
		return r.wrong(rows.lastRow, "the rows of %s sum to %s, but its stored balance is %s",
			key, key.currency.Minor(rows.minor), stored)
	}
	return nil
}

func (r *replay) compareHolds(open iter.Seq2[Balance, error]) error {
	err := each(open, func(hold Balance) error {
		rows := r.holds[hold.ID]
		delete(r.holds, hold.ID)
		if rows.minor != hold.Amount.Minor {
			return r.wrong(rows.lastRow, "hold %s is open for %s, but its rows leave %s",
				hold.ID, hold.Amount, hold.Amount.Currency.Minor(rows.minor))
		}
		return nil
	})
	if err != nil {
		return err
	}
	for id, left := range r.holds {
		return r.wrong(left.lastRow, "hold %s has ended, but its rows leave funds held", id)
	}
	return nil
}

func each[T any](values iter.Seq2[T, error], check func(T) error) error {
	for value, err := range values {
		if err != nil {
			return err
		}
		if err := check(value); err != nil {
			return err
		}
	}
	return nil
}
