package chaos

import (
	"slices"
	"time"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

var currencies = []string{model.EUR, model.USD}

func (w *workspace) adjust() bool {
	c, amount := w.pickCard(live), w.amount(1, 40_00)*pick(w, []model.Cents{1, -1})
	w.adjustExactly(w.ticket, pick(w, []*model.Card{c, c, nil}), c.Currency, amount)
	return true
}

// adjustExactly corrects a card or, if that is nil, a wallet.
func (w *workspace) adjustExactly(t *model.Ticket, c *model.Card, currency string, change model.Cents) {
	body := fields{"effect": "add", "amount": max(change, -change).String()}
	if change < 0 {
		body["effect"] = "remove"
	}
	if c == nil {
		body["currency"] = currency
		w.knowFunds(currency, -change)
	} else {
		body["card_uuid"] = c.UUID
		w.knowCard(c, max(0, -change))
	}
	write[struct{}](w, w.post(operator, w.ticketPath(t, "/adjustments"), body), model.Accepted)
	w.books.Adjust(t, c, currency, change)
}

// ticketPath looks up a ticket that the service opened. Those that look alike are in the same order on both sides.
func (w *workspace) ticketPath(t *model.Ticket, rest string) string {
	if t.UUID == "" {
		differs := func(other model.TicketView) bool { return other != t.View() }
		newer := slices.DeleteFunc(views(w.books.Tickets[slices.Index(w.books.Tickets, t)+1:]), differs)
		alike := slices.DeleteFunc(walk[ticket](w, operator, w.ticketsPath()+"status=open&"), func(got ticket) bool { return differs(got.TicketView) })
		if len(alike) <= len(newer) {
			w.failf("the list of tickets lacks %+v", t.View())
		}
		t.UUID = alike[len(newer)].UUID
	}
	return "/tickets/" + t.UUID + rest
}

func (w *workspace) reversePair() bool {
	w.settleAll()
	return w.reverseExactly(w.ticket, pick(w, w.books.Postings[max(0, len(w.books.Postings)-40):]))
}

func (w *workspace) lastPosting() model.Posting { return w.books.Postings[len(w.books.Postings)-1] }

func (w *workspace) reverseExactly(t *model.Ticket, p model.Posting) bool {
	w.settleAll()
	w.followLedger()
	row := w.ledger.firstRow[p]
	r := w.post(operator, w.ticketPath(t, "/reversals"), fields{"transaction_id": row + int64(w.below(2))})
	_, accepted := write[struct{}](w, r, w.books.CanReverse(row, p))
	if accepted {
		w.books.Reverse(t, row, p)
	}
	return accepted
}

func (w *workspace) subscribe() bool { return w.subscribeFor(1 + w.below(3)) }

func (w *workspace) subscribeFor(months int) bool {
	w.knowFunds(model.USD, model.Cents(months)*model.SubscriptionPrice)
	// It starts in the middle of a month, so that no month of the calendar changes the count.
	body := fields{"product_code": "premium", "started_at": time.Now().UTC().AddDate(0, 0, 15-30*months).Format(time.RFC3339)}
	got, accepted := write[model.Subscription](w, w.post(operator, w.adminPath("/subscriptions"), body), w.books.CanSubscribe(months))
	if !accepted {
		return false
	}
	s := w.books.Subscribe(got.UUID, months)
	// One that is past due is funded at once. Otherwise the schedule would choose when it is charged.
	if requireSame(w, "the new subscription", got, s.View()); s.Status == "past_due" {
		w.depositExactly(model.USD, model.SubscriptionPrice-w.books.Wallet(model.USD).Usable+w.amount(0, 100_00))
		requireSame(w, "the funded subscription", read[[]model.Subscription](w, partner, "/subscriptions")[0], s.View())
	}
	return true
}

func (w *workspace) cancelSubscription() bool {
	s := w.books.RunningSubscription()
	if s == nil {
		return false
	}
	got, _ := write[model.Subscription](w, w.post(operator, w.adminPath("/subscriptions/"+s.UUID+"/cancel"), nil), model.Accepted)
	s.Cancel()
	requireSame(w, "the subscription", got, s.View())
	return true
}

func (w *workspace) freezeWallet() bool {
	w.settleAll() // Otherwise timing would choose which orders it preempts.
	currency := pick(w, currencies)
	if w.books.Wallet(currency).Frozen {
		return false
	}
	w.setFrozen(currency, true)
	return true
}

func (w *workspace) setFrozen(currency string, frozen bool) {
	route, body := "/unfreeze", fields{}
	if frozen {
		route, body = "/freeze", fields{"reason": "Chaos"}
	}
	write[struct{}](w, w.post(operator, w.adminPath("/wallets/"+currency+route), body), model.Accepted)
	w.books.SetFrozen(currency, frozen)
}

func (w *workspace) liftFreeze() bool {
	for _, currency := range currencies {
		if w.books.Wallet(currency).Frozen {
			w.provide(currency, 0)
			return true
		}
	}
	c := w.pickCard(func(c *model.Card) bool { return c.RiskFrozen && live(c) })
	if !c.RiskFrozen {
		return false
	}
	got, _ := write[model.CardView](w, w.post(operator, w.adminPath(cardPath(c, "/lift-freeze")), nil), model.Accepted)
	c.LiftFreeze()
	requireSame(w, "the card", got, c.View())
	return true
}
