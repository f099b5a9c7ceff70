package correction

import (
	"cmp"
	"context"
	"fmt"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

const notReversible fault.Code = "transaction.not_reversible"

var (
	errNoSuchRow       = fault.OnField("transaction.not_found", "transaction_id", "names no ledger row of the ticket's workspace")
	errAlreadyReversed = fault.New("transaction.already_reversed", "The pair has already been reversed.")
	errTouchesHeld     = fault.New(notReversible, "A pair that touches wallet.held cannot be reversed, unless it is a fee.")
	errIsReversal      = fault.New(notReversible, "A reversal cannot be reversed.")
	errCardIsGone      = fault.New(notReversible, "The pair moved money between the wallet and a card that is now closed.")
)

// FindPair returns the pair that a row belongs to. Rows never change, so it can be read before the lock.
func FindPair(ctx context.Context, rows ledger.Reader, ws workspace.ID, rowID int64) (ledger.Pair, error) {
	before := (rowID - 1) / 2 * 2
	page, err := rows.Rows(ctx, ws, ledger.Filter{AfterID: &before}, list.Request{Page: 1, PerPage: 2})
	if err != nil || len(page.Items) < 2 {
		return ledger.Pair{}, cmp.Or(err, error(errNoSuchRow))
	}
	return ledger.Pairs(page.Items)[0], nil
}

// Reverse posts the mirror of a pair, once, and updates the purchase, payment or deposit behind it.
type Reverse struct {
	Basis
	Pair ledger.Pair
}

// Needs implements books.Command.
func (r Reverse) Needs() books.Needs {
	needs := needsBehind(r.Pair)
	needs.Ticket = r.Ticket
	return needs
}

// Decide implements books.Command.
func (r Reverse) Decide(b *books.Book) (Posted, error) {
	credit, debit := r.Pair.Credit, r.Pair.Debit
	from, to := current(b, debit.Account), current(b, credit.Account)
	if from == ledger.Revenue && to == ledger.Held {
		to = ledger.Available // The hold that paid the fee has ended.
	}
	switch {
	case b.Reversed(credit.ID):
		return Posted{}, errAlreadyReversed
	case credit.Reason == ledger.Reversal:
		return Posted{}, errIsReversal
	case from == ledger.Held || to == ledger.Held:
		return Posted{}, errTouchesHeld
	case from == to:
		return Posted{}, errCardIsGone
	}
	t, err := r.openTicket(b)
	if err != nil {
		return Posted{}, err
	}
	r.Description = cmp.Or(r.Description, fmt.Sprintf("Reverses rows %d and %d", credit.ID, debit.ID))

	var posted Posted
	c, _ := b.Card(cardOf(r.Pair))
	err = r.watch(b, c, credit.Amount.Currency, func() (err error) {
		if posted, err = r.post(b, t, ledger.Posting{Reason: ledger.Reversal, From: from, To: to, Amount: credit.Amount}); err != nil {
			return err
		}
		b.MarkReversed(credit.ID, posted.Group)
		return updateBehind(b, r.Pair)
	})
	if err == nil && credit.Memo.Reference.ID == t.ID && debit.Account == ledger.Pool && t.Reserved.Currency == credit.Amount.Currency {
		t.Uncollect(credit.Amount.Minor)
	}
	return posted, err
}

// current is where an account's money moves today.
func current(b *books.Book, account ledger.Account) ledger.Account {
	if c, _ := b.Card(account.Card); c != nil {
		return c.Account()
	}
	return account
}
