package chaos

import "github.com/cardstock/cardstock/contracttests/internal/chaos/model"

func (w *workspace) withdraw() bool {
	c := w.pickCard(func(c *model.Card) bool { return usable(c) && c.Spendable() > 0 })
	all := max(1, c.Spendable())
	amount := pick(w, []model.Cents{w.amount(1, 20_00), w.amount(1, 20_00), w.amount(1, all), all, all + 1})
	// A top-up under way might cover it, here or at the supplier.
	if c.Spendable() < amount || c.LackedBySupplier() > 0 {
		w.settleCard(c)
	}
	o := w.withdrawExactly(c, amount)
	if o != nil && c.LackedBySupplier() > 0 {
		w.endOrder(o, c.FateOfWithdrawal(amount))
	}
	return o != nil
}

func (w *workspace) withdrawSome(c *model.Card) *model.Order {
	return w.withdrawExactly(c, w.amount(1, c.Spendable()))
}

func (w *workspace) withdrawExactly(c *model.Card, amount model.Cents) *model.Order {
	r := w.post(partner, cardPath(c, "/withdraw"), fields{"amount": amount.String()})
	return w.order(r, c.CanWithdraw(amount), func(got model.OrderView) *model.Order { return c.Withdraw(got.Stamp, amount) })
}
