package model

// The statuses of a rule.
const (
	WaitingForFunds = "waiting_for_funds"
	ready           = "ready"
	monthlyMax      = "monthly_max_reached"
	supplierFailed  = "supplier_failed"
)

// Rule tops a card up by itself. The zero value is none. The model has no calendar, so a rule must not outlast its month.
type Rule struct {
	Below      Cents  `json:"below"`
	To         Cents  `json:"to"`
	MonthlyMax Cents  `json:"monthly_max"`
	Status     string `json:"status"`
}

func (r Rule) afresh() Rule {
	if r != (Rule{}) {
		r.Status = ready
	}
	return r
}

// SetRule records a change of the card's rule.
func (c *Card) SetRule(r Rule) {
	c.Rule = r.afresh()
	c.books.emit("card.updated", c.UUID)
}

// ConsultRule returns the top-up that the service must now order. If there is none, the rule's status says why.
// Nothing may be under way. A rule whose top-up has failed rests for longer than an operation lasts.
func (c *Card) ConsultRule() (amount Cents) {
	r, view := &c.Rule, c.View()
	if r.To == 0 || view.Available >= r.Below || view.Status != "active" || view.Blocked || r.Status == supplierFailed {
		return 0
	}
	switch amount = c.DueByRule(); {
	case amount < MinimumTopUp:
		r.Status = monthlyMax
	case c.CanTopUp(amount) != Accepted:
		c.reportRule(WaitingForFunds)
	default:
		r.Status = ready
		return amount
	}
	return 0
}

// DueByRule is what brings the card up to its rule, as far as the month's limit allows.
func (c *Card) DueByRule() Cents {
	return min(c.Rule.To-c.View().Available, c.Rule.MonthlyMax-c.byRule)
}

// TopUpByRule records that order, which is an ordinary top-up.
func (c *Card) TopUpByRule(order Stamp, amount Cents) *Order {
	o := c.TopUp(order, amount)
	o.byRule = true
	return o
}

func (o *Order) reportToRule() {
	if o.Status == Completed {
		o.Card.byRule += o.Held - o.fee
	} else {
		o.Card.reportRule(supplierFailed)
	}
}

func (c *Card) reportRule(status string) {
	if c.Rule.Status != status {
		c.books.emit("card.auto_topup_failed", c.UUID)
	}
	c.Rule.Status = status
}
