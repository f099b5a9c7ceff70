package console

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/workspace"
)

func (s *server) disputes(v *visit) (page, error) {
	l, err := byStatus(s, v, "GET /disputes", func(status string, page list.Request) (list.Page[purchase.Dispute], error) {
		return s.Desks.Cases.Purchases.Disputes(v.Context(), purchase.DisputeFilter{Workspace: v.scope.ID, Status: purchase.DisputeStatus(status)}, page)
	}, func(d purchase.Dispute) workspace.ID { return d.Workspace })
	return page{template: "disputes", Title: "Disputes", data: l, table: tableOf(l, disputeColumns)}, err
}

type disputeView struct {
	*purchase.Dispute

	Merchant purchase.Merchant
}

func (s *server) dispute(v *visit) (page, error) {
	d, err := s.Desks.Cases.Purchases.Dispute(v.Context(), 0, v.pathUUID())
	if err != nil {
		return page{}, err
	}
	trail, err := s.trailOf(v, d.Workspace, "disputes")
	if err != nil {
		return page{}, err
	}
	line, _, err := s.Desks.Cases.Purchases.Purchase(v.Context(), d.Workspace, d.Purchase)
	return page{
		template: "dispute", Title: disputeName(d), Status: string(d.Status), Trail: trail, Actions: disputeActions(d), data: disputeView{&d, line.Merchant},
	}, err
}

func disputeActions(d purchase.Dispute) (links []link) {
	if d.Status == purchase.DisputeOpen && d.Ticket != uuid.Nil {
		links = append(links, do("Mark submitted", "/disputes/%s/submit", d.ID))
	}
	if !d.Ended() || d.Status == purchase.DisputeCanceled {
		links = append(links, do("Record the outcome", "/disputes/%s/decide", d.ID))
	}
	return links
}

func disputeName(d purchase.Dispute) string { return "Dispute " + web.Short(d.ID) }

func aboutDispute(s *server, v *visit) (subject, error) {
	d, err := s.Desks.Cases.Purchases.Dispute(v.Context(), 0, v.pathUUID())
	return s.owned(v, d.Workspace, subject{
		Name: disputeName(d), Page: BasePath + "/disputes/" + d.ID.String(),
		Facts: []fact{{"Disputed", web.Spell(d.Amount)}, {"Reason", web.Words(d.Reason)}},
	}, err)
}
