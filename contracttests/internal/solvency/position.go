package solvency

import "github.com/cardstock/cardstock/contracttests/internal/chaos/model"

// Position is the measures at one time. Each of its figures only rises with each measure, so the best measures bound it.
type Position struct {
	allowances Allowances
	totals     totals
}

func (p Position) of(a Account, m Measure) model.Cents { return p.totals[entry{a, m}] }

func (p Position) cards(currency string) (cards []Account) {
	for e := range p.totals {
		if e.Currency == currency && e.Measure == Loaded {
			cards = append(cards, e.Account)
		}
	}
	return cards
}

func (p Position) cash(currency string) (cash model.Cents) {
	for e, amount := range p.totals {
		if e.Currency == currency && e.Measure == Cash {
			cash += amount
		}
	}
	return cash
}

// refunds returns the card's refunds that settlements match, and what its own allowance adds to those.
func (p Position) refunds(card Account) (matched, allowed model.Cents) {
	refunded := p.of(card, Refunded)
	matched = min(refunded, p.of(card, Settled))
	return matched, min(refunded-matched, p.allowances.CardRefunds)
}

// cost is what the card's purchases come to, after the refunds that may be used.
func (p Position) cost(card Account) model.Cents {
	matched, allowed := p.refunds(card)
	return -p.of(card, Spent) - matched - allowed
}

// OnCard is what a card has left for purchases.
func (p Position) OnCard(card Account) model.Cents { return p.of(card, Loaded) - p.cost(card) }

// Worth is deposits, matched refunds and the allowed unmatched ones, less purchases, payouts and fees.
func (p Position) Worth(currency string) model.Cents {
	worth, unmatched := p.cash(currency), model.Cents(0)
	for _, card := range p.cards(currency) {
		matched, allowed := p.refunds(card)
		worth, unmatched = worth+p.of(card, Spent)+matched, unmatched+allowed
	}
	return worth + min(unmatched, p.allowances.WalletRefunds)
}

// InWallet is the part of Worth that is not on an open card. Below zero, it is a debt.
func (p Position) InWallet(currency string) model.Cents {
	free := p.cash(currency)
	for _, card := range p.cards(currency) {
		if p.of(card, Closes) > 0 {
			free -= p.cost(card)
		} else {
			free -= max(p.cost(card), -p.of(card, Tied))
		}
	}
	return min(free, p.Worth(currency))
}
