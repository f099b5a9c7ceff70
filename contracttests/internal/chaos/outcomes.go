package chaos

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

// operatorOrder is an order with what only operators see of it.
type operatorOrder struct {
	model.OrderView
	Attempts int    `json:"attempts"`
	Ticket   string `json:"ticket_uuid"`
}

func (o operatorOrder) ended() bool { return o.Status == model.Completed || o.Status == "failed" }
func (o operatorOrder) stuck() bool { return o.Status == "awaiting_platform" && o.Ticket != "" }

type ticket struct {
	model.TicketView
	UUID   string `json:"uuid"`
	Order  string `json:"order_uuid"`
	Payout string `json:"payout_uuid"`
}

// knowFunds waits for what is under way, unless the wallet covers an amount however that ends. Endings only add to it.
func (w *workspace) knowFunds(currency string, amount model.Cents) {
	if w.books.Wallet(currency).Usable < amount {
		w.settleAll()
	}
}

// knowDebts waits for what is under way, unless no wallet owes money however that ends.
func (w *workspace) knowDebts() {
	for _, currency := range currencies {
		w.knowFunds(currency, 0)
	}
}

// knowCard comes before what may take an amount from a card. If the card lacks it, timing would otherwise choose
// whether a top-up covers it, and which orders and payouts its wallet's debt stops.
func (w *workspace) knowCard(c *model.Card, amount model.Cents) {
	if c.Gone() || c.Spendable() < amount {
		w.settleCard(c)
		w.knowFunds(c.Currency, amount)
	}
}

func (w *workspace) settleAll() {
	for len(w.openOrders) > 0 {
		w.endOrder(w.openOrders[0], model.Success)
	}
	for len(w.openPayouts) > 0 {
		w.endPayout(w.openPayouts[0], model.Success.OfPayout())
	}
}

func (w *workspace) settleCard(c *model.Card) {
	for _, o := range slices.Clone(w.openOrders) {
		if o.Card == c {
			w.endOrder(o, model.Success)
		}
	}
}

// awaitOrder returns once the order has ended, or waits for an operator.
func (w *workspace) awaitOrder(o *model.Order) (got operatorOrder) {
	w.await("order "+o.UUID+" ends or has a ticket", func() bool {
		got = read[operatorOrder](w, partner, "/orders/"+o.UUID+"?wait=1")
		if got.Status == "awaiting_platform" || got.Status == "failed" {
			got = read[operatorOrder](w, operator, "/orders/"+o.UUID)
		}
		return got.ended() || got.stuck()
	})
	return got
}

// endOrder waits for an order to end, and reports whether it met the fate that was meant. It may meet another only if
// crashes explain that, and the supplier's own record must agree either way.
func (w *workspace) endOrder(o *model.Order, meant model.Fate) bool {
	var got operatorOrder
	w.await("order "+o.UUID+" ends", func() bool {
		if got = w.awaitOrder(o); got.stuck() {
			w.retryAsTheRunbookSays("/orders/"+o.UUID, "order.not_awaiting_platform")
		}
		return got.ended()
	})
	fate := model.Fate{Outcome: cmp.Or(got.Failure, got.Status), Verdict: w.verdict(supplier, o.UUID)}
	w.requireFate("order "+o.UUID, fate, meant, meant.Allows(fate, got.Attempts))
	w.recordEnd(o, fate.Outcome)
	requireSame(w, "the order", got.OrderView, o.View())
	return fate == meant
}

func (w *workspace) recordEnd(o *model.Order, outcome string) {
	o.End(outcome)
	w.openOrders = slices.DeleteFunc(w.openOrders, func(open *model.Order) bool { return open == o })
	switch next := o.Replacement; {
	case next == nil:
	case next.Status == "pending":
		w.leaveOpen(next)
	default:
		requireSame(w, "the replacement", read[model.OrderView](w, partner, "/orders/"+next.UUID), next.View())
		requireSame(w, "the supplier's verdict on the replacement", w.verdict(supplier, next.UUID), model.Undecided)
	}
}

func (w *workspace) requireFate(what string, got, meant model.Fate, allowed bool) {
	if !allowed {
		w.failf("%s ended as %s here and %s upstream, but the model has %s and %s", what, got.Outcome, got.Verdict, meant.Outcome, meant.Verdict)
	}
	if got != meant {
		w.run.tally.add(fatesChanged, 1)
	}
}

// retryAsTheRunbookSays is for what crashes have left with an operator. It may have moved on since it was seen.
func (w *workspace) retryAsTheRunbookSays(path string, movedOn model.Refusal) {
	r := w.post(operator, path+"/retry", nil)
	if got := w.sendAtOnce(r)[0]; w.refusal(got) != movedOn {
		w.requireAnswer(r, got, model.Accepted)
	}
}

func (w *workspace) ticketsPath() string { return fmt.Sprintf("/tickets?workspace_id=%d&", w.id) }

// awaitPayout returns once the payout has ended, or has an open ticket.
func (w *workspace) awaitPayout(p *model.Payout) (got model.Payout) {
	looks := 0
	w.await("payout "+p.UUID+" ends or has a ticket", func() bool {
		got = read[model.Payout](w, partner, "/payouts/"+p.UUID)
		if looks++; got.Status != "processing" || looks%4 != 0 { // A ticket is rare, so it is looked for less often.
			return got.Status != "processing"
		}
		open := read[[]ticket](w, operator, w.ticketsPath()+"kind=payout_unknown&status=open")
		return slices.ContainsFunc(open, func(t ticket) bool { return t.Payout == p.UUID })
	})
	return got
}

// endPayout is endOrder for a payout. Its attempts are not shown, so any may end as voided.
func (w *workspace) endPayout(p *model.Payout, meant model.Fate) bool {
	var got model.Payout
	w.await("payout "+p.UUID+" ends", func() bool {
		if got = w.awaitPayout(p); got.Status == "processing" {
			w.retryAsTheRunbookSays("/payouts/"+p.UUID, "payout.not_awaiting_operator")
		}
		return got.Status != "processing"
	})
	fate := model.Fate{Outcome: got.Status, Verdict: w.verdict(rail, p.UUID)}
	w.requireFate("payout "+p.UUID, fate, meant, fate == meant || fate == stopped)
	w.books.MovePayout(p, fate.Outcome)
	w.openPayouts = slices.DeleteFunc(w.openPayouts, func(open *model.Payout) bool { return open == p })
	requireSame(w, "the payout", got, p.View())
	return fate == meant
}
