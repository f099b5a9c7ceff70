package operate

import (
	"context"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/admin"
)

func showOperator(o access.Operator) admin.Operator {
	return admin.Operator{
		UUID: o.ID, Name: o.Name, DisabledAt: openapi.TimeOrNull(o.DisabledAt), CreatedAt: openapi.Time{Time: o.CreatedAt},
	}
}

func (s *server) CreateOperator(ctx context.Context, r admin.CreateOperatorRequestObject) (admin.CreateOperatorResponseObject, error) {
	issued, err := s.office.CreateOperator(ctx, Actor(ctx), r.Body.Name)
	var reply admin.CreateOperator201JSONResponse
	reply.Data = showOperator(issued.Credential)
	reply.Data.Token = &issued.Secret
	return reply, err
}

func (s *server) ListOperators(ctx context.Context, r admin.ListOperatorsRequestObject) (admin.ListOperatorsResponseObject, error) {
	page, err := s.office.Operators.Operators(ctx, wire.PageOf(r.Params.Page, r.Params.PerPage, wire.ShortPage))
	var reply admin.ListOperators200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, showOperator), wire.Meta(page)
	return reply, err
}

func (s *server) DisableOperator(ctx context.Context, r admin.DisableOperatorRequestObject) (admin.DisableOperatorResponseObject, error) {
	return admin.DisableOperator204Response{}, s.office.DisableOperator(ctx, Actor(ctx), r.UUID)
}
