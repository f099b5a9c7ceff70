package chaos

import (
	"fmt"
	"net/http"
	"slices"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

const queriesPerList = 5

type event struct {
	ID   int
	UUID string
	Type string
	Data struct{ UUID string }
}

// audit compares the balances, the tickets, and the rows that are new.
func (w *workspace) audit() bool {
	w.settleAll()
	w.followLedger()
	type shown struct {
		model.Wallet
		FrozenAt string `json:"frozen_at"`
	}
	var got []model.Wallet
	for _, wallet := range read[struct{ Wallets []shown }](w, partner, "/wallet").Wallets {
		wallet.Frozen = wallet.FrozenAt != ""
		got = append(got, wallet.Wallet)
	}
	requireSameItems(w, "the wallet", got, []model.Wallet{w.books.Wallet(model.EUR), w.books.Wallet(model.USD)})
	w.checkTickets()
	return true
}

// check trusts nothing that was read before, since a crash may have taken it back.
func (w *workspace) check() {
	w.doing, w.ledger = "the last check", mirror{}
	w.audit()
	events := w.checkEvents()
	for _, l := range w.lists() {
		l.checkAll(w)
	}
	for _, c := range w.books.Cards {
		transactionsOf(c).checkAll(w)
	}
	eventList := list[event]{path: "/events", items: events, hasIDs: true, filters: []filter[event]{{"type", func(e event) string { return e.Type }}}}
	for _, l := range slices.Repeat(append(w.lists(), w.ledgerList(), eventList), queriesPerList) {
		l.checkRandomQuery(w)
	}
	w.checkSimulator()
	w.checkDeliveries(events)
	w.run.tally.add(ledgerRows, len(w.ledger.rows))
	w.run.tally.add(ordersPlaced, len(w.books.Orders))
	w.run.tally.add(ticketsMatched, len(w.books.Tickets))
	if w.leftStuck != nil {
		w.run.tally.add(ordersWithTicket, 1)
	}
}

func (w *workspace) checkEvents() []event {
	events := follow[event](w, "/events", 0)
	var got []model.Event
	for i, e := range events {
		// Timing chooses how often an order awaits the platform.
		if requireSame(w, "an event's id", e.ID, i+1); e.Type != "order.awaiting_platform" {
			got = append(got, model.Event{Type: e.Type, Subject: e.Data.UUID})
		}
	}
	requireSameItems(w, "the list of events", got, w.books.Events)
	return events
}

// checkTickets also shows that nothing was applied late, and that no event or payment went unmatched by accident.
func (w *workspace) checkTickets() {
	var (
		got               []model.TicketView
		waiting, mustWait []string
	)
	for _, t := range walk[ticket](w, operator, w.ticketsPath()) {
		switch {
		case t.Kind != "outcome_unknown" && t.Kind != "payout_unknown":
			got = append(got, t.TicketView)
		case t.Status == "open":
			waiting = append(waiting, t.Kind+" "+t.Order+t.Payout)
		}
	}
	if w.leftStuck != nil {
		mustWait = append(mustWait, "outcome_unknown "+w.leftStuck.UUID)
	}
	requireSameItems(w, "the list of tickets", got, views(w.books.Tickets))
	requireSameItems(w, "the list of open tickets", waiting, mustWait)
}

func (w *workspace) checkCard(c *model.Card) {
	w.settleCard(c)
	requireSame(w, "the card", read[model.CardView](w, partner, cardPath(c, "")), c.View())
}

func (w *workspace) checkSimulator() {
	var want []model.SupplierCard
	for _, c := range w.books.Cards {
		if view, issued := c.AtSupplier(); issued {
			want = append(want, view)
		}
	}
	requireSameItems(w, "the supplier", w.supplierCards(), want)
	requireSame(w, "what the rail has sent", decode[model.RailTotals](w, w.askSimulator(rail, http.MethodGet, "/totals", nil)), w.books.AtRail())
	w.run.tally.add(cardsMatched, len(want))
}

func (w *workspace) checkDeliveries(events []event) {
	for _, e := range events {
		w.await(fmt.Sprintf("event %d is delivered", e.ID), func() bool { return w.run.receiver.timesTaken(e.UUID) > 0 })
		w.run.tally.add(eventsRepeated, min(1, w.run.receiver.timesTaken(e.UUID)-1))
	}
	w.run.tally.add(eventsDelivered, len(events))
}
