package httpapi

import (
	"context"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/spending"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (s *server) ListCardTransactions(ctx context.Context, r partner.ListCardTransactionsRequestObject) (partner.ListCardTransactionsResponseObject, error) {
	p := r.Params
	window, err := wire.WindowOf(p.From, p.To)
	if err != nil {
		return nil, err
	}
	if _, err := s.Cards.Card(ctx, tenant(ctx), r.UUID); err != nil {
		return nil, err
	}
	filter := purchase.Filter{Type: purchase.Type(wire.Value(p.Type)), Status: purchase.Status(wire.Value(p.Status)), Window: window}
	page, err := s.Purchases.CardTransactions(ctx, tenant(ctx), r.UUID, filter, wire.PageOf(p.Page, p.PerPage, wire.ShortPage))
	var reply partner.ListCardTransactions200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, wire.CardTransaction), wire.Meta(page)
	return reply, err
}

func (s *server) SetCardControls(ctx context.Context, r partner.SetCardControlsRequestObject) (partner.SetCardControlsResponseObject, error) {
	in, err := wire.ControlsOf("", *r.Body)
	if err != nil {
		return nil, err
	}
	return nil, s.commitCard(ctx, spending.SetControls{
		Card: r.UUID, PerTransaction: in.PerTransaction, Daily: in.Daily, Monthly: in.Monthly, Total: in.Total,
		AllowedMCCs: in.AllowedMCCs, BlockedMCCs: in.BlockedMCCs, AllowedCountries: in.AllowedCountries,
		MaxPurchases: in.MaxPurchases, LockToFirstMerchant: in.LockToFirstMerchant, ValidUntil: in.ValidUntil,
	})
}
