package httpapi

import (
	"context"
	"net/http"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/observe"
	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/issuing"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (s *server) place(ctx context.Context, command books.Command[order.Order]) error {
	return rest.Commit(ctx, s.Books, tenant(ctx), command, http.StatusAccepted, func(o order.Order) partner.OrderEnvelope {
		return partner.OrderEnvelope{Data: wire.Order(o)}
	})
}

func (s *server) IssueCard(ctx context.Context, r partner.IssueCardRequestObject) (partner.IssueCardResponseObject, error) {
	amount, err := wire.NumberOf("initial_topup_amount", r.Body.InitialTopupAmount)
	if err != nil {
		return nil, err
	}
	return nil, s.place(ctx, issuing.Issue{
		Product: card.ProductID(r.Body.CardProductID), Amount: amount, Origin: originOf(ctx),
		Profile: card.Profile{
			FirstName: wire.Value(r.Body.CardholderFirstName), LastName: wire.Value(r.Body.CardholderLastName),
			Address: wire.AddressOf(r.Body.BillingAddress), Label: wire.Value(r.Body.Label), Metadata: wire.Value(r.Body.Metadata),
		},
	})
}

func (s *server) TopUpCard(ctx context.Context, r partner.TopUpCardRequestObject) (partner.TopUpCardResponseObject, error) {
	amount, err := wire.NumberOf("amount", r.Body.Amount)
	if err != nil {
		return nil, err
	}
	return nil, s.place(ctx, issuing.TopUp{Card: r.UUID, Amount: amount, Origin: originOf(ctx)})
}

func (s *server) FreezeCard(ctx context.Context, r partner.FreezeCardRequestObject) (partner.FreezeCardResponseObject, error) {
	return nil, s.change(ctx, r.UUID, order.Freeze)
}

func (s *server) UnfreezeCard(ctx context.Context, r partner.UnfreezeCardRequestObject) (partner.UnfreezeCardResponseObject, error) {
	return nil, s.change(ctx, r.UUID, order.Unfreeze)
}

func (s *server) CloseCard(ctx context.Context, r partner.CloseCardRequestObject) (partner.CloseCardResponseObject, error) {
	return nil, s.change(ctx, r.UUID, order.CloseCard)
}

func (s *server) change(ctx context.Context, cardID uuid.UUID, change order.Type) error {
	return s.place(ctx, issuing.Change{Card: cardID, Type: change, Origin: originOf(ctx)})
}

func (s *server) ListOrders(ctx context.Context, r partner.ListOrdersRequestObject) (partner.ListOrdersResponseObject, error) {
	filter := order.Filter{Status: order.Status(wire.Value(r.Params.Status)), Type: order.Type(wire.Value(r.Params.Type))}
	page, err := s.Orders.Orders(ctx, tenant(ctx), filter, wire.PageOf(r.Params.Page, r.Params.PerPage, wire.LongPage))
	if err != nil {
		return nil, err
	}
	var reply partner.ListOrders200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, wire.Order), wire.Meta(page)
	return reply, nil
}

func (s *server) GetOrder(ctx context.Context, r partner.GetOrderRequestObject) (partner.GetOrderResponseObject, error) {
	wait := time.Duration(wire.Value(r.Params.Wait)) * time.Second
	if wait > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(rest.Unhurried(ctx), wait+rest.HandlerTimeout)
		defer cancel()
	}
	o, err := s.Orders.AwaitOrder(ctx, tenant(ctx), r.UUID, wait)
	if err != nil {
		return nil, err
	}
	var reply partner.GetOrder200JSONResponse
	reply.Data = wire.Order(o)
	return reply, nil
}

func originOf(ctx context.Context) order.Origin {
	return order.Origin{RequestID: rest.RequestID(ctx), Trace: observe.Trace(ctx)}
}
