package chaos

import (
	"time"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

// SupplierTimeout is the --supplier-timeout that the deployment must have.
const SupplierTimeout = 2 * time.Second

var unreachable = behavior{mode: "unreachable"}

// misbehave sets a mode once nothing else is under way, since it applies to the whole workspace.
func (w *workspace) misbehave(u upstream, b behavior) {
	w.settleAll()
	w.behave(u, b)
}

// placeSomeOrder places one that is sure to be accepted. Nothing else may be under way, and a card must exist.
func (w *workspace) placeSomeOrder() *model.Order {
	c := w.pickCard(live)
	switch kind := pick(w, []model.OrderType{
		model.Issue, model.TopUp, model.TopUp, model.Freeze, model.Unfreeze, model.Close, model.Withdraw, model.Replace,
	}); kind {
	case model.TopUp:
		if usable(c) {
			return w.topUpFunded(c)
		}
	case model.Withdraw:
		if amount := w.amount(1, 10_00); c.CanWithdraw(amount) == model.Accepted && c.FateOfWithdrawal(amount) == model.Success {
			return w.withdrawExactly(c, amount)
		}
	case model.Replace:
		if c.CanReplace() == model.Accepted {
			return w.replaceExactly(c)
		}
	case model.Freeze, model.Unfreeze, model.Close:
		if c.CanChange(kind) == model.Accepted {
			return w.changeExactly(c, kind)
		}
	}
	return w.issueFunded()
}

func (w *workspace) topUpFunded(c *model.Card) *model.Order {
	amount := w.amount(5_00, 90_00)
	w.provide(c.Currency, model.TopUpCost(amount))
	return w.topUpExactly(c, amount)
}

func (w *workspace) placeOrderUnder(b behavior) *model.Order {
	w.pickCard(live)
	w.misbehave(supplier, b)
	return w.placeSomeOrder()
}

func (w *workspace) orderUnder(b behavior, meant model.Fate) bool {
	met := w.endOrder(w.placeOrderUnder(b), meant)
	w.behave(supplier, healthy)
	return met
}

// someFault is one that lasts, and the fate that it gives an order. It is never the slow one, which orderUnder has.
func (w *workspace) someFault() (behavior, model.Fate) {
	mode := pick(w, []string{"error5xx", "network", "bad_signature", "reject", "not_found", "lost_reply", "async_ok", "async_fail"})
	return behavior{mode: mode, delayMs: pick(w, []int{0, 200})}, model.Fates[mode]
}

// underSomeFault places an order for a new card. Nothing else is under way.
func underSomeFault(place func(*workspace, *model.Card) *model.Order) func(*workspace) bool {
	return func(w *workspace) bool {
		c := w.activeCard()
		w.provide(c.Currency, model.ReplacementFee)
		b, meant := w.someFault()
		w.behave(supplier, b)
		met := w.endOrder(place(w, c), meant)
		w.settleAll() // A mode that lets a close through lets its replacement through too.
		w.behave(supplier, healthy)
		w.checkCard(c)
		return met
	}
}

// requireStuck waits for an order's ticket, and then brings the supplier back.
func (w *workspace) requireStuck(o *model.Order) *model.Order {
	if got := w.awaitOrder(o); !got.stuck() {
		w.failf("order %s is %s, though the supplier could not say what became of it", o.UUID, got.Status)
	}
	w.behave(supplier, healthy)
	return o
}

func (w *workspace) retryStuckOrder() bool {
	return w.retry(w.requireStuck(w.placeOrderUnder(unreachable)))
}

func (w *workspace) retry(o *model.Order) bool {
	write[struct{}](w, w.post(operator, "/orders/"+o.UUID+"/retry", nil), model.Accepted)
	return w.endOrder(o, model.Success)
}

func (w *workspace) refundCloseStuckOrder() bool {
	o := w.requireStuck(w.placeOrderUnder(unreachable))
	requireSame(w, "the supplier's verdict", w.verdict(supplier, o.UUID), model.Undecided)
	got, _ := write[model.OrderView](w, w.post(operator, "/orders/"+o.UUID+"/refund-close", nil), model.Accepted)
	w.recordEnd(o, model.RefundClosed)
	requireSame(w, "the order", got, o.View())
	w.awaitVoid(supplier, o.UUID)
	return true
}

func (w *workspace) awaitVoid(u upstream, uuid string) {
	w.await("the "+u.name+" has voided "+uuid, func() bool { return w.verdict(u, uuid) == model.Voided })
}

// preemptBehindStuckOrder freezes a wallet while one top-up is stuck and another waits behind it.
func (w *workspace) preemptBehindStuckOrder() bool {
	c := w.pickCard(usable)
	if w.settleAll(); !usable(c) {
		return false
	}
	w.behave(supplier, unreachable)
	first, second := w.topUpFunded(c), w.topUpFunded(c)
	w.requireStuck(first)
	w.setFrozen(c.Currency, true)
	w.retry(first)
	return w.endOrder(second, model.Fate{Outcome: model.Preempted, Verdict: model.Undecided})
}

// leaveOrderStuck gives the last check an order that has a ticket instead of an end.
func (w *workspace) leaveOrderStuck() {
	w.behave(supplier, unreachable)
	w.leftStuck, w.openOrders = w.requireStuck(w.issueFunded()), nil
	w.leftStuck.Status = "awaiting_platform"
}

func (w *workspace) approvePayoutUnder(b behavior) *model.Payout {
	w.misbehave(rail, b)
	amount := w.amount(10_00, 120_00)
	w.provideForPayout(amount)
	p := w.createPayoutOf(amount)
	w.movePayoutTo(p, "processing")
	return p
}

func (w *workspace) payoutUnder(b behavior, meant model.Fate) bool {
	met := w.endPayout(w.approvePayoutUnder(b), meant.OfPayout())
	w.behave(rail, healthy)
	return met
}

// stuckPayout returns one that has a ticket, with the rail back.
func (w *workspace) stuckPayout() *model.Payout {
	p := w.approvePayoutUnder(unreachable)
	requireSame(w, "the payout that the rail could not speak of", w.awaitPayout(p), p.View())
	w.behave(rail, healthy)
	return p
}

func (w *workspace) retryStuckPayout() bool {
	p := w.stuckPayout()
	write[struct{}](w, w.post(operator, "/payouts/"+p.UUID+"/retry", nil), model.Accepted)
	return w.endPayout(p, model.Success.OfPayout())
}

// stopped is the fate of a payout that the rail never got.
var stopped = model.Fate{Outcome: "rejected", Verdict: model.Voided}

func (w *workspace) rejectStuckPayout() bool { return w.reject(w.stuckPayout()) }

func (w *workspace) reject(p *model.Payout) bool {
	write[struct{}](w, w.post(operator, "/payouts/"+p.UUID+"/reject", fields{"not_sent": true}), model.Accepted)
	w.awaitVoid(rail, p.UUID)
	return w.endPayout(p, stopped)
}

// stopPayoutByDebt gives a stuck payout a reason to stop, in either wallet, before it is tried again.
func (w *workspace) stopPayoutByDebt() bool {
	p, currency := w.stuckPayout(), pick(w, currencies)
	w.openPayouts = nil // It cannot move before the retry, and waiting for it would retry it.
	if w.oneIn(3) {
		w.setFrozen(currency, true)
	} else {
		w.leaveUsable(currency, -w.amount(1, 60_00))
	}
	write[struct{}](w, w.post(operator, "/payouts/"+p.UUID+"/retry", nil), model.Accepted)
	met := w.endPayout(p, stopped)
	w.provide(currency, 100_00)
	return met
}

// rejectPayoutAtRail asks to stop one that the rail has promised to decide. It ends as the rail says.
func (w *workspace) rejectPayoutAtRail() bool {
	mode := pick(w, []string{"async_ok", "async_fail"})
	p := w.approvePayoutUnder(behavior{mode: mode, delayMs: 1500})
	w.await("the rail has the payout", func() bool { return w.verdict(rail, p.UUID) != model.Undecided })
	r := w.post(operator, "/payouts/"+p.UUID+"/reject", fields{})
	got := w.sendAtOnce(r)[0]
	if p.Stopping = w.refusal(got) != "payout.not_awaiting_operator"; p.Stopping { // Unless the rail was quicker.
		w.requireAnswer(r, got, model.Accepted)
		requireSame(w, "the payout", data[model.Payout](w, got), p.View())
	}
	inTime := p.Stopping
	met := w.endPayout(p, model.Fates[mode].OfPayout())
	w.behave(rail, healthy)
	return inTime && met
}

// reportRejectedPayoutSent has the rail contradict itself, which is the one way to a late success that timing does not choose.
func (w *workspace) reportRejectedPayoutSent() bool {
	p := w.stuckPayout()
	w.reject(p)
	w.callBackAsRail(fields{"key": "payout_" + p.UUID, "status": model.Sent, "tx_hash": w.newName("late")})
	w.books.ReportSentLate(p)
	return w.audit()
}

// failChange leaves a card blocked, and then shows it a purchase.
func (w *workspace) failChange() bool {
	c := w.activeCard()
	w.behave(supplier, behavior{mode: "reject"})
	w.endOrder(w.changeExactly(c, pick(w, []model.OrderType{model.Freeze, model.Close})), model.Fates["reject"])
	w.behave(supplier, healthy)
	w.purchase(c, "authorization", w.amount(1, 5_00))
	w.checkCard(c)
	return true
}
