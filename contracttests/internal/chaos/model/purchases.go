package model

// DeclinePenalty is what a declined authorization costs the wallet.
const DeclinePenalty Cents = 50

// CardEvent is one message from the card network.
type CardEvent struct {
	Type     string
	Purchase *Purchase
	Amount   Cents
	Partial  bool   // For a settlement: more will follow.
	Reverses string // For a reversal: "authorization", "settlement", or "" if it does not say.
}

// Purchase is the totals of one authorization.
type Purchase struct {
	ID string

	authorized, settled Cents
	recalled, reversed  Cents // Reversals of settlements, and those that did not say.
	ended               bool
}

// Pending is what the purchase still sets aside.
func (p *Purchase) Pending() Cents {
	if p.ended {
		return 0
	}
	return max(0, p.authorized-p.settled-p.reversed)
}

// Charged is what the card has paid. A reversal that does not say what it undoes first uses up what was never settled.
func (p *Purchase) Charged() Cents {
	neverSettled := max(0, p.authorized-p.settled)
	return max(0, p.settled-p.recalled-max(0, p.reversed-neverSettled))
}

func (p *Purchase) status() string {
	switch {
	case p.Pending() > 0:
		return "pending"
	case p.Charged() > 0:
		return "settled"
	case p.settled > 0 || p.reversed >= p.authorized:
		return "reversed"
	}
	return "expired"
}

// TransactionView is a card event as the API shows it.
type TransactionView struct {
	Stamp
	Type          string `json:"type"`
	Status        string `json:"status"`
	Authorization string `json:"authorization_id"`
	Amount        Cents  `json:"amount"`
	DeclineReason string `json:"decline_reason"`
}

// Transaction is a card event that was recorded.
type Transaction struct {
	view     TransactionView
	purchase *Purchase
}

// View returns what the API must show. An approval shows what has become of its purchase.
func (t *Transaction) View() TransactionView {
	view := t.view
	if view.Status == "pending" {
		view.Status = t.purchase.status()
	}
	return view
}

// CanSpend predicts whether the sandbox will send the card an event.
func (c *Card) CanSpend() Refusal {
	if c.Status == "failed" {
		return "card.not_active"
	}
	return Accepted
}

// Declines returns why the event would be declined, or "".
func (c *Card) Declines(e CardEvent) string {
	if e.Type != "authorization" && e.Type != "increment" {
		return ""
	}
	switch view := c.View(); {
	case view.Status != "active":
		return "card_" + view.Status
	case c.books.frozen[c.Currency]:
		return "wallet_frozen"
	case view.Available < e.Amount:
		return "insufficient_funds"
	}
	return ""
}

// Record enters an event. An authorization must begin its purchase, and an increment must find it pending.
func (c *Card) Record(stamp Stamp, e CardEvent) *Transaction {
	p := e.Purchase
	t := &Transaction{TransactionView{Stamp: stamp, Type: e.Type, Authorization: p.ID, Amount: e.Amount, DeclineReason: c.Declines(e)}, p}
	c.Transactions = append(c.Transactions, t)
	c.books.emit("card.transaction", stamp.UUID)
	if t.view.DeclineReason != "" {
		t.view.Status = "declined"
		c.penalize()
		return t
	}
	if e.Type == "authorization" {
		c.Purchases = append(c.Purchases, p)
	}

	owed := p.Charged()
	switch e.Type {
	case "authorization", "increment":
		t.view.Status, p.authorized = "pending", p.authorized+e.Amount
	case "settlement":
		t.view.Status, p.settled, p.ended = "settled", p.settled+e.Amount, p.ended || !e.Partial
		owed += e.Amount
		c.charge(e.Amount)
	case "refund":
		t.view.Status = "settled"
		c.giveBack("card_spend_refund", e.Amount)
	case "refund_reversal":
		t.view.Status = "settled"
		c.charge(e.Amount)
	case "expiry":
		t.view.Status, t.view.Amount = "expired", p.Pending()
		p.ended = true
	case "reversal":
		t.view.Status = "reversed"
		p.reverse(e)
	}
	c.giveBack("card_spend_reversal", owed-p.Charged())
	return t
}

func (p *Purchase) reverse(e CardEvent) {
	switch e.Reverses {
	case "authorization":
		p.authorized -= e.Amount
	case "settlement":
		p.recalled += e.Amount
	default:
		p.reversed += e.Amount
	}
}

func (c *Card) charge(amount Cents) {
	reason := "card_spend"
	if c.Gone() {
		reason = "card_post_close_clawback"
	}
	c.books.force(reason, c.account(), pool, amount, c.memo())
}

func (c *Card) giveBack(reason string, amount Cents) {
	if c.Gone() {
		reason = "card_post_close_refund"
	}
	c.books.post(reason, pool, c.account(), amount, c.memo())
}

func (c *Card) penalize() {
	if c.declines++; c.declines >= DeclinesToFreeze && !c.RiskFrozen && !c.Gone() {
		c.RiskFrozen = true
		c.books.Tickets = append(c.books.Tickets, "card_frozen")
		if c.Status == "active" {
			c.books.emit("card.frozen", c.UUID)
		}
	}
	c.books.force("risk_penalty", available, revenue, DeclinePenalty, c.memo())
}
