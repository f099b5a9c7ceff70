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

// Reason says why money moved.
type Reason string

// The reasons. docs/ledger.md gives the accounts of each.
const (
	CardIssueHeld           Reason = "card_issue_held"
	CardTopupHeld           Reason = "card_topup_held"
	HeldCapture             Reason = "held_capture"
	CardIssueFee            Reason = "card_issue_fee"
	CardTopupFee            Reason = "card_topup_fee"
	HeldRelease             Reason = "held_release"
	HeldReleaseAdmin        Reason = "held_release_admin"
	CardCloseRefund         Reason = "card_close_refund"
	USDTDeposit             Reason = "usdt_deposit"
	USDTDepositFee          Reason = "usdt_deposit_fee"
	WithdrawalHeld          Reason = "withdrawal_held"
	WithdrawalCompleted     Reason = "withdrawal_completed"
	WithdrawalCanceled      Reason = "withdrawal_canceled"
	WithdrawalRejected      Reason = "withdrawal_rejected"
	CardSpend               Reason = "card_spend"
	CardSpendRefund         Reason = "card_spend_refund"
	CardSpendReversal       Reason = "card_spend_reversal"
	CardPostCloseClawback   Reason = "card_post_close_clawback"
	CardPostCloseRefund     Reason = "card_post_close_refund"
	CardReconcileAdjustment Reason = "card_reconcile_adjustment"
	SubscriptionCharge      Reason = "subscription_charge"
	RiskPenalty             Reason = "risk_penalty"
	Reversal                Reason = "reversal"
)

// MayOverdraw reports whether a credit for this reason may leave the account
// below zero. Only what cannot be refused may; no hold ever does.
func (r Reason) MayOverdraw(account AccountCode) bool {
	switch account {
	case PlatformPool:
		return true
	case WalletHeld:
		return false
	}
	switch r {
	case RiskPenalty, USDTDepositFee, CardPostCloseClawback, CardSpend, CardReconcileAdjustment, Reversal:
		return true
	}
	return false
}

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
