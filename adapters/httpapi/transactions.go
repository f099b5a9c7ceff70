package httpapi

import (
	"context"
	"net/http"
	"strconv"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/sheet"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (s *server) ListTransactions(ctx context.Context, r partner.ListTransactionsRequestObject) (partner.ListTransactionsResponseObject, error) {
	p := r.Params
	filter, err := ledgerFilter(partner.ExportTransactionsParams{
		Reason: p.Reason, ReferenceType: p.ReferenceType, ReferenceUUID: p.ReferenceUUID, From: p.From, To: p.To, AfterID: p.AfterID,
	})
	if err != nil {
		return nil, err
	}
	page, err := s.Ledger.Rows(ctx, tenant(ctx), filter, wire.PageOf(p.Page, p.PerPage, wire.LongPage))
	if err != nil {
		return nil, err
	}
	var reply partner.ListTransactions200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, wire.Transaction), wire.Meta(page)
	return reply, nil
}

func ledgerFilter(p partner.ExportTransactionsParams) (ledger.Filter, error) {
	window, err := wire.WindowOf(p.From, p.To)
	return ledger.Filter{
		Reason: ledger.Reason(wire.Value(p.Reason)), ReferenceType: ledger.ReferenceType(wire.Value(p.ReferenceType)),
		ReferenceID: p.ReferenceUUID, Window: window, AfterID: p.AfterID,
	}, err
}

var transactionColumns = []string{
	"id", "txn_group_id", "reason_code", "direction", "direction_label", "amount", "currency", "balance_after",
	"account_code", "account_card_uuid", "reference_type", "reference_uuid", "description", "order_uuid", "created_at",
}

func (s *server) ExportTransactions(ctx context.Context, r partner.ExportTransactionsRequestObject) (partner.ExportTransactionsResponseObject, error) {
	filter, err := ledgerFilter(r.Params)
	return export[ledger.Row]{
		file: "transactions.csv", columns: transactionColumns, record: transactionRecord, format: formatOf(r.Params.Format),
		items: s.Ledger.AllRows(rest.Unhurried(ctx), tenant(ctx), filter),
	}, err
}

func (e export[T]) VisitExportTransactionsResponse(w http.ResponseWriter) error { return e.send(w) }

func transactionRecord(r ledger.Row, format exportFormat) []string {
	return []string{
		strconv.FormatInt(r.ID, 10), r.Group.String(), string(r.Reason), strconv.Itoa(int(r.Direction)), r.Direction.String(),
		r.Amount.String(), string(r.Amount.Currency), r.BalanceAfter.String(), string(r.Account.Code), sheet.ID(r.Account.Card),
		string(r.Memo.Reference.Type), sheet.ID(r.Memo.Reference.ID), sheet.Text(r.Memo.Description), sheet.ID(r.Memo.Order),
		format.time(r.CreatedAt),
	}
}
