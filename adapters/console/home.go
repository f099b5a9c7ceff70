package console

import (
	"errors"
	"fmt"

	"github.com/google/uuid"
	"golang.org/x/sync/errgroup"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/approval"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/onchain"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/ticket"
)

const (
	homeRows    = 5
	mostCounted = 99
)

type homeView struct {
	Orders    queue[order.Order]
	Payouts   queue[payout.Payout]
	ToSend    queue[payout.Payout] // Empty unless operators send them.
	Tickets   queue[ticket.Ticket]
	Approvals queue[approval.Approval]
	Charts    []web.Chart

	Networks []onchain.State
}

// queue is the newest of some things that wait for an operator.
type queue[T any] struct {
	listing[T]

	Count string
}

func queueOf[T any](items []T, total int64) queue[T] {
	q := queue[T]{firstOf(items, homeRows), fmt.Sprint(total)}
	if total > mostCounted {
		q.Count = fmt.Sprint(mostCounted, "+")
	}
	return q
}

func (s *server) home(v *visit) (page, error) {
	var (
		view     homeView
		outcomes web.Chart
		revenue  []web.Chart
	)
	group, ctx := errgroup.WithContext(v.Context())
	group.Go(func() (err error) { outcomes, err = s.outcomesChart(ctx); return err })
	group.Go(func() (err error) { revenue, err = s.revenueCharts(ctx); return err })
	group.Go(func() error { return s.fillQueues(v, &view) })
	group.Go(func() (err error) { view.Networks, err = s.networks(ctx); return err })
	err := group.Wait()
	view.Charts = append([]web.Chart{outcomes}, revenue...)
	return page{template: "home", Title: "Home", data: view}, err
}

func (s *server) fillQueues(v *visit, view *homeView) error {
	ctx, first := v.Context(), list.Request{Page: 1, PerPage: homeRows}
	orders, err := s.Desks.Reports.Lookups.LatestOrders(ctx, 0, order.AwaitingPlatform, uuid.Nil, mostCounted+1)
	if err != nil {
		return err
	}
	payouts, err := s.Desks.Cashier.Transfers.Payouts(ctx, payout.Filter{Status: payout.Pending}, first)
	if err != nil {
		return err
	}
	tickets, err := s.Desks.Cases.Tickets.Tickets(ctx, ticket.Filter{Open: new(true)}, first)
	if err != nil {
		return err
	}
	if s.Desks.Cashier.PayByHand {
		approved, err := s.Desks.Cashier.Transfers.Payouts(ctx, payout.Filter{Status: payout.Processing}, first)
		if err != nil {
			return err
		}
		view.ToSend = queueOf(approved.Items, approved.Total)
	}
	approvals, err := s.Desks.Approvals.Store.Approvals(ctx, approval.Pending, first)
	if view.Approvals = queueOf(approvals.Items, approvals.Total); err != nil {
		return err
	}
	view.Orders = queueOf(orders, int64(len(orders)))
	view.Payouts, view.Tickets = queueOf(payouts.Items, payouts.Total), queueOf(tickets.Items, tickets.Total)
	return errors.Join(
		nameOwners(s, v, &view.Orders.listing, orderOwner),
		nameOwners(s, v, &view.Payouts.listing, payoutOwner),
		nameOwners(s, v, &view.ToSend.listing, payoutOwner),
		nameOwners(s, v, &view.Approvals.listing, approvalOwner),
		nameOwners(s, v, &view.Tickets.listing, ticketOwner),
	)
}
