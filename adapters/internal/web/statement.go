package web

import (
	"cmp"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/wire"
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

// ReadStatement reads the one that the parameters month and currency name. By default it is this month's, in the workspace's base currency.
func ReadStatement(v *Visit, statements ledger.Statements, wallets wallet.Reader, of workspace.Workspace) (view Statement, err error) {
	month, err := ledger.ParseMonth(cmp.Or(v.Param("month"), ledger.MonthOf(time.Now()).String()))
	if err != nil {
		return view, err
	}
	currency, err := wire.CurrencyOf("currency", cmp.Or(v.Param("currency"), string(of.BaseCurrency)))
	if err != nil {
		return view, err
	}
	statement, err := statements.Statement(v.Context(), of.ID, month, currency)
	if err != nil {
		return view, err
	}
	view.Statement = statement
	for _, each := range statementKinds {
		view.Totals = append(view.Totals, statementTotal{each.name, statement.Total(each.kind)})
	}
	if earlier := month.Add(-1); month.Start().After(of.CreatedAt) {
		view.Around = append(view.Around, Link{Text: "← " + MonthName(earlier), To: v.With("month", earlier.String())})
	}
	if later := month.Add(1); statement.Final {
		view.Around = append(view.Around, Link{Text: MonthName(later) + " →", To: v.With("month", later.String())})
	}
	held, err := wallets.Wallets(v.Context(), of.ID)
	for _, w := range held {
		view.Currencies = append(view.Currencies, Link{Text: string(w.Currency), To: v.With("currency", string(w.Currency)), Current: w.Currency == currency})
	}
	return view, err
}
