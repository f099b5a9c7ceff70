package risk

import (
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/wallet"
)

var errNoRiskFreeze = fault.New(card.ErrNotFrozen.Code, "The card has no risk freeze to lift.")

// FreezeWallet is an operator's freeze.
type FreezeWallet struct {
	Currency money.Currency
	Reason   string
}

// Needs implements books.Command.
func (FreezeWallet) Needs() books.Needs { return books.Needs{} }

// Decide implements books.Command.
func (f FreezeWallet) Decide(b *books.Book) (wallet.Wallet, error) {
	w, err := b.ExistingWallet(f.Currency)
	if err != nil {
		return wallet.Wallet{}, err
	}
	if w.Frozen() {
		return *w, wallet.ErrFrozen
	}
	freeze(b, w, f.Reason)
	return *w, nil
}

func freeze(b *books.Book, w *wallet.Wallet, reason string) {
	w.FrozenAt, w.FrozenReason = b.Now(), reason
	b.Emit(event.WalletFrozen, event.Subject{Wallet: w})
	b.NoteFreeze()
}

// UnfreezeWallet lifts a wallet's freeze. It returns every wallet.
type UnfreezeWallet struct{ Currency money.Currency }

// Needs implements books.Command.
func (u UnfreezeWallet) Needs() books.Needs {
	return books.Needs{TicketSubject: walletSubject(u.Currency)}
}

// Decide implements books.Command.
func (u UnfreezeWallet) Decide(b *books.Book) ([]wallet.Wallet, error) {
	w, err := b.ExistingWallet(u.Currency)
	if err != nil {
		return nil, err
	}
	if !w.Frozen() {
		return nil, wallet.ErrNotFrozen
	}
	w.FrozenAt, w.FrozenReason = time.Time{}, ""
	b.Emit(event.WalletUnfrozen, event.Subject{Wallet: w})
	resolveFreeze(b, walletSubject(u.Currency))
	return books.Copies(b.Wallets()), nil
}

// LiftCardFreeze lifts a card's risk freeze, and forgets the declines that caused it.
type LiftCardFreeze struct{ Card uuid.UUID }

// Needs implements books.Command.
func (l LiftCardFreeze) Needs() books.Needs {
	return books.Needs{Card: l.Card, TicketSubject: cardSubject(l.Card)}
}

// Decide implements books.Command.
func (l LiftCardFreeze) Decide(b *books.Book) (card.Card, error) {
	c, err := b.Card(l.Card)
	if err != nil {
		return card.Card{}, err
	}
	if !c.RiskFrozen {
		return card.Card{}, errNoRiskFreeze
	}
	c.RiskFrozen, c.Activity.Declines = false, nil
	if c.ShownStatus() == card.Active {
		b.Emit(event.CardUnfrozen, event.Subject{Card: c})
	}
	resolveFreeze(b, cardSubject(l.Card))
	return *c, nil
}

func resolveFreeze(b *books.Book, subject string) {
	for _, t := range b.TicketsAbout(subject) {
		if t.Open() {
			t.Resolve(ticket.SystemNote("An operator lifted the freeze.", b.Now()))
		}
	}
}
