package model

// reserved adds everything up afresh, where the service keeps a running figure.
func (b *Books) reserved(currency string) (total Cents) {
	for _, c := range b.Cards {
		if c.Currency == currency {
			total += c.shortfall()
		}
	}
	for _, t := range b.Tickets {
		if t.Currency == currency && t.Kind != RefundReview { // Those refunds are on their card, or in its shortfall.
			total += t.Reserved()
		}
	}
	return total
}

// Spendable is what new purchases may take.
func (c *Card) Spendable() Cents { return c.available() - c.outgoing - c.refunds.review }

func (c *Card) shortfall() Cents { return max(0, c.refunds.review-c.available()-c.incoming) }

// force makes a change that cannot be refused, and freezes a wallet that it takes too far below zero.
func (b *Books) force(currency string, change func()) {
	before := b.Wallet(currency).Usable
	change()
	if w := b.Wallet(currency); !w.Frozen && w.Usable < min(before, -overdraftLimit) {
		b.SetFrozen(currency, true)
		b.keepTicket("wallet_frozen", currency, nil, true)
	}
}

// force is that of the books for a change to the card's money, which its tickets then follow.
func (c *Card) force(change func()) {
	c.books.force(c.Currency, func() {
		before, reviewed := c.available(), c.refunds.review
		if change(); c.refunds.review > reviewed {
			c.keepTicket(RefundReview, false) // A review that grows gets a new ticket.
		}
		c.keepTicket(RefundReview, c.refunds.review > 0)
		if now := c.available(); now >= 0 || now < min(before, -overdraftLimit) {
			c.keepTicket("card_overdrawn", now < 0)
		}
	})
}

// reserve opens a ticket for what the workspace may owe.
func (b *Books) reserve(kind, currency string, amount Cents) {
	b.force(currency, func() { b.addTicket(Ticket{Kind: kind, Currency: currency, reserved: amount}) })
}

// RepeatCharge records a settlement that came again under its id, for so much more.
func (c *Card) RepeatCharge(more Cents) { c.books.reserve("unmatched_event", c.Currency, more) }

// ReportSentLate records the rail's word that it sent a payout whose funds were released.
func (b *Books) ReportSentLate(p *Payout) { b.reserve("payout_late_success", USD, p.Amount) }

// debt is the refusal of every payout while a wallet is frozen or owes money.
func (b *Books) debt() Refusal {
	usd, eur := b.Wallet(USD), b.Wallet(EUR)
	if usd.Frozen || eur.Frozen {
		return "wallet.frozen"
	}
	return refuseIf(usd.Usable < 0 || eur.Usable < 0, "payout.debt_outstanding")
}
