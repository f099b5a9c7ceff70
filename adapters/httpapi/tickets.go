package httpapi

import (
	"context"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (s *server) GetTicket(ctx context.Context, r partner.GetTicketRequestObject) (partner.GetTicketResponseObject, error) {
	t, err := s.Tickets.Ticket(ctx, tenant(ctx), r.UUID)
	var reply partner.GetTicket200JSONResponse
	reply.Data = wire.Ticket(t)
	return reply, err
}
