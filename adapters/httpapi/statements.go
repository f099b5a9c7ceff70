package httpapi

import (
	"context"
	"fmt"
	"net/http"
	"strconv"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/sheet"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (s *server) GetStatement(ctx context.Context, r partner.GetStatementRequestObject) (partner.GetStatementResponseObject, error) {
	statement, err := s.statement(ctx, r.Month, r.Params.Currency)
	if err != nil {
		return nil, err
	}
	var reply partner.GetStatement200JSONResponse
	reply.Data = showStatement(statement)
	return reply, nil
}

func (s *server) statement(ctx context.Context, monthText string, currencyText *string) (ledger.Statement, error) {
	month, err := ledger.ParseMonth(monthText)
	if err != nil {
		return ledger.Statement{}, err
	}
	currency := caller(ctx).Workspace.BaseCurrency
	if currencyText != nil {
		if currency, err = wire.CurrencyOf("currency", *currencyText); err != nil {
			return ledger.Statement{}, err
		}
	}
	return s.Statements.Statement(ctx, tenant(ctx), month, currency)
}

func showStatement(s ledger.Statement) partner.Statement {
	total := func(kind ledger.Kind) string { return s.Total(kind).String() }
	return partner.Statement{
		Month: s.Month.String(), Currency: string(s.Opening.Currency), Final: s.Final,
		OpeningBalance: s.Opening.String(), ClosingBalance: s.Closing().String(),
		Deposits: total(ledger.KindDeposit), Purchases: total(ledger.KindPurchase), Refunds: total(ledger.KindRefund),
		Payouts: total(ledger.KindPayout), Adjustments: total(ledger.KindAdjustment),
		Fees: partner.StatementFees{
			CardIssue: total(ledger.KindCardIssueFee), Topup: total(ledger.KindTopUpFee), Replacement: total(ledger.KindReplacementFee),
			Foreign: total(ledger.KindForeignFee), Deposit: total(ledger.KindDepositFee), Payout: total(ledger.KindPayoutFee),
			DeclinePenalty: total(ledger.KindDeclinePenalty), Subscription: total(ledger.KindSubscriptionFee),
		},
	}
}

var lineColumns = []string{
	"created_at", "kind", "description", "detail", "card_uuid", "card_last4", "amount", "currency", "balance", "transaction_id",
}

func (s *server) ExportStatement(ctx context.Context, r partner.ExportStatementRequestObject) (partner.ExportStatementResponseObject, error) {
	statement, err := s.statement(ctx, r.Month, r.Params.Currency)
	if err != nil {
		return nil, err
	}
	return export[ledger.Line]{
		file:    fmt.Sprintf("statement-%s-%s.csv", statement.Month, statement.Opening.Currency),
		columns: lineColumns, record: lineRecord, format: formatOf(r.Params.Format),
		items: s.Statements.Lines(rest.Unhurried(ctx), statement),
	}, nil
}

func (e export[T]) VisitExportStatementResponse(w http.ResponseWriter) error { return e.send(w) }

func lineRecord(l ledger.Line, format exportFormat) []string {
	return []string{
		format.time(l.CreatedAt), string(l.Cause.Kind()), l.Cause.Words(), sheet.Text(l.Description), sheet.ID(l.Card), sheet.Text(l.Last4),
		l.Amount.String(), string(l.Amount.Currency), l.Balance.String(), strconv.FormatInt(l.RowID, 10),
	}
}
