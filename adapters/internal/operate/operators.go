package operate

import (
	"context"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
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

func (s *server) ListAuditLog(ctx context.Context, r admin.ListAuditLogRequestObject) (admin.ListAuditLogResponseObject, error) {
	p := r.Params
	window, err := wire.WindowOf(p.From, p.To)
	if err != nil {
		return nil, err
	}
	filter := audit.Filter{Workspace: workspace.ID(wire.Value(p.WorkspaceID)), Action: wire.Value(p.Action), Window: window}
	page, err := s.office.Audit.Entries(ctx, filter, wire.PageOf(p.Page, p.PerPage, wire.ShortPage))
	var reply admin.ListAuditLog200JSONResponse
	reply.Meta = wire.Meta(page)
	reply.Data = list.Map(page.Items, func(e audit.Entry) admin.AuditEntry {
		return admin.AuditEntry{
			ID: e.ID, Operator: e.Actor.Name, OperatorUUID: wire.OrNull(e.Actor.ID), RequestID: wire.OrNull(e.Actor.RequestID),
			Action: e.Action, WorkspaceID: wire.OrNull(int64(e.Workspace)), Target: e.Target, Details: e.Details,
			CreatedAt: openapi.Time{Time: e.CreatedAt},
		}
	})
	return reply, err
}
