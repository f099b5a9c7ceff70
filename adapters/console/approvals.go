package console

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/operate"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/approval"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

func approvalPath(id uuid.UUID) string { return BasePath + "/approvals/" + id.String() }

func approvalOwner(a approval.Approval) workspace.ID { return a.Entry.Workspace }

func (s *server) approvals(v *visit) (page, error) {
	l, err := byStatus(s, v, "GET /approvals", func(status string, page list.Request) (list.Page[approval.Approval], error) {
		return s.Desks.Approvals.Store.Approvals(v.Context(), approval.Status(status), page)
	}, approvalOwner)
	return page{template: "approvals", Title: "Approvals", data: l, table: tableOf(l, approvalColumns)}, err
}

type approvalView struct {
	approval.Approval
	Owner   workspace.Workspace
	Subject string // The page of what it is about, if that has one.
	Own     bool
}

// askedTitle names a write as its own button does.
func (s *server) askedTitle(a approval.Approval) string {
	asked := s.actionAt(a.Path)
	if !strings.HasPrefix(asked.route, a.Method) { // Another action has the same path.
		asked = s.actionAt(a.Path + changeSuffix)
	}
	return cmp.Or(asked.Title, a.Entry.Action)
}

func (s *server) approval(v *visit) (page, error) {
	a, err := s.Desks.Approvals.Store.Approval(v.Context(), v.pathUUID())
	me := operate.Operator(v.Context())
	view := approvalView{Approval: a, Own: a.Entry.Actor.ID == me.ID}
	if err == nil && a.Entry.Workspace != 0 {
		view.Owner, err = s.owner(v.Context(), a.Entry.Workspace)
	}
	if id := anyUUID.FindString(a.Path); id != "" {
		view.Subject = BasePath + "/search?q=" + id
	}
	status := a.StatusAt(time.Now())
	shown := page{
		template: "approval", Title: s.askedTitle(a), Status: string(status), Trail: []link{{Text: "Approvals", To: BasePath + "/approvals"}}, data: view,
	}
	if mayDecide := me.Require(a.Role) == nil; status == approval.Pending && (mayDecide || view.Own) {
		if !view.Own {
			shown.Actions = []link{do("Approve", "/approvals/%s/approve", a.ID)}
		}
		shown.Actions = append(shown.Actions, do("Reject", "/approvals/%s/reject", a.ID))
	}
	return shown, err
}

func aboutApproval(s *server, v *visit) (subject, error) {
	a, err := s.Desks.Approvals.Store.Approval(v.Context(), v.pathUUID())
	about := subject{
		Name: "Approval " + web.Short(a.ID), Page: approvalPath(a.ID), Amount: fact{"Amount", strings.Join(list.Map(a.Stakes, web.Spell), ", ")},
		Facts: []fact{{"It is to", s.askedTitle(a)}, {"Asked by", a.Entry.Actor.Name}},
	}
	for _, name := range slices.Sorted(maps.Keys(a.Entry.Details)) {
		if text := a.Entry.Details[name]; text != "" {
			about.Facts = append(about.Facts, fact{web.Words(name), text})
		}
	}
	if a.Entry.Workspace == 0 {
		return about, err
	}
	return s.owned(v, a.Entry.Workspace, about, err)
}

// groupedWithCode is web.Spell for an amount that the API has spelled: "1000.00 USD".
func groupedWithCode(amount string) string {
	number, code, _ := strings.Cut(amount, " ")
	return web.Grouped(number) + " " + code
}
