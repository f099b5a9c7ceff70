package ledger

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
	CardWithdrawal          Reason = "card_withdrawal"
	CardReplacementFee      Reason = "card_replacement_fee"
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
	case CardWithdrawal: // A charge may have been forced on the card after the supplier paid the withdrawal out.
		return account == CardHeld
	}
	return false
}
