package httpapi

import (
	"context"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (s *server) ListCardProducts(ctx context.Context, _ partner.ListCardProductsRequestObject) (partner.ListCardProductsResponseObject, error) {
	running, err := s.Subscriptions.RunningSubscriptions(ctx, tenant(ctx))
	if err != nil {
		return nil, err
	}
	paidUp := subscription.ActiveCodes(running)
	products, err := card.OfferedTo(ctx, s.Products, tenant(ctx))
	var reply partner.ListCardProducts200JSONResponse
	reply.Data = list.Map(products, func(p card.Product) partner.CardProduct {
		return partner.CardProduct{
			ID: int64(p.ID), Code: p.Code, DisplayName: p.DisplayName, Description: p.Description,
			Currency: string(p.Currency), BIN: p.BIN, IssuerCountry: p.IssuerCountry,
			SupportsCustomHolderName: p.CustomHolderName, SupportsCustomBillingAddress: p.CustomAddress,
			DefaultBillingAddress: wire.Address(p.DefaultAddress), Fees: wire.Fees(p),
			MinInitialTopupAmount: p.MinInitialTopUp.String(), MinTopupAmount: p.MinTopUp.String(),
			RequiredSubscriptionProductCode: wire.OrNull(p.RequiredSubscription),
			RequiresSubscription:            p.RequiredSubscription != "",
			SubscriptionSatisfied:           p.SubscriptionSatisfied(paidUp),
			CurrencyMatch:                   p.Currency == caller(ctx).Workspace.BaseCurrency,
			Available:                       p.CanIssue(paidUp) == nil,
		}
	})
	return reply, err
}

func (s *server) ListCards(ctx context.Context, r partner.ListCardsRequestObject) (partner.ListCardsResponseObject, error) {
	status := card.Status(wire.Value(r.Params.Status))
	page, err := s.Cards.Cards(ctx, tenant(ctx), status, wire.PageOf(r.Params.Page, r.Params.PerPage, wire.ShortPage))
	if err != nil {
		return nil, err
	}
	var reply partner.ListCards200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, wire.Card), wire.Meta(page)
	return reply, nil
}

func (s *server) GetCard(ctx context.Context, r partner.GetCardRequestObject) (partner.GetCardResponseObject, error) {
	c, err := s.Cards.Card(ctx, tenant(ctx), r.UUID)
	if err != nil {
		return nil, err
	}
	var reply partner.GetCard200JSONResponse
	reply.Data = wire.Card(c)
	return reply, nil
}
