package chaos

import (
	"slices"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

func cardPath(c *model.Card, rest string) string { return "/cards/" + c.UUID + rest }

// pickCard returns a card whose status is known: only top-ups and withdrawals of it may be under way.
func (w *workspace) pickCard(suits func(*model.Card) bool) *model.Card {
	for len(w.books.Cards) == 0 {
		w.issueFunded()
	}
	c, _ := pickRecent(w, w.books.Cards, suits)
	if slices.ContainsFunc(w.openOrders, func(o *model.Order) bool {
		// If the supplier has less than the card shows, a charge could get there first and leave too little to withdraw.
		return o.Card == c && o.Type != model.TopUp && (o.Type != model.Withdraw || c.LackedBySupplier() > 0)
	}) {
		w.settleCard(c)
	}
	return c
}

func usable(c *model.Card) bool {
	return !c.RiskFrozen && c.Blocked == "" && (c.Status == "active" || c.Status == "issuing")
}
func live(c *model.Card) bool { return !c.Gone() }

func (w *workspace) issue() bool {
	return w.issueExactly(pick(w, model.Products), w.amount(8_00, 150_00)) != nil
}

// issueFunded is an issue that is sure to be accepted.
func (w *workspace) issueFunded() *model.Order {
	amount := w.amount(10_00, 150_00)
	w.provide(model.USD, amount)
	return w.issueExactly(model.Products[0], amount)
}

func (w *workspace) issueExactly(p model.Product, amount model.Cents) *model.Order {
	w.knowFunds(p.Currency, amount)
	r := w.post(partner, "/cards", fields{"card_product_id": p.ID, "initial_topup_amount": amount.String()})
	return w.order(r, w.books.CanIssue(p, amount), func(got model.OrderView) *model.Order {
		return w.books.Issue(got.Stamp, got.CardUUID, p, amount)
	})
}

func (w *workspace) topUp() bool {
	c, amount := w.pickCard(usable), w.amount(4_00, 90_00)
	if w.oneIn(40) {
		amount *= 100
	}
	return w.topUpExactly(c, amount) != nil
}

func (w *workspace) topUpExactly(c *model.Card, amount model.Cents) *model.Order {
	w.knowFunds(c.Currency, model.TopUpCost(amount))
	r := w.post(partner, cardPath(c, "/topup"), fields{"amount": amount.String()})
	return w.order(r, c.CanTopUp(amount), func(got model.OrderView) *model.Order { return c.TopUp(got.Stamp, amount) })
}

func changeCard(change model.OrderType) func(*workspace) bool {
	suits := map[model.OrderType]func(*model.Card) bool{
		model.Freeze: usable, model.Close: live, model.Unfreeze: func(c *model.Card) bool { return c.Status == "frozen" || c.Blocked != "" },
	}[change]
	return func(w *workspace) bool {
		c := w.pickCard(suits)
		// What the supplier lacks is reserved at the close, which may freeze the wallet under other orders.
		if change == model.Close && c.LackedBySupplier() > 0 {
			w.settleAll()
			defer w.settleAll()
		}
		return w.changeExactly(c, change) != nil
	}
}

func (w *workspace) changeExactly(c *model.Card, change model.OrderType) *model.Order {
	route := map[model.OrderType]string{model.Freeze: "/freeze", model.Unfreeze: "/unfreeze", model.Close: "/close"}[change]
	return w.order(w.post(partner, cardPath(c, route), nil), c.CanChange(change), func(got model.OrderView) *model.Order {
		return c.Change(got.Stamp, change)
	})
}

// awaitOwnOrder waits for the order that the service must place by itself for a card, and returns its stamp.
func (w *workspace) awaitOwnOrder(c *model.Card, kind model.OrderType) model.Stamp {
	var latest []model.OrderView
	w.await("the service orders "+string(kind)+" for card "+c.UUID, func() bool {
		latest = read[[]model.OrderView](w, partner, "/orders?per_page=1&type="+string(kind)+"&card_uuid="+c.UUID)
		return len(latest) > 0 && !slices.ContainsFunc(w.books.Orders, func(o *model.Order) bool { return o.UUID == latest[0].UUID })
	})
	return latest[0].Stamp
}

func (w *workspace) leaveOpen(o *model.Order) *model.Order {
	w.openOrders = append(w.openOrders, o)
	return o
}

// order returns nil if it was refused.
func (w *workspace) order(r request, want model.Refusal, record func(model.OrderView) *model.Order) *model.Order {
	got, accepted := write[model.OrderView](w, r, want)
	if !accepted {
		return nil
	}
	o := record(got)
	requireSame(w, "the new order", got, o.View())
	return w.leaveOpen(o)
}
