// Package wallet holds a workspace's funds in one currency.
package wallet

import (
	"context"
	"time"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

// Errors about wallets.
var (
	ErrInsufficient = fault.New("wallet.insufficient_balance", "The wallet's usable balance does not cover the amount and its fee.")
	ErrFrozen       = fault.New("wallet.frozen", "The wallet is frozen, and takes no new holds.")
	ErrNotFrozen    = fault.New("wallet.not_frozen", "The wallet is not frozen.")
	ErrNotFound     = fault.New("wallet.not_found", "No such wallet.")
)

// Wallet is the balances of every account but the cards'. The platform's
// accounts are kept here too, so that no row is shared between workspaces.
type Wallet struct {
	Workspace                      workspace.ID
	Currency                       money.Currency
	Available, Held, Revenue, Pool money.Amount
	Reserved                       money.Amount // The shortfalls of its cards, and what open tickets reserve. It has no currency in a past balance.
	AllowedRefunds                 int64        // The unmatched refunds that its cards may use without a review, in minor units.
	FrozenAt                       time.Time
	FrozenReason                   string
	ReconciledAt                   time.Time

	AlertBelow int64 // The usable balance under which the partner is told, in minor units. Zero is no alert.
	Alerted    bool  // They have been told, and it has not risen since.
	TopUpNeeds int64 // The least that an automatic top-up is waiting for, in minor units. Zero if none is waiting.
}

// New returns an empty wallet.
func New(ws workspace.ID, currency money.Currency) Wallet {
	zero := currency.Zero()
	return Wallet{Workspace: ws, Currency: currency, Available: zero, Held: zero, Revenue: zero, Pool: zero, Reserved: zero}
}

// Balance is the available and held funds together.
func (w *Wallet) Balance() money.Amount { return w.Available.Add(w.Held) }

// Usable is what the workspace has after everything that it owes.
func (w *Wallet) Usable() money.Amount { return w.Currency.Minor(w.Available.Minor - w.Reserved.Minor) }

// Frozen reports whether the wallet refuses new holds.
func (w *Wallet) Frozen() bool { return !w.FrozenAt.IsZero() }

// CanHold returns ErrFrozen, ErrInsufficient or nil.
func (w *Wallet) CanHold(amount money.Amount) error {
	switch {
	case w.Frozen():
		return ErrFrozen
	case w.Usable().Less(amount):
		return ErrInsufficient
	}
	return nil
}

// Account returns the stored balance of an account, or nil if the wallet does not keep it.
func (w *Wallet) Account(code ledger.AccountCode) *money.Amount {
	switch code {
	case ledger.WalletAvailable:
		return &w.Available
	case ledger.WalletHeld:
		return &w.Held
	case ledger.PlatformRevenue:
		return &w.Revenue
	case ledger.PlatformPool:
		return &w.Pool
	}
	return nil
}

// Reader reads committed wallets, in the order of their currencies.
type Reader interface {
	Wallets(ctx context.Context, ws workspace.ID) ([]Wallet, error)
	// WalletsBefore gives Available and Held as they were just before a time.
	WalletsBefore(ctx context.Context, ws workspace.ID, end time.Time) ([]Wallet, error)
}

// OnCards is what the workspace's cards hold between them. The accounts of a currency add up to zero, and the wallet has all the others.
func (w *Wallet) OnCards() money.Amount {
	return w.Currency.Minor(-w.Pool.Minor - w.Revenue.Minor - w.Balance().Minor)
}
