package web

import (
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
)

// Statement is a month's totals, with the way to other months and currencies.
type Statement struct {
	ledger.Statement

	Totals             []statementTotal
	Currencies, Around []Link
}

type statementTotal struct {
	Name   string
	Amount money.Amount
}

var statementKinds = []struct {
	kind ledger.Kind
	name string
}{
	{ledger.KindDeposit, "Deposits"}, {ledger.KindPurchase, "Purchases"}, {ledger.KindRefund, "Refunds and reversals"},
	{ledger.KindCardIssueFee, "Issue fees"}, {ledger.KindTopUpFee, "Top-up fees"}, {ledger.KindReplacementFee, "Replacement fees"},
	{ledger.KindForeignFee, "Foreign fees"}, {ledger.KindDepositFee, "Deposit fees"}, {ledger.KindPayoutFee, "Payout fees"},
	{ledger.KindDeclinePenalty, "Decline penalties"}, {ledger.KindSubscriptionFee, "Subscriptions"},
	{ledger.KindPayout, "Payouts"}, {ledger.KindAdjustment, "Adjustments"},
}

// ReadStatement reads that of the visit's Period.
func ReadStatement(v *Visit, statements ledger.Statements, wallets wallet.Reader, of workspace.Workspace) (view Statement, err error) {
	period, err := v.Period(of)
	if err != nil {
		return view, err
	}
	statement, err := statements.Statement(v.Context(), of.ID, period.Month, period.Currency)
	if err != nil {
		return view, err
	}
	view.Statement = statement
	for _, each := range statementKinds {
		view.Totals = append(view.Totals, statementTotal{each.name, statement.Total(each.kind)})
	}
	view.Around = period.Around(statement.Final)
	held, err := wallets.Wallets(v.Context(), of.ID)
	for _, w := range held {
		view.Currencies = append(view.Currencies, period.In(w.Currency))
	}
	return view, err
}
