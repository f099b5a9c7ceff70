package correction

import (
	"cmp"
	"slices"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/funding"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/purchase"
)

const insteadAdjust = " Have the supplier send the event that corrects it, or make an adjustment."

var (
	errNoEvent        = fault.New(notReversible, "Only a settlement or a refund can be reversed, and only where the pair can be traced to one."+insteadAdjust)
	errPurchaseUndone = fault.New(notReversible, "The card network has already reversed some or all of this settlement."+insteadAdjust)
	errRefundUndone   = fault.New(notReversible, "The card network has already taken back some or all of this refund."+insteadAdjust)
	errNoPayment      = fault.New(notReversible, "The pair cannot be traced to one of its invoice's payments. Make an adjustment to the wallet instead.")
)

// cardOf returns the card that a pair is about or moves money on, if any.
func cardOf(pair ledger.Pair) uuid.UUID {
	if about := pair.Credit.Memo.Reference; about.Type == ledger.AboutCard {
		return about.ID
	}
	return cmp.Or(pair.Credit.Account.Card, pair.Debit.Account.Card)
}

func needsBehind(pair ledger.Pair) books.Needs {
	row := pair.Credit
	needs := books.Needs{Reversed: row.ID, Card: cardOf(pair)}
	if row.Reason == ledger.USDTDeposit {
		needs.Invoice, needs.Deposit, needs.TicketSubject = row.Memo.Reference.ID, row.Memo.Description, funding.DuplicateSubject(row.Group)
	}
	return needs
}

// updateBehind makes what posted a pair agree with its reversal, or says why it cannot. On an error it changes nothing.
func updateBehind(b *books.Book, pair ledger.Pair) error {
	row := pair.Credit
	switch {
	case row.Reason == ledger.USDTDeposit:
		if !funding.UndoCredit(b, row) {
			return errNoPayment
		}
		for _, t := range b.TicketsAbout(funding.DuplicateSubject(row.Group)) {
			t.Reserved = t.Reserved.Currency.Zero()
		}
	case row.Memo.Reference.Type == ledger.AboutCard && (row.Account == ledger.Pool || pair.Debit.Account == ledger.Pool):
		c, err := b.Card(row.Memo.Reference.ID)
		if err != nil {
			return err
		}
		return undoCardEvent(b, c, pair)
	}
	return nil
}

func undoCardEvent(b *books.Book, c *card.Card, pair ledger.Pair) error {
	row, want := pair.Credit, purchase.Settlement
	if row.Account == ledger.Pool {
		want = purchase.Refund
	}
	events := b.CardEventsBehind(row)
	events = slices.DeleteFunc(events, func(t *purchase.Transaction) bool { return t.Type != want })
	if len(events) == 0 || slices.ContainsFunc(events, func(t *purchase.Transaction) bool { return t.Authorization != events[0].Authorization }) {
		return errNoEvent
	}

	amount, name, reversal := row.Amount.Minor, events[0].Authorization, b.Reversal(row.ID)
	switch {
	case want == purchase.Refund:
		if err := recallRefund(b, c, name, amount); err != nil {
			return err
		}
	case name == "": // The network cannot reverse a settlement that has no authorization.
		c.Activity.CountPurchase(amount, events[0].Amount.Minor-amount)
		c.Refunds.Unsettle(amount)
	default:
		p := b.Purchase(c, name)
		if p.Settled-p.Undone().Minor < amount {
			return errPurchaseUndone
		}
		c.Activity.CountPurchase(p.Cost(), p.Cost()-amount)
		p.Corrected, reversal.Authorization = p.Undone().Minor+amount, name
		c.Activity.RollTo(b.Now())
		c.Activity.Spend(-amount, p.CreatedAt)
		c.Refunds.Unsettle(amount)
	}
	reversal.Card = c.ID
	return nil
}

func recallRefund(b *books.Book, c *card.Card, authorization string, amount int64) error {
	if c.Refunds.Refunded < amount {
		return errRefundUndone
	}
	if authorization != "" {
		p := b.Purchase(c, authorization)
		if p.Refunded-p.RefundsRecalled < amount {
			return errRefundUndone
		}
		p.RefundsRecalled += amount
	}
	c.Refunds.Recall(amount)
	return nil
}

// Trace updates what lies behind a pair that was reversed under format 1, which left that as it was. It posts nothing.
// Where that cannot be done, as when the network has reversed the purchase too, the reversal stands alone like an adjustment.
type Trace struct{ Pair ledger.Pair }

// Needs implements books.Command.
func (t Trace) Needs() books.Needs { return needsBehind(t.Pair) }

// Decide implements books.Command. It reports whether the reversal stands alone.
func (t Trace) Decide(b *books.Book) (alone bool, err error) {
	reversal := b.Reversal(t.Pair.Credit.ID)
	if reversal == nil || !reversal.Untraced {
		return false, nil
	}
	reversal.Untraced = false
	if err = updateBehind(b, t.Pair); fault.CodeOf(err) == notReversible {
		return true, nil
	}
	return false, err
}
