package contracttests

import (
	"fmt"
	"path"

	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
	"github.com/cardstock/cardstock/contracttests/internal/solvency"
	"github.com/cardstock/cardstock/openapi/partner"
)

// The steps that take money off a card, or that leave it to the service to place the order.

// riskFault has the supplier fail now and then, so that every move with such a step is also played under faults.
func (p player) riskFault() {
	if p.oneIn(3) {
		fault := p.passingFault()
		p.supplier(fault)
		p.note("the supplier has %s", fault)
		p.contest.count("supplier fault in: "+p.move, true)
	}
}

func (p player) cents(amount string) (cents model.Cents) {
	require.NoError(p.t, cents.UnmarshalText([]byte(amount)))
	return cents
}

// ordersOf returns the newest first.
func (p player) ordersOf(c *gameCard, kind model.OrderType) []partner.Order {
	return data[[]partner.Order](p.get(fmt.Sprintf("/orders?type=%s&card_uuid=%s", kind, path.Base(c.path))))
}

// endsClosed waits for the card's latest close, if it has one.
func (p player) endsClosed(c *gameCard) bool {
	closes := p.ordersOf(c, model.Close)
	return len(closes) > 0 && p.completes(closes[0])
}

// askToWithdraw returns the step by which the card loses the amount, and the order unless it was refused.
func (p player) askToWithdraw(c *gameCard, amount model.Cents) (solvency.Step, *partner.Order) {
	step, frozen := p.oracle.Begin(c.Account, solvency.Change{solvency.Loaded: -amount}), c.struckOut()
	r := p.withdraw(c.path, amount.String())
	if !p.granted(r, "withdraw %s from %s", amount, c.Card) {
		return step, nil
	}
	left := step.Best().OnCard(c.Account)
	p.expect(left >= 0, "a withdrawal was accepted, which leaves at most %s on %s", left, c.Card)
	p.expect(!frozen, "a withdrawal was accepted from %s, which must be frozen", c.Card)
	return step, new(r.order())
}

// withdrawExactly counts the card's loss only at the end, since a failure gives it back before the test can know.
func (p player) withdrawExactly(c *gameCard, amount model.Cents) (accepted bool) {
	freed := p.oracle.Begin(c.Account, solvency.Change{solvency.Tied: amount})
	taken, o := p.askToWithdraw(c, amount)
	completed := o != nil && p.completes(*o)
	taken.End(completed)
	freed.End(completed)
	return o != nil
}

// withdrawAll reports whether a withdrawal was accepted.
func (p player) withdrawAll(c *gameCard) bool {
	shown := data[model.CardView](p.get(c.path))
	p.riskFault()
	return greedily(shown.Balance, shown.Available-shown.UnderReview, 1, func(amount model.Cents) bool { return p.withdrawExactly(c, amount) })
}

// whileWithdrawalIsStuck leaves no doubt: until the retry, the amount is neither the card's nor the wallet's. It needs a round to itself.
func (p player) whileWithdrawalIsStuck(c *gameCard, amount model.Cents, meanwhile func()) bool {
	p.supplier(`"mode":"unreachable"`)
	taken, o := p.askToWithdraw(c, amount)
	if taken.End(o != nil); o != nil {
		p.awaitStatus(*o, "awaiting_platform")
	}
	if p.supplier(`"mode":"ok"`); o == nil {
		return false
	}
	meanwhile()

	freed := p.oracle.Begin(c.Account, solvency.Change{solvency.Tied: amount})
	givenBack := p.oracle.Begin(c.Account, solvency.Change{solvency.Loaded: amount})
	p.riskFault()
	p.granted(p.operator.post("/orders/"+o.UUID.String()+oneOf(p, "/retry", "/retry", "/refund-close"), ""), "an operator takes it up")
	completed := p.completes(*o)
	freed.End(completed)
	givenBack.End(!completed)
	return true
}

// replaceCard returns a card that no other move knows, or nil.
func (p player) replaceCard(old *gameCard) *gameCard {
	p.riskFault()
	closing, frozen := p.oracle.Begin(old.Account, solvency.Change{solvency.Closes: 1}), old.struckOut()
	r := p.replace(old.path, oneOf(p, "lost", "stolen", "expiring", "other"))
	if !p.granted(r, "replace %s", old.Card) {
		closing.End(false)
		return nil
	}
	p.expect(!frozen, "a replacement was accepted of %s, which must be frozen", old.Card)
	p.riskFault() // This one may come too late for the close, and meet the new card.
	o, c := p.ended(r.order()), newGameCard(old.Currency)
	c.path, c.strikes = cardOf(o), old.strikes

	var carried model.Cents
	if o.Amount != nil {
		carried = p.cents(*o.Amount)
	}
	p.note("%s is to get %s from %s", c.Card, carried, old.Card)
	fee := replacementFees[c.Currency]
	step := closing.Learned(c.Account, solvency.Change{solvency.Loaded: carried, solvency.Tied: -carried, solvency.Cash: -fee})
	if best := step.Best(); carried > 0 {
		p.expect(carried <= best.OnCard(old.Account), "a replacement got %s, of at most %s on %s", carried, best.OnCard(old.Account), old.Card)
		p.expect(best.InWallet(c.Currency) >= 0, "a replacement got %s, which leaves at most %s %s", carried, best.InWallet(c.Currency), c.Currency)
	}
	completed := p.completes(o)
	step.End(completed)
	if closing.End(completed || p.endsClosed(old)); !completed {
		return nil
	}
	return c
}

// replaceAndSpend tries the old card too.
func (p player) replaceAndSpend(old *gameCard) bool {
	c := p.replaceCard(old)
	if c == nil {
		return false
	}
	p.leave(p.authorizeAll(p.share(c)))
	p.leave(p.authorizeAll(old))
	return true
}

// closeBy makes a change after which the service closes the card by itself, and reports whether it did.
func (p player) closeBy(c *gameCard, change func() bool) bool {
	p.riskFault()
	step := p.oracle.Begin(c.Account, solvency.Change{solvency.Closes: 1})
	closed := change() && p.endsClosed(c)
	step.End(closed)
	return closed
}

func (p player) expire(c *gameCard) bool {
	return p.closeBy(c, func() bool {
		return p.granted(p.post("/sandbox"+c.path+"/expiry", `{"expiry_month":1,"expiry_year":2020}`), "expire %s", c.Card)
	})
}

// topUpByRule gives a card a rule that adds an amount, until it has acted and meanwhile has returned. It reports whether
// a top-up completed. No other move may know the card, so that each new top-up is the rule's.
func (p player) topUpByRule(c *gameCard, amount model.Cents, meanwhile func()) (completed bool) {
	earlier, to := len(p.ordersOf(c, model.TopUp)), max(0, data[model.CardView](p.get(c.path)).Available)+amount
	p.riskFault()
	doubt := p.oracle.Begin(c.Account, solvency.Change{solvency.Loaded: amount})
	defer doubt.End(false)
	p.patch(c.path, fmt.Sprintf(`{"auto_topup":{"below":"%s","to":"%s","monthly_max":"%s"}}`, to-model.MinimumTopUp, to, amount)).want(200)
	p.note("a rule is to add %s to %s", amount, c.Card)
	meanwhile()
	eventually(p.t, "the rule has acted", func() bool {
		status := p.card(c.path).AutoTopup.Status
		if status != "ready" {
			p.answered(status, "the rule")
		}
		return status != "ready" || len(p.ordersOf(c, model.TopUp)) > earlier
	})
	p.patch(c.path, `{"auto_topup":{}}`).want(200)

	orders := p.ordersOf(c, model.TopUp)
	for _, o := range orders[:len(orders)-earlier] {
		held := p.cents(o.HeldAmount)
		added := bought(held)
		step := doubt.Learned(c.Account, solvency.Change{solvency.Loaded: added, solvency.Tied: -added, solvency.Cash: added - held})
		left := step.Best().InWallet(c.Currency)
		p.expect(left >= 0, "an automatic top-up held %s, which leaves at most %s %s", held, left, c.Currency)
		status := p.ended(o).Status
		p.answered("automatic top-up "+string(status), "%s on %s", added, c.Card)
		step.End(status == "completed")
		completed = completed || status == "completed"
	}
	return completed
}

func (p player) topUpAllByRule(c *gameCard) bool {
	w := p.look(c.Currency)
	return greedily(bought(w.Available), bought(w.Usable), model.MinimumTopUp+1, func(amount model.Cents) bool {
		return p.topUpByRule(c, amount, func() {})
	})
}
