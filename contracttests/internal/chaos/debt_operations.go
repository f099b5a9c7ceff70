package chaos

import (
	"slices"
	"strings"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

// activeCard returns a new USD card, with nothing under way.
func (w *workspace) activeCard() *model.Card {
	for {
		o := w.issueFunded()
		if w.settleAll(); o.Status == model.Completed { // A crash may have failed it.
			return o.Card
		}
	}
}

// purchase begins one with an authorization or a settlement.
func (w *workspace) purchase(c *model.Card, kind string, amount model.Cents) *model.Purchase {
	p := w.newPurchase()
	w.sendCardEvent(c, model.CardEvent{Type: kind, Purchase: p, Amount: amount})
	return p
}

func (w *workspace) refund(c *model.Card, kind string, amount model.Cents) {
	w.sendCardEvent(c, model.CardEvent{Type: kind, Purchase: &model.Purchase{}, Amount: amount})
}

func (w *workspace) closeCard(c *model.Card) bool {
	return w.endOrder(w.changeExactly(c, model.Close), model.Success)
}

// leaveUsable takes from a wallet until no more than an amount is usable.
func (w *workspace) leaveUsable(currency string, amount model.Cents) {
	w.settleAll()
	if excess := w.books.Wallet(currency).Usable - amount; excess > 0 {
		w.adjustExactly(w.ticket, nil, currency, -excess)
	}
}

func (w *workspace) closeWithPurchasePending() bool {
	c := w.activeCard()
	p := w.purchase(c, "authorization", w.amount(2, c.Spendable()))
	closed := w.closeCard(c)
	w.checkCard(c)
	w.purchase(c, "authorization", 1_00)
	w.sendCardEvent(c, model.CardEvent{Type: "settlement", Purchase: p, Amount: w.amount(1, 2*p.Pending()), Partial: w.oneIn(2)})
	return closed && w.audit()
}

func (w *workspace) closeWithLessAtSupplier() bool {
	c := w.activeCard()
	w.adjustExactly(w.ticket, c, c.Currency, w.amount(1, 40_00))
	return w.closeCard(c) && w.audit()
}

func (w *workspace) overdrawAndTopUp() bool {
	c, short := w.activeCard(), w.amount(50_01, 150_00)
	w.provide(c.Currency, short+w.amount(0, 20_00))
	if w.oneIn(2) { // Then the top-up can be paid only from what is reserved for the card.
		w.leaveUsable(c.Currency, short+w.amount(0, 20_00))
	}
	w.purchase(c, "settlement", c.Balance()+short)
	w.audit()
	o := w.topUpExactly(c, short+w.amount(0, 20_00)-10_00)
	return w.audit() && o != nil
}

func (w *workspace) payOutInDebt() bool {
	w.settleAll()
	w.provideForPayout(100_00)
	p, currency := w.createPayoutOf(10_00), pick(w, currencies)
	w.leaveUsable(currency, -w.amount(1, 50_00))
	refused := w.createPayoutOf(10_00) == nil && !w.movePayoutTo(p, "processing")
	w.provide(currency, 100_00)
	return refused
}

// refundPastCardLimit goes on to spend what it can, which must not free the rest.
func (w *workspace) refundPastCardLimit() bool {
	c := w.activeCard()
	w.refund(c, "refund", model.CardRefundLimit+w.amount(1, 200_00))
	w.purchase(c, "authorization", c.Spendable()+1)
	p := w.purchase(c, "authorization", c.Spendable())
	w.sendCardEvent(c, model.CardEvent{Type: "settlement", Purchase: p, Amount: w.amount(1, p.Pending()+1)})
	if w.checkCard(c); w.oneIn(2) {
		w.closeCard(c)
	}
	return w.audit()
}

func (w *workspace) refundPastWalletLimit() bool {
	var cards []*model.Card
	for range model.WalletRefundLimit/model.CardRefundLimit + 1 {
		cards = append(cards, w.activeCard())
		w.refund(cards[len(cards)-1], "refund", model.CardRefundLimit)
	}
	w.audit()
	for _, c := range cards { // This leaves the limit as it was found.
		w.refund(c, "refund_reversal", model.CardRefundLimit)
	}
	return true
}

func (w *workspace) depositTwice() bool {
	currency, amount, reference := pick(w, currencies), w.amount(1, 200_00), w.newName("wire")
	for i, spelled := range []string{reference, strings.ToUpper(reference)} {
		write[struct{}](w, w.depositRequest(currency, amount, spelled), model.Accepted)
		w.books.Deposit(currency, amount, i > 0)
	}
	if w.oneIn(3) {
		w.reverseExactly(pick(w, []*model.Ticket{w.ticket, w.books.Tickets[len(w.books.Tickets)-1]}), w.lastPosting())
	}
	return w.audit()
}

func (w *workspace) repeatSettlementForMore() bool {
	c, more := w.pickCard(live), w.amount(1, 40_00)
	e := model.CardEvent{ID: w.newName("event"), Type: "settlement", Purchase: w.newPurchase(), Amount: w.amount(1, 20_00)}
	if !w.sendCardEvent(c, e) {
		return false
	}
	w.settleAll()
	again := fields{"type": e.Type, "event_id": e.ID, "authorization_id": e.Purchase.ID, "amount": (e.Amount + more).String()}
	w.requireRefusal(w.cardEventRequest(c, again), "api.validation_failed")
	c.RepeatCharge(more)
	return w.audit()
}

// requireRefusal is for one that its key does not keep, so that a repeat may be worded anew.
func (w *workspace) requireRefusal(r request, want model.Refusal) {
	w.requireAnswer(r, w.sendAtOnce(r)[0], want)
}

// reverseOnBothSides must give the money back once.
func (w *workspace) reverseOnBothSides() bool {
	c := w.activeCard()
	amount := w.amount(1, c.Balance())
	p := w.purchase(c, "settlement", amount)
	w.reverseExactly(w.ticket, w.lastPosting())
	w.sendCardEvent(c, model.CardEvent{Type: "reversal", Purchase: p, Amount: amount, Reverses: pick(w, []string{"settlement", ""})})
	w.refund(c, "refund", amount)
	w.reverseExactly(w.ticket, w.lastPosting())
	w.refund(c, "refund_reversal", w.amount(1, 2*amount))
	return w.audit()
}

func (w *workspace) reversePayment() bool {
	w.settleAll()
	earlier := len(w.books.Postings)
	w.createInvoice()
	// A payment of less than a cent posts nothing.
	return w.payInvoice() && len(w.books.Postings) > earlier && w.reverseExactly(w.ticket, w.books.Postings[earlier]) && w.lastPayment()
}

func (w *workspace) subscribeWithoutFunds() bool {
	w.cancelSubscription()
	w.leaveUsable(model.USD, w.amount(0, model.SubscriptionPrice-1))
	return w.subscribeFor(1)
}

// pickReserve returns nil if no ticket reserves anything.
func (w *workspace) pickReserve() *model.Ticket {
	w.settleAll()
	reserving := slices.DeleteFunc(slices.Clone(w.books.Tickets), func(t *model.Ticket) bool { return t.Reserved() == 0 })
	if len(reserving) == 0 {
		return nil
	}
	return pick(w, reserving)
}

func (w *workspace) releaseReserve() bool {
	t := w.pickReserve()
	if t == nil {
		return false
	}
	write[struct{}](w, w.post(operator, w.ticketPath(t, "/resolve"), fields{"note": "Chaos"}), model.Accepted)
	t.Resolve()
	return w.audit()
}

func (w *workspace) collectReserve() bool {
	t := w.pickReserve()
	if t == nil || t.Kind == model.RefundReview {
		return false
	}
	amount := pick(w, []model.Cents{t.Reserved(), w.amount(1, 2*t.Reserved())})
	w.adjustExactly(t, pick(w, []*model.Card{t.Card, nil}), t.Currency, -amount)
	return w.audit()
}
