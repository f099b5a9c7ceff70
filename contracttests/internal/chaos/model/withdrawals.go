package model

import "cmp"

// canGiveUpMoney is what a withdrawal and a replacement both ask of a card. Its partner's own freeze stops neither.
func (c *Card) canGiveUpMoney() Refusal {
	switch {
	case c.Status == "closed":
		return "card.closed"
	case c.RiskFrozen:
		return "card.frozen_by_risk"
	}
	return refuseIf(c.Status == "failed", "card.not_active")
}

// CanWithdraw predicts the answer to a withdrawal.
func (c *Card) CanWithdraw(amount Cents) Refusal {
	return cmp.Or(c.canGiveUpMoney(), refuseIf(amount > c.Spendable(), "card.insufficient_balance"))
}

// FateOfWithdrawal is what a healthy supplier makes of the card's only order. It gives up no more than it has.
func (c *Card) FateOfWithdrawal(amount Cents) Fate {
	if amount > c.theirs {
		return Fates["reject"]
	}
	return Success
}

// Withdraw records a withdrawal's order. Nothing is posted until it completes.
func (c *Card) Withdraw(order Stamp, amount Cents) *Order {
	o := c.accept(order, Withdraw, "", 0, 0)
	o.Amount, c.outgoing = amount, c.outgoing+amount
	return o
}
