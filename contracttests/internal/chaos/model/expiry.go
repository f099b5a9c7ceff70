package model

// CanExpire predicts the answer to moving a card's last month into the past.
func (c *Card) CanExpire() Refusal {
	if c.Status == "closed" {
		return "card.closed"
	}
	return c.CanSpend()
}

// Expire records that, and reports whether the service must now order a close. After one has failed, it waits for a day.
func (c *Card) Expire() (closes bool) {
	if !c.expired {
		c.books.emit("card.expiring", c.UUID)
	}
	c.expired = true
	return !c.closeFailed
}

// CloseAsExpired records that order.
func (c *Card) CloseAsExpired(order Stamp) *Order { return c.orderClose(order, "expired") }
