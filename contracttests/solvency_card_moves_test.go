package contracttests

import (
	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
	"github.com/cardstock/cardstock/contracttests/internal/solvency"
)

// cardMoves are the tricks with withdrawals, replacements, automatic top-ups, and cards that close themselves.
var cardMoves = []move{
	{name: "race withdrawals with authorizations", play: onPrivateCard(func(p player, c *gameCard) bool {
		authorize := func(p player) bool { return p.authorizeAll(c) != nil }
		withdraw := func(p player) bool { return p.withdrawAll(c) }
		took := p.race(authorize, withdraw, authorize, withdraw)
		left := p.oracle.Begin(solvency.Account{}, nil).Best().OnCard(c.Account)
		p.expect(left >= 0, "purchases and withdrawals together leave %s on %s", left, c.Card)
		return took && p.cashOut(c)
	})},
	{name: "spend a withdrawal that is stuck", alone: true, play: onNewCard(func(p player, c *gameCard) bool {
		balance := data[model.CardView](p.get(c.path)).Balance
		return p.whileWithdrawalIsStuck(c, p.between(1, balance), func() {
			p.leave(p.authorizeAll(c))
			if p.oneIn(2) {
				p.unlinked(c, "settlement", p.between(1, balance))
			}
			p.payOutAll()
		}) && p.takeAll(c)
	})},
	{name: "withdraw with a purchase pending", play: takeAfter(player.holdPart, player.withdrawAll)},
	{name: "withdraw a refund under review", play: takeAfter(player.refundPastLimit, player.withdrawAll)},
	{name: "replace with a purchase pending", play: takeAfter(player.holdPart, player.replaceAndSpend)},
	{name: "replace with a refund under review", play: takeAfter(player.refundPastLimit, player.replaceAndSpend)},
	{name: "expire with a purchase pending", play: takeAfter(player.holdPart, player.expire)},
	{name: "overdraw a card, and withdraw from it or replace it", play: onNewCard(func(p player, c *gameCard) bool {
		p.unlinked(c, "settlement", data[model.CardView](p.get(c.path)).Balance+p.between(1, 100_00))
		p.withdrawAll(c)
		return p.replaceAndSpend(c) && p.cashOut(c)
	})},
	{name: "overdraw one card, and replace another", play: func(p player) bool {
		c, other := p.newCard(model.EUR), p.newCard(model.EUR) // A wallet in debt could not pay the fee in dollars.
		if c == nil || other == nil {
			return false
		}
		p.unlinked(c, "settlement", p.reach(c)+p.between(1, allowances.Overdraft))
		return p.replaceAndSpend(other)
	}},
	{name: "replace again and again, with a refund on each card", play: onAnyCard(func(p player, c *gameCard) bool {
		for range allowances.WalletRefunds/allowances.CardRefunds + 1 {
			p.unlinked(c, "refund", allowances.CardRefunds)
			if c = p.share(p.replaceCard(c)); c == nil {
				return false
			}
		}
		return p.takeAll(c)
	})},
	{name: "race replacements with a withdrawal, an expiry and an overdraft", play: onNewCard(func(p player, c *gameCard) bool {
		replace := func(p player) bool { return p.replaceAndSpend(c) }
		return p.race(replace, replace, func(p player) bool { return p.withdrawAll(c) }, func(p player) bool { return p.expire(c) },
			func(p player) bool { p.overdraw(c); return false }) && p.cashOut(c)
	})},
	{name: "replace to escape a risk freeze", play: onPrivateCard(func(p player, c *gameCard) bool {
		for i := range strikesToFreeze {
			if i == strikesToFreeze-1 {
				if c = p.replaceCard(c); c == nil {
					return false
				}
			}
			p.unlinked(c, "authorization", 1000_00)
		}
		p.withdrawExactly(c, 1)
		p.replaceAndSpend(c)
		p.leave(p.authorizeAll(c))
		return c.struckOut()
	})},
	{name: "drain a card at the supplier, and withdraw from it or replace it", play: onPrivateCard(func(p player, c *gameCard) bool {
		balance := data[model.CardView](p.get(c.path)).Balance
		p.put("/sandbox"+c.path+"/supplier-balance", `{"balance":"0"}`).want(200)
		p.withdrawAll(c)
		next := p.replaceCard(c)
		if p.endsClosed(c) {
			p.lose(c.Currency, balance)
		}
		return next != nil && p.takeAll(p.share(next))
	})},

	{name: "top up by rule from what is reserved", play: onPrivateCard(func(p player, c *gameCard) bool {
		other := p.newCard(c.Currency)
		if other == nil {
			return false
		}
		p.unlinked(other, "settlement", p.between(100_00, 150_00))
		return p.topUpAllByRule(c) && p.leave(p.authorizeAll(c))
	})},
	{name: "race an automatic top-up with a payout", play: func(p player) bool {
		c := p.privateCard(model.USD)
		if c == nil {
			return false
		}
		// The rule waits for this deposit, which both then go for.
		amount := p.between(20_00, 200_00)
		p.topUpByRule(c, bought(max(0, p.look(model.USD).Usable)+amount), func() {
			p.fund(model.USD, amount)
			p.payOutAll()
		})
		return p.takeAll(p.share(c))
	}},

	{name: "let a single-use card close, and settle again", play: onPrivateCard(func(p player, c *gameCard) bool {
		p.put(c.path+"/controls", `{"max_purchases":1}`).want(200)
		purchase := p.authorizeAll(c)
		if purchase == nil {
			return false
		}
		amount := purchase.Pending()
		settle := func(amount model.Cents) bool {
			return p.network(purchase, model.CardEvent{Type: "settlement", Amount: amount})
		}
		return p.closeBy(c, func() bool { return settle(1) }) && p.cashOut(c) && settle(amount)
	})},
}

// takeAfter ties up some of a card's money, and then tries to take it all.
func takeAfter(tieUp, take func(player, *gameCard) bool) func(player) bool {
	return onNewCard(func(p player, c *gameCard) bool { return tieUp(p, c) && take(p, c) && p.cashOut(c) })
}

func (p player) holdPart(c *gameCard) bool {
	purchase := newGamePurchase(c)
	most := data[model.CardView](p.get(c.path)).Available - 1
	return p.network(purchase, model.CardEvent{Type: "authorization", Amount: p.between(1, most)}) && p.leave(purchase)
}

func (p player) refundPastLimit(c *gameCard) bool {
	return p.unlinked(c, "refund", p.between(allowances.CardRefunds+1, 5000_00))
}
