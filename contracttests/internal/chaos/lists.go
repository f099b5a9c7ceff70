package chaos

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

const fullPage = 100

type page[T any] struct {
	Data []T
	Meta struct {
		Total    int `json:"total"`
		LastPage int `json:"last_page"`
	}
}

// list is a route, and every item that it must have.
type list[T comparable] struct {
	path    string
	items   []T // Oldest first.
	filters []filter[T]
	timeOf  func(T) string // Nil if it takes no from and to.
	hasIDs  bool           // Whether it takes after_id.
}

type filter[T any] struct {
	name string
	of   func(T) string
}

// checker hides a list's type.
type checker interface {
	checkAll(*workspace)
	checkRandomQuery(*workspace)
}

func views[T any, Object interface{ View() T }](objects []Object) []T {
	all := make([]T, len(objects))
	for i, object := range objects {
		all[i] = object.View()
	}
	return all
}

// lists returns those of the workspace's own routes that the model or the mirror can answer.
func (w *workspace) lists() []checker {
	return []checker{
		list[model.CardView]{path: "/cards", items: views(w.books.Cards), filters: []filter[model.CardView]{
			{"status", func(c model.CardView) string { return c.Status }},
		}},
		list[model.OrderView]{path: "/orders", items: views(w.books.Orders), filters: []filter[model.OrderView]{
			{"status", func(o model.OrderView) string { return o.Status }},
			{"type", func(o model.OrderView) string { return string(o.Type) }},
		}},
		list[model.InvoiceView]{
			path: "/invoices", items: views(w.books.Invoices), timeOf: func(i model.InvoiceView) string { return i.CreatedAt },
			filters: []filter[model.InvoiceView]{{"status", func(i model.InvoiceView) string { return i.Status }}},
		},
		list[model.Payout]{
			path: "/payouts", items: views(w.books.Payouts), timeOf: func(p model.Payout) string { return p.CreatedAt },
			filters: []filter[model.Payout]{{"status", func(p model.Payout) string { return p.Status }}},
		},
		list[model.Subscription]{path: "/subscriptions", items: views(w.books.Subscriptions)},
	}
}

func (w *workspace) ledgerList() checker {
	return list[row]{path: "/transactions", items: w.ledger.rows, hasIDs: true, timeOf: func(r row) string { return r.CreatedAt }, filters: []filter[row]{
		{"reason", func(r row) string { return r.Reason }},
		{"reference_type", func(r row) string { return r.ReferenceType }},
		{"reference_uuid", func(r row) string { return r.Reference }},
	}}
}

func transactionsOf(c *model.Card) checker {
	type view = model.TransactionView
	return list[view]{path: cardPath(c, "/transactions"), items: views(c.Transactions), timeOf: func(t view) string { return t.CreatedAt }, filters: []filter[view]{
		{"type", func(t view) string { return t.Type }},
		{"status", func(t view) string { return t.Status }},
	}}
}

func (w *workspace) checkSomeList() bool {
	c := w.pickCard(live)
	w.settleAll()
	w.followLedger()
	pick(w, append(w.lists(), w.ledgerList(), w.ledgerList(), transactionsOf(c))).checkRandomQuery(w)
	return true
}

// walk reads every page of a path that ends in ? or &.
func walk[T any](w *workspace, from audience, path string) (items []T) {
	for number := 1; ; number++ {
		got := decode[page[T]](w, w.call(w.get(from, fmt.Sprintf("%sper_page=%d&page=%d", path, fullPage, number))))
		if items = append(items, got.Data...); number >= got.Meta.LastPage {
			return items
		}
	}
}

func (l list[T]) checkAll(w *workspace) {
	got := walk[T](w, partner, l.path+"?")
	slices.Reverse(got)
	requireSameList(w, l.path, got, l.items)
}

func requireSameList[T comparable](w *workspace, what string, got, want []T) {
	if !slices.Equal(got, want) {
		requireSameItems(w, what, got, want)
		w.failf("%s has the model's items in another order", what)
	}
}

func (l list[T]) checkRandomQuery(w *workspace) {
	if len(l.items) == 0 {
		l.checkAll(w)
		return
	}
	// One draw seeds the rest, so that timing, which orders the rows, cannot change what the workload draws next.
	query, want := l.randomQuery(newDice(w.random.Uint64(), 0))
	perPage := pick(w, []int{1, 3, 25, fullPage})
	number := 1 + w.below(len(want)/perPage+1) + w.below(8)/7 // Now and then past the end.
	query.Set("per_page", strconv.Itoa(perPage))
	query.Set("page", strconv.Itoa(number))

	path := l.path + "?" + query.Encode()
	got := decode[page[T]](w, w.call(w.get(partner, path)))
	requireSame(w, "the total of "+path, got.Meta.Total, len(want))
	requireSameList(w, path, got.Data, want[min(len(want), (number-1)*perPage):min(len(want), number*perPage)])
	w.run.tally.add(listQueries, 1)
}

// randomQuery returns a mix of filters, and what plain filtering makes of it.
func (l list[T]) randomQuery(d dice) (query url.Values, want []T) {
	query, want = url.Values{}, slices.Clone(l.items)
	if l.hasIDs && d.oneIn(3) {
		after := d.below(len(want) + 1)
		query.Set("after_id", strconv.Itoa(after))
		want = want[after:]
	} else {
		slices.Reverse(want)
	}
	// Most values come from one item, so that most mixes match something.
	anchor := pick(d, l.items)
	for _, f := range l.filters {
		value := f.of(pick(d, []T{anchor, anchor, anchor, pick(d, l.items)}))
		if value != "" && d.oneIn(2) {
			query.Set(f.name, value)
			want = slices.DeleteFunc(want, func(item T) bool { return f.of(item) != value })
		}
	}
	if l.timeOf == nil {
		return query, want
	}
	// The API's times are all UTC, so they sort as text.
	ends := []string{l.timeOf(anchor), l.timeOf(pick(d, l.items))}
	if slices.Sort(ends); d.oneIn(2) {
		query.Set("from", inSomeZone(d, ends[0]))
		want = slices.DeleteFunc(want, func(item T) bool { return l.timeOf(item) < ends[0] })
	}
	if d.oneIn(2) {
		query.Set("to", inSomeZone(d, ends[1]))
		want = slices.DeleteFunc(want, func(item T) bool { return l.timeOf(item) > ends[1] })
	}
	return query, want
}

func inSomeZone(d dice, utc string) string {
	at, _ := time.Parse(time.RFC3339, utc) // A bad one gives a window that the comparison refuses.
	return at.In(time.FixedZone("", (d.below(49)-24)*30*60)).Format(time.RFC3339)
}
