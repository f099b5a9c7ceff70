package httpapi

import (
	"context"
	"net/http"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/sheet"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/openapi/partner"
)

func purchaseSearch(p partner.ExportPurchasesParams) (purchase.Search, error) {
	window, err := wire.WindowOf(p.From, p.To)
	return purchase.Search{Card: p.CardUUID, Status: purchase.Status(wire.Value(p.Status)), Window: window, Merchant: wire.Value(p.Q)}, err
}

func (s *server) ListPurchases(ctx context.Context, r partner.ListPurchasesRequestObject) (partner.ListPurchasesResponseObject, error) {
	p := r.Params
	search, err := purchaseSearch(partner.ExportPurchasesParams{CardUUID: p.CardUUID, Status: p.Status, Q: p.Q, From: p.From, To: p.To})
	if err != nil {
		return nil, err
	}
	page, err := s.PurchaseFinder.Purchases(ctx, tenant(ctx), search, wire.PageOf(p.Page, p.PerPage, wire.ShortPage))
	var reply partner.ListPurchases200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, wire.Purchase), wire.Meta(page)
	return reply, err
}

func (s *server) GetPurchase(ctx context.Context, r partner.GetPurchaseRequestObject) (partner.GetPurchaseResponseObject, error) {
	line, events, err := s.PurchaseFinder.Purchase(ctx, tenant(ctx), r.UUID)
	if err != nil {
		return nil, err
	}
	var reply partner.GetPurchase200JSONResponse
	reply.Data = wire.Purchase(line)
	reply.Data.Events = new(list.Map(events, wire.CardTransaction))
	return reply, nil
}

type purchasesExport struct{ export[purchase.Line] }

func (e purchasesExport) VisitExportPurchasesResponse(w http.ResponseWriter) error { return e.send(w) }

func (s *server) ExportPurchases(ctx context.Context, r partner.ExportPurchasesRequestObject) (partner.ExportPurchasesResponseObject, error) {
	search, err := purchaseSearch(r.Params)
	return purchasesExport{export[purchase.Line]{
		file: "purchases.csv", columns: purchaseColumns, record: purchaseRecord, format: formatOf(r.Params.Format),
		items: s.PurchaseFinder.AllPurchases(rest.Unhurried(ctx), tenant(ctx), search),
	}}, err
}

var purchaseColumns = []string{
	"uuid", "created_at", "card_uuid", "card_last4", "status",
	"amount", "requested_amount", "pending_amount", "settled_amount", "refunded_amount", "fee", "currency", "merchant_amount", "merchant_currency",
	"merchant_name", "merchant_mcc", "merchant_country", "merchant_id", "decline_reason", "authorization_id", "dispute_uuid",
}

func purchaseRecord(line purchase.Line, format exportFormat) []string {
	p, m := wire.Purchase(line), line.Merchant
	return []string{
		p.UUID.String(), format.time(line.CreatedAt), p.CardUUID.String(), sheet.Text(line.CardLast4), string(p.Status),
		p.Amount, p.RequestedAmount, p.PendingAmount, p.SettledAmount, p.RefundedAmount, p.Fee, p.Currency,
		wire.Value(p.MerchantAmount), wire.Value(p.MerchantCurrency), sheet.Text(m.Name), sheet.Text(m.MCC), sheet.Text(m.Country), sheet.Text(m.ID),
		wire.Value(p.DeclineReason), sheet.Text(wire.Value(p.AuthorizationID)), sheet.ID(line.Claim.Dispute),
	}
}
