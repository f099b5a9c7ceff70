package chaos

import (
	"time"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

var currencies = []string{model.EUR, model.USD}

func (w *workspace) adjust() bool {
	c, amount := w.pickCard(live), w.amount(1, 40_00)
	effect, change := "add", amount
	if w.oneIn(2) {
		effect, change = "remove", -amount
		w.knowFunds(c.Currency, amount)
	}
	body := fields{"card_uuid": c.UUID, "effect": effect, "amount": amount.String()}
	write[struct{}](w, w.post(operator, "/tickets/"+w.ticket+"/adjustments", body), model.Accepted)
	w.books.Adjust(w.ticket, c, change)
	return true
}

func (w *workspace) reversePair() bool {
	w.settleAll()
	w.followLedger()
	p := pick(w, w.books.Postings[max(0, len(w.books.Postings)-40):])
	row := w.ledger.firstRow[p]
	r := w.post(operator, "/tickets/"+w.ticket+"/reversals", fields{"transaction_id": row + int64(w.below(2))})
	_, accepted := write[struct{}](w, r, w.books.CanReverse(row, p))
	if accepted {
		w.books.Reverse(w.ticket, row, p)
	}
	return accepted
}

func (w *workspace) subscribe() bool {
	months := 1 + w.below(3)
	w.knowFunds(model.USD, model.Cents(months)*model.SubscriptionPrice)
	// It starts in the middle of a month, so that no month of the calendar changes the count.
	body := fields{"product_code": "premium", "started_at": time.Now().UTC().AddDate(0, 0, 15-30*months).Format(time.RFC3339)}
	got, accepted := write[model.Subscription](w, w.post(operator, w.adminPath("/subscriptions"), body), w.books.CanSubscribe(months))
	if accepted {
		requireSame(w, "the new subscription", got, w.books.Subscribe(got.UUID, months).View())
	}
	return accepted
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
