package spending

import (
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
)

// work is a purchase with its card, in a book.
type work struct {
	book     *books.Book
	card     *card.Card
	purchase *purchase.Purchase
}

// apply adds an event to the purchase's totals, and posts what that changed.
func (w work) apply(e purchase.Event) error {
	c, p, before := w.card, w.purchase, *w.purchase
	p.Add(e)
	c.Pending = c.Pending.Add(p.Pending().Sub(before.Pending()))
	c.Activity.Spend(p.Cost()-before.Cost(), p.CreatedAt)
	c.Activity.CountPurchase(before.Cost(), p.Cost())

	memo := ledger.Memo{Reference: ledger.Reference{Type: ledger.AboutCard, ID: c.ID}, Description: e.Merchant.Name}
	var err error
	switch e.Type {
	case purchase.Settlement:
		err = w.settle(e.Amount, memo)
	case purchase.RefundReversal:
		err = w.takeBack(e.Amount, memo)
	case purchase.Refund:
		c.Refunds.Refund(e.Amount.Minor)
		err = w.giveBack(ledger.CardSpendRefund, e.Amount, memo)
	}
	if err == nil {
		err = w.undo(p.Undone().Sub(before.Undone()), memo)
	}
	if err != nil || !c.Gone() {
		return err
	}
	return w.book.EmptyCard(c, memo)
}

func (w work) settle(amount money.Amount, memo ledger.Memo) error {
	// Were every settlement a match, spending the card's own money again and again would free a refund under review.
	if r := &w.card.Refunds; w.purchase.DuringReview && r.Review > 0 {
		r.Spent += amount.Minor
	} else {
		r.Settle(amount.Minor)
	}
	return w.charge(amount, memo)
}

// takeBack charges for a reversed refund, except what an operator has already taken back.
func (w work) takeBack(amount money.Amount, memo ledger.Memo) error {
	p, r := w.purchase, &w.card.Refunds
	// Unless it names a refund that no operator has touched, it may be of any that one has.
	if p.RefundsRecalled > 0 || p.Refunded < 0 {
		confirmed := r.Confirm(amount.Minor)
		p.RefundsRecalled -= min(confirmed, p.RefundsRecalled)
		amount.Minor -= confirmed
	}
	r.TakeBack(amount.Minor)
	return w.charge(amount, memo)
}

func (w work) undo(amount money.Amount, memo ledger.Memo) error {
	if amount.IsNegative() {
		// A late approval has shown that an earlier reversal was of it, and not of the settlement.
		return w.settle(amount.Neg(), memo)
	}
	w.card.Refunds.Unsettle(amount.Minor)
	return w.giveBack(ledger.CardSpendReversal, amount, memo)
}

// charge takes from the card, even below zero. One that is gone pays what it still holds, and the wallet pays the rest.
func (w work) charge(amount money.Amount, memo ledger.Memo) error {
	own := amount
	if w.card.Gone() && w.card.Balance.Less(amount) {
		own = w.card.Balance
	}
	return w.book.PostAll(
		ledger.Posting{Reason: ledger.CardSpend, From: ledger.Card(w.card.ID), To: ledger.Pool, Amount: own, Memo: memo},
		ledger.Posting{Reason: ledger.CardPostCloseClawback, From: ledger.Available, To: ledger.Pool, Amount: amount.Sub(own), Memo: memo},
	)
}

func (w work) giveBack(reason ledger.Reason, amount money.Amount, memo ledger.Memo) error {
	if w.card.Gone() {
		reason = ledger.CardPostCloseRefund
	}
	return w.book.PostAll(ledger.Posting{Reason: reason, From: ledger.Pool, To: w.card.Account(), Amount: amount, Memo: memo})
}
