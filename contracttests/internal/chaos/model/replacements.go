package model

// Each workspace must be given this fee for this product. The others are replaced for nothing.
const (
	ReplacementFee Cents = 1_50

	ProductWithFee = 1
)

func (c *Card) replacementFee() Cents {
	if c.product == ProductWithFee {
		return ReplacementFee
	}
	return 0
}

// CanReplace predicts the answer to a replacement. A free one is accepted even from a wallet in debt.
func (c *Card) CanReplace() Refusal {
	switch refusal := c.canGiveUpMoney(); {
	case refusal != Accepted:
		return refusal
	case c.books.frozen[c.Currency]:
		return "wallet.frozen"
	case !c.books.offers(c.product):
		return "card.product_unavailable"
	case c.replacementFee() == 0:
		return Accepted
	}
	return c.books.canHold(c.Currency, c.replacementFee())
}

// Replace records the new card and its order, and returns the close that this waits for.
func (c *Card) Replace(order, closing Stamp, cardUUID, reason string) *Order {
	next := c.books.addCard(order, cardUUID, Product{c.product, c.Currency})
	next.replaces, c.replacedBy = c.UUID, cardUUID
	next.declines, next.byRule = c.declines, c.byRule
	next.Rule = c.Rule.afresh()
	replacement := next.accept(order, Replace, "card_issue_held", c.replacementFee(), c.replacementFee())
	if reason != "lost" && reason != "stolen" {
		reason = "replaced"
	}
	o := c.orderClose(closing, reason)
	o.Replacement = replacement
	return o
}

// handOver follows the end of a close. The new card gets what the old one could spend, once the wallet's debts are covered.
func (o *Order) handOver(spendable Cents) {
	next, b := o.Replacement, o.Card.books
	switch wallet := b.Wallet(o.Card.Currency); {
	case o.Status != Completed:
		o.Card.replacedBy = ""
		next.fail(o.Failure)
	case wallet.Frozen:
		next.fail(Preempted)
	default:
		next.Amount = max(0, min(spendable, wallet.Usable))
		next.Held += next.Amount
		b.post("card_issue_held", available, held, next.Amount, next.memo())
	}
}
