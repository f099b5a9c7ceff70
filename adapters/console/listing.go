package console

import (
	"context"
	"net/url"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

const pageSize = 25

func (v *visit) pageSize() int {
	if v.exports {
		return exportPageSize
	}
	return pageSize
}

// listing is one page of a list.
type listing[T any] struct {
	Rows    []row[T]
	Owners  bool   // The rows are of any workspace, so each names its own.
	Filters []link // By status.
	Sifted  bool   // Some other filter is set.

	web.Pager
}

type row[T any] struct {
	Item  T
	Owner workspace.Workspace
}

// Filtered reports whether rows may have been left out. The first of Filters is "All".
func (l listing[T]) Filtered() bool { return l.Sifted || len(l.Filters) > 0 && !l.Filters[0].Current }

func rowsOf[T any](items []T) []row[T] {
	return list.Map(items, func(item T) row[T] { return row[T]{Item: item} })
}

// byPointer lets a template call the methods of a page's items.
func byPointer[T any](found list.Page[T], err error) (list.Page[*T], error) {
	return list.Page[*T]{Request: found.Request, Total: found.Total, Items: list.Map(found.Items, func(item T) *T { return &item })}, err
}

func firstOf[T any](items []T, most int) listing[T] {
	return listing[T]{Rows: rowsOf(items[:min(len(items), most)])}
}

// numbered reads the page that the request asks for.
func numbered[T any](v *visit, read func(list.Request) (list.Page[T], error)) (listing[T], error) {
	number, err := v.numberParam("page", 32)
	if err != nil {
		return listing[T]{}, err
	}
	found, err := read(list.Request{Page: max(1, int(number)), PerPage: v.pageSize()})
	if err != nil {
		return listing[T]{}, err
	}
	return listing[T]{Rows: rowsOf(found.Items), Pager: v.Numbered(int64(found.Page), found.LastPage())}, nil
}

// continued pages a list that is too long to count. Of the items, any after the first page's only show that it goes on.
func continued[T any](v *visit, items []T, key func(T) string) listing[T] {
	l, next := firstOf(items, v.pageSize()), ""
	if len(items) > v.pageSize() {
		next = key(items[v.pageSize()-1])
	}
	l.Pager = v.Continued(next)
	return l
}

// nameOwners fills in each row's workspace, unless the whole page is about one.
func nameOwners[T any](s *server, v *visit, l *listing[T], owner func(T) workspace.ID) error {
	if l.Owners = v.scope.ID == 0; !l.Owners {
		return nil
	}
	known := map[workspace.ID]workspace.Workspace{0: {}}
	for i, r := range l.Rows {
		id := owner(r.Item)
		if _, ok := known[id]; !ok {
			w, err := s.owner(v.Context(), id)
			if err != nil {
				return err
			}
			known[id] = w
		}
		l.Rows[i].Owner = known[id]
	}
	return nil
}

func (s *server) owner(ctx context.Context, id workspace.ID) (workspace.Workspace, error) {
	return s.Desks.Tenants.Workspaces.Workspace(ctx, id)
}

// statusFilter returns the status that the request chooses, and a link for each choice.
func statusFilter(v *visit, choices []string) (chosen string, filters []link, err error) {
	chosen, err = v.choiceParam("status", choices)
	filters = []link{{Text: "All", To: v.URL.Path, Current: chosen == ""}}
	for _, choice := range choices {
		filters = append(filters, link{Text: web.Words(choice), To: v.URL.Path + "?status=" + url.QueryEscape(choice), Current: chosen == choice})
	}
	return chosen, filters, err
}

// byStatus is a numbered list of any workspace's things, filtered as the API's route is.
func byStatus[T any](
	s *server, v *visit, route string, read func(status string, page list.Request) (list.Page[T], error), owner func(T) workspace.ID,
) (listing[T], error) {
	status, filters, err := statusFilter(v, s.contract[route].Choices("status"))
	if err != nil {
		return listing[T]{}, err
	}
	l, err := numbered(v, func(page list.Request) (list.Page[T], error) { return read(status, page) })
	if l.Filters = filters; err == nil {
		err = nameOwners(s, v, &l, owner)
	}
	return l, err
}

// badFilter words an error for a page that shows its filters again, as they were typed.
func badFilter(v *visit, err error) (problem string, status int) {
	shown, status := rest.Explain(v.Context(), err)
	return web.Words(shown.Fields[0].Name) + " " + shown.Fields[0].Reason + ".", status
}
