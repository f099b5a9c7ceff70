// Package ledger is the double-entry journal of one workspace: accounts,
// reasons, rows, and the hash chain over them.
package ledger

import "github.com/google/uuid"

// AccountCode is a kind of account. Books are kept from the workspace's side,
// so a balance is debits less credits.
type AccountCode string

// The kinds of account.
const (
	WalletAvailable AccountCode = "wallet.available"
	WalletHeld      AccountCode = "wallet.held"
	CardHeld        AccountCode = "card.held"
	PlatformRevenue AccountCode = "platform.revenue"
	PlatformPool    AccountCode = "platform.pool"
)

// Account is one account within a workspace and currency.
type Account struct {
	Code AccountCode
	Card uuid.UUID // Set for CardHeld alone.
}

// The accounts that a workspace has once in each currency.
var (
	Available = Account{Code: WalletAvailable}
	Held      = Account{Code: WalletHeld}
	Revenue   = Account{Code: PlatformRevenue}
	Pool      = Account{Code: PlatformPool}
)

// Card returns the account of a card.
func Card(id uuid.UUID) Account { return Account{Code: CardHeld, Card: id} }

// ReferenceType is the kind of object that a row is about.
type ReferenceType string

// The kinds of reference.
const (
	AboutCard         ReferenceType = "Card"
	AboutTicket       ReferenceType = "Ticket"
	AboutSubscription ReferenceType = "Subscription"
	AboutInvoice      ReferenceType = "Invoice"
	AboutPayout       ReferenceType = "Payout"
)

// Reference is the object that a row is about, if any.
type Reference struct {
	Type ReferenceType
	ID   uuid.UUID
}
