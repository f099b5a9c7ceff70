package console

import (
	"slices"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/workspace"
)

func ticketOwner(t ticket.Ticket) workspace.ID { return t.Workspace }

func (s *server) tickets(v *visit) (page, error) {
	l, err := byStatus(s, v, "GET /tickets", func(status string, page list.Request) (list.Page[ticket.Ticket], error) {
		filter := ticket.Filter{Workspace: v.scope.ID}
		if status != "" {
			filter.Open = new(status == "open")
		}
		return s.Desks.Cases.Tickets.Tickets(v.Context(), filter, page)
	}, ticketOwner)
	shown := page{template: "tickets", Title: "Tickets", data: l, table: tableOf(l, ticketColumns)}
	if v.scope.ID != 0 {
		shown.Actions = []link{do("Open a ticket", "/workspaces/%d/tickets", v.scope.ID)}
	}
	return shown, err
}

type ticketView struct {
	ticket.Ticket

	Meaning          meaning
	Remedies, Others []link
	Postings         postings
}

func (s *server) ticket(v *visit) (page, error) {
	t, err := s.Desks.Cases.Tickets.Ticket(v.Context(), 0, v.pathUUID())
	if err != nil {
		return page{}, err
	}
	trail, err := s.trailOf(v, t.Workspace, "tickets")
	if err != nil {
		return page{}, err
	}
	view := &ticketView{Ticket: t, Meaning: meanings[t.Kind], Others: []link{do("Add a note", "/tickets/%s/notes", t.ID)}}
	shown := page{template: "ticket", Title: ticketName(t), Status: "resolved", Trail: trail, data: view}
	if t.Open() {
		if view.Remedies, err = s.remedies(v, t); err != nil {
			return page{}, err
		}
		adjust, reverse, resolve := corrections(t)
		shown.Status, view.Others = "open", append(view.Others, adjust, reverse)
		if trial := t; trial.ResolveByHand(ticket.Note{}) == nil {
			view.Others = append(view.Others, resolve)
		}
	}
	view.Others = s.offered(v, slices.DeleteFunc(view.Others, func(l link) bool { return slices.Contains(view.Remedies, l) }))
	view.Remedies = s.offered(v, view.Remedies)
	view.Postings, err = s.postingsAbout(v.Context(), t.Workspace, t.ID)
	return shown, err
}

func ticketName(t ticket.Ticket) string {
	return web.Words(string(t.Kind)) + " ticket " + web.Short(t.ID)
}
