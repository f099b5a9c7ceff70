package cashout

import (
	"slices"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/wallet"
)

// obstacle is a reason that a payout may not go on: the refusal that an approval gets, and what the partner is told if it stops one.
type obstacle struct {
	refusal   error
	rejection string
}

var (
	suspended = &obstacle{fault.New(payout.CodeNotApprovable, "The workspace is suspended."), "The workspace was suspended before it was sent."}
	removed   = &obstacle{
		fault.New(payout.CodeNotApprovable, "The payout's wallet has been removed. Reject the payout."), "Its payout wallet was removed before it was sent.",
	}
	frozen = &obstacle{
		fault.New(wallet.ErrFrozen.Code, "Nothing can be paid out while any of the workspace's wallets is frozen."), "A wallet was frozen before it was sent.",
	}
	inDebt = &obstacle{payout.ErrDebtOutstanding, "A wallet's usable balance fell below zero before it was sent."}
)

// debtOf looks at every wallet, since funds in one currency are the only security for a debt in another.
func debtOf(b *books.Book) *obstacle {
	switch wallets := b.Wallets(); {
	case slices.ContainsFunc(wallets, (*wallet.Wallet).Frozen):
		return frozen
	case slices.ContainsFunc(wallets, func(w *wallet.Wallet) bool { return w.Usable().IsNegative() }):
		return inDebt
	}
	return nil
}

// obstacle is asked before an approval, and again before every attempt to send.
func (w work) obstacle() *obstacle {
	switch {
	case w.book.Suspended():
		return suspended
	case w.book.PayoutWalletRemoved(w.payout.Wallet):
		return removed
	}
	return debtOf(w.book)
}

func (w work) check() error {
	if found := w.obstacle(); found != nil {
		return found.refusal
	}
	return nil
}

// Check fails as an approval would now, and changes nothing. It is for an operator who is about to send a payout by hand.
func Check(id uuid.UUID) books.Command[payout.Payout] { return step{id, work.check} }
