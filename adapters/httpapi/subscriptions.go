package httpapi

import (
	"context"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (s *server) ListSubscriptions(ctx context.Context, r partner.ListSubscriptionsRequestObject) (partner.ListSubscriptionsResponseObject, error) {
	page, err := s.Subscriptions.Subscriptions(ctx, tenant(ctx), wire.PageOf(r.Params.Page, r.Params.PerPage, wire.ShortPage))
	var reply partner.ListSubscriptions200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, wire.Subscription), wire.Meta(page)
	return reply, err
}
