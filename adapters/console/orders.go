package console

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/workspace"
)

const mostEntries = 50

func orderOwner(o order.Order) workspace.ID { return o.Workspace }

// amountOf is what an order moves: its hold or, since a withdrawal has none, what that takes from the card.
func amountOf(o order.Order) money.Amount {
	if o.Type == order.WithdrawCard {
		return o.Amount()
	}
	return o.OnHold()
}

func (s *server) orders(v *visit) (page, error) {
	status, filters, err := statusFilter(v, s.contract["GET /orders"].Choices("status"))
	if err != nil {
		return page{}, err
	}
	before, err := v.uuidParam("before")
	if err != nil {
		return page{}, err
	}
	orders, err := s.Desks.Reports.Lookups.LatestOrders(v.Context(), v.scope.ID, order.Status(status), before, v.pageSize()+1)
	if err != nil {
		return page{}, err
	}
	l := continued(v, orders, func(o order.Order) string { return o.ID.String() })
	l.Filters = filters
	err = nameOwners(s, v, &l, orderOwner)
	return page{template: "orders", Title: "Orders", data: l, table: tableOf(l, orderColumns)}, err
}

type orderView struct {
	order.Order

	Timeline []moment
}

// moment is one thing that happened to an order.
type moment struct {
	At           time.Time
	Text, Answer string
	Tone         string
	Pair         *ledger.Pair
}

func (s *server) order(v *visit) (page, error) {
	o, err := s.Desks.Cases.Orders.FindOrder(v.Context(), v.pathUUID())
	if err != nil {
		return page{}, err
	}
	trail, err := s.trailOf(v, o.Workspace, "orders")
	if err != nil {
		return page{}, err
	}
	timeline, err := s.timeline(v.Context(), o)
	return page{template: "order", Title: orderName(o), Status: string(o.Status), Trail: trail, Actions: orderActions(o), data: &orderView{o, timeline}}, err
}

func orderActions(o order.Order) []link {
	if o.Status != order.AwaitingPlatform {
		return nil
	}
	return []link{do("Retry", "/orders/%s/retry", o.ID), do("Refund and close", "/orders/%s/refund-close", o.ID)}
}

func orderName(o order.Order) string { return web.Words(string(o.Type)) + " order " + web.Short(o.ID) }

var (
	callTexts = map[string]string{
		"send": "Sent to the supplier", "poll": "Asked the supplier for its answer",
		"void": "Asked the supplier to void the key", "callback": "The supplier called back",
	}
	operatorTexts = map[string]string{"order.retry": "Retried by ", "order.refund_close": "Refunded and closed by "}
)

func (s *server) timeline(ctx context.Context, o order.Order) ([]moment, error) {
	pairs, err := s.Desks.Reports.Lookups.PairsOf(ctx, o)
	if err != nil {
		return nil, err
	}
	entries, err := s.Desks.Reports.Lookups.EntriesAbout(ctx, o.ID.String(), mostEntries)
	if err != nil {
		return nil, err
	}
	return timelineOf(o, pairs, entries), nil
}

// timelineOf adds moments so that, of those in one commit, a cause comes before its effects.
func timelineOf(o order.Order, pairs []ledger.Pair, entries []audit.Entry) []moment {
	moments := []moment{{At: o.CreatedAt, Text: "Accepted"}}
	for _, step := range o.History {
		m := moment{At: step.At, Text: callTexts[step.Call], Answer: step.Answer}
		if step.Times > 1 {
			m.Text += fmt.Sprintf(", %d times", step.Times)
		}
		if m.Answer == "" {
			m.Answer = "no_answer"
		}
		moments = append(moments, m)
	}
	for _, e := range entries {
		if o.Ended() && e.CreatedAt.After(o.EndedAt) {
			e.CreatedAt = o.EndedAt // An entry is written after what it records.
		}
		moments = append(moments, moment{At: e.CreatedAt, Text: operatorTexts[e.Action] + e.Actor.Name, Tone: "warn"})
	}
	for _, p := range pairs {
		m := moment{At: o.EndedAt, Text: web.Words(string(p.Credit.Reason)), Tone: "main", Pair: &p}
		if p.Debit.Account == ledger.Held {
			m.At = o.CreatedAt // A row's own time may be that of the row before it.
			if o.Type == order.ReplaceCard && p.Credit.CreatedAt.After(o.CreatedAt) {
				m.At = p.Credit.CreatedAt // What it carries over is held when the old card closes.
			}
		}
		moments = append(moments, m)
	}
	switch o.Status {
	case order.Completed:
		moments = append(moments, moment{At: o.EndedAt, Text: "Completed", Tone: "good"})
	case order.Failed:
		moments = append(moments, moment{At: o.EndedAt, Text: "Failed", Answer: string(o.Failure), Tone: "bad"})
	}
	slices.SortStableFunc(moments, func(a, b moment) int { return a.At.Compare(b.At) })
	return moments
}
