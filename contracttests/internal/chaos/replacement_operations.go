package chaos

import "github.com/cardstock/cardstock/contracttests/internal/chaos/model"

func (w *workspace) replace() bool { return w.replaceAlone(w.pickCard(live)) != nil }

// replaceAlone returns the new card, or nil if there is none. What it carries depends on the wallet at the instant of
// the close, so nothing else is under way until then.
func (w *workspace) replaceAlone(c *model.Card) *model.Card {
	w.settleAll()
	closing := w.replaceExactly(c)
	if closing == nil || !w.endOrder(closing, model.Success) {
		return nil
	}
	return closing.Replacement.Card
}

// replaceExactly returns the close, or nil if it was refused. Its end leaves the new card's order under way.
func (w *workspace) replaceExactly(c *model.Card) *model.Order {
	reason := pick(w, []string{"lost", "stolen", "expiring", "other"})
	got, accepted := write[model.OrderView](w, w.post(partner, cardPath(c, "/replace"), fields{"reason": reason}), c.CanReplace())
	if !accepted {
		return nil
	}
	closing := c.Replace(got.Stamp, w.awaitOwnOrder(c, model.Close), got.CardUUID, reason)
	requireSame(w, "the new order", got, closing.Replacement.View())
	return w.leaveOpen(closing)
}

// replaceWithSomethingOwed must carry over only what is left once that is covered.
func (w *workspace) replaceWithSomethingOwed() bool {
	c := w.activeCard()
	w.purchase(c, "authorization", w.amount(1, c.Spendable()))
	switch w.below(3) {
	case 0:
		w.refund(c, "refund", model.CardRefundLimit+w.amount(1, 100_00))
	case 1:
		w.purchase(c, "settlement", c.Spendable()+w.amount(1, 100_00))
	default: // The supplier lacks this, which the close finds out.
		w.adjustExactly(w.ticket, c, c.Currency, w.amount(1, 200_00))
	}
	w.provide(c.Currency, model.ReplacementFee)
	w.leaveUsable(c.Currency, model.ReplacementFee+w.amount(0, 20_00))
	replaced := w.replaceAlone(c) != nil
	w.audit()
	w.provide(c.Currency, 200_00)
	return replaced
}

// failNewCard changes the supplier's mode while it has the close in hand, so that only the new card meets the fault.
func (w *workspace) failNewCard() bool {
	c := w.activeCard()
	w.provide(c.Currency, model.ReplacementFee)
	w.behave(supplier, behavior{mode: "async_ok", delayMs: 1000})
	closing := w.replaceExactly(c)
	w.await("the supplier has the close", func() bool { return w.verdict(supplier, closing.UUID) != model.Undecided })
	b, meant := w.someFault()
	w.behave(supplier, b)
	inTime := w.endOrder(closing, model.Success)
	if next := closing.Replacement; inTime {
		if w.awaitOrder(next).Status == model.Completed && meant != model.Success { // The close was quicker than the change.
			inTime, meant = false, model.Success
		}
		inTime = w.endOrder(next, meant) && inTime
	}
	w.behave(supplier, healthy)
	return w.audit() && inTime
}
