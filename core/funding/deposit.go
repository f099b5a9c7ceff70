// Package funding holds the use cases that bring money into a wallet.
package funding

import (
	"strings"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/billing"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/wallet"
)

// Deposit credits money received outside an invoice, once a reference, with no fee.
type Deposit struct {
	Amount    money.Amount
	Reference string
}

// NewDeposit drops the space around a reference, which comes with pasting and would credit a payment twice.
func NewDeposit(amount money.Amount, reference string) (Deposit, error) {
	if reference = strings.TrimSpace(reference); reference == "" {
		return Deposit{}, fault.Invalid("reference", "must not be blank")
	}
	return Deposit{Amount: amount, Reference: reference}, nil
}

// Receipt is a deposit, and whether it had been credited before.
type Receipt struct {
	wallet.Deposit
	Repeated bool
	Ticket   uuid.UUID // Set if it has just been reserved as a possible duplicate.
}

// Needs implements books.Command.
func (d Deposit) Needs() books.Needs {
	return books.Needs{Deposit: d.Reference, Likeness: wallet.Likeness(d.Reference), Subscriptions: true}
}

// Decide implements books.Command.
func (d Deposit) Decide(b *books.Book) (Receipt, error) {
	if earlier := b.Deposit(d.Reference); earlier != nil {
		switch {
		case !earlier.ReversedAt.IsZero():
			return Receipt{}, errDepositReversed
		case earlier.Amount != d.Amount:
			return Receipt{}, wallet.ErrReferenceConflict
		}
		return Receipt{Deposit: *earlier, Repeated: true}, nil
	}
	group, err := credit(b, d.Amount, ledger.Memo{Description: d.Reference})
	if err != nil {
		return Receipt{}, err
	}
	receipt := Receipt{Ticket: reserveDuplicate(b, wallet.Credit{Name: d.Reference, Amount: d.Amount}, group, d.Amount)}
	receipt.Deposit = *b.AddDeposit(wallet.Deposit{ID: group, Reference: d.Reference, Amount: d.Amount})
	return receipt, billing.CatchUp(b)
}

// PlayMoney credits a sandbox wallet, and returns every wallet.
type PlayMoney struct{ Amount money.Amount }

// Needs implements books.Command.
func (PlayMoney) Needs() books.Needs { return books.Needs{Subscriptions: true} }

// Decide implements books.Command.
func (p PlayMoney) Decide(b *books.Book) ([]wallet.Wallet, error) {
	if _, err := credit(b, p.Amount, ledger.Memo{Description: "Sandbox funds"}); err != nil {
		return nil, err
	}
	err := billing.CatchUp(b)
	return books.Copies(b.Wallets()), err
}

var (
	errTooMuch         = fault.Invalid("amount", "would take the workspace's funds past 12 digits")
	errDepositReversed = fault.OnField(wallet.ErrReferenceConflict.Code, "reference",
		"belongs to a deposit that was reversed: to credit the money again, use another reference")
)

func credit(b *books.Book, amount money.Amount, memo ledger.Memo) (group uuid.UUID, err error) {
	w := b.Wallet(amount.Currency)
	// The pool mirrors every other account, so bounding it keeps them all within what the API can spell.
	if !w.Pool.Sub(amount).Fits() {
		return uuid.Nil, errTooMuch
	}
	if !amount.IsZero() {
		b.Emit(event.WalletCredited, event.Subject{Wallet: w})
	}
	return b.Post(ledger.Posting{Reason: ledger.USDTDeposit, From: ledger.Pool, To: ledger.Available, Amount: amount, Memo: memo})
}
