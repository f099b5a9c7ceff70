package chaos

import (
	"net/http"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

// A rule lasts for one operation. Otherwise timing would choose which of the others its top-ups overtake.

// topUpByRule runs a card low twice, and may empty its wallet or replace it on the way.
func (w *workspace) topUpByRule() (toppedUp bool) {
	c := w.cardWithRule()
	for range 2 {
		if w.oneIn(2) {
			w.leaveUsable(c.Currency, w.amount(0, 20_00))
		}
		w.runLow(c)
		toppedUp = w.fundRule(c) || toppedUp
		if w.oneIn(4) {
			c = w.replaceWithRule(c)
		}
		if !usable(c) {
			break
		}
	}
	if live(c) {
		w.setRule(c, model.Rule{})
	}
	w.provide(c.Currency, 200_00)
	return toppedUp
}

func (w *workspace) topUpByRuleUnderFault() bool {
	c := w.cardWithRule()
	w.provide(c.Currency, 2*model.TopUpCost(c.Rule.MonthlyMax))
	b, meant := w.someFault()
	w.behave(supplier, b)
	w.runLow(c)
	met := w.followRule(c, meant)
	w.behave(supplier, healthy)
	w.setRule(c, model.Rule{})
	return met
}

// cardWithRule returns a new card that is not yet low.
func (w *workspace) cardWithRule() *model.Card {
	c := w.activeCard()
	below := w.amount(1, c.Balance())
	to := below + w.amount(model.MinimumTopUp, 60_00)
	w.setRule(c, model.Rule{Below: below, To: to, MonthlyMax: w.amount(model.MinimumTopUp, 3*to)})
	return c
}

func (w *workspace) setRule(c *model.Card, r model.Rule) {
	rule := fields{}
	if r != (model.Rule{}) {
		rule = fields{"below": r.Below.String(), "to": r.To.String(), "monthly_max": r.MonthlyMax.String()}
	}
	got, _ := write[model.CardView](w, w.keyed(partner, http.MethodPatch, cardPath(c, ""), fields{"auto_topup": rule}), model.Accepted)
	c.SetRule(r)
	requireSame(w, "the changed card", got, c.View())
}

// runLow takes a card under its rule, and now and then below zero.
func (w *workspace) runLow(c *model.Card) {
	least := max(1, c.Spendable()-c.Rule.Below+1)
	if c.Spendable() >= least && w.oneIn(2) {
		w.purchase(c, "authorization", w.amount(least, c.Spendable()))
	} else {
		w.purchase(c, "settlement", w.amount(least, least+c.Rule.Below+30_00))
	}
}

// followRule waits for all that a rule must do, and reports whether a top-up met the fate that was meant.
func (w *workspace) followRule(c *model.Card, meant model.Fate) (met bool) {
	for amount := c.ConsultRule(); amount > 0; amount = c.ConsultRule() {
		met = w.endOrder(c.TopUpByRule(w.awaitOwnOrder(c, model.TopUp), amount), meant) || met
	}
	var got model.CardView
	w.await("the rule of card "+c.UUID+" is "+c.Rule.Status, func() bool {
		got = read[model.CardView](w, partner, cardPath(c, ""))
		return got.Rule.Status == c.Rule.Status || got.Balance != c.Balance()
	})
	requireSame(w, "the card", got, c.View())
	return met
}

// fundRule is followRule that leaves no rule waiting. It pays to the cent, and a top-up may use what is reserved for its card.
func (w *workspace) fundRule(c *model.Card) bool {
	toppedUp := w.followRule(c, model.Success)
	for c.Rule.Status == model.WaitingForFunds {
		due := c.DueByRule()
		w.provide(c.Currency, model.TopUpCost(due)-min(due, max(0, -c.Spendable())))
		toppedUp = w.followRule(c, model.Success) || toppedUp
	}
	return toppedUp
}

// replaceWithRule returns the card that has the rule afterwards.
func (w *workspace) replaceWithRule(c *model.Card) *model.Card {
	next := w.replaceAlone(c)
	if next == nil {
		return c
	}
	w.settleAll()
	w.fundRule(next)
	return next
}
