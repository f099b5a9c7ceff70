package funding

import (
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/wallet"
)

// SetAlert has the partner told when a wallet's usable balance falls under an amount. Zero removes the alert.
type SetAlert struct{ Below money.Amount }

// Needs implements books.Command.
func (SetAlert) Needs() books.Needs { return books.Needs{} }

// Decide implements books.Command.
func (s SetAlert) Decide(b *books.Book) (wallet.Wallet, error) {
	w, err := b.ExistingWallet(s.Below.Currency)
	if err != nil {
		return wallet.Wallet{}, fault.Invalid("currency", "is not that of any of the workspace's wallets")
	}
	if w.AlertBelow != s.Below.Minor {
		w.AlertBelow, w.Alerted = s.Below.Minor, false
	}
	return *w, nil
}
