package model

// The kinds of ticket that the workload acts on.
const (
	RefundReview      = "refund_review"
	PossibleDuplicate = "possible_duplicate"
)

// TicketView is a ticket as an operator sees it.
type TicketView struct {
	Kind     string `json:"kind"`
	Status   string `json:"status"`
	CardUUID string `json:"card_uuid"`
	Reserved Cents  `json:"reserved"`
	Currency string `json:"currency"`
}

// Ticket is a matter for an operator.
type Ticket struct {
	UUID     string // Empty until the workload has looked it up.
	Kind     string
	Card     *Card
	Currency string

	reserved Cents
	resolved bool
}

// Reserved is what the ticket keeps from being used.
func (t *Ticket) Reserved() Cents {
	switch {
	case t.resolved:
		return 0
	case t.Kind == RefundReview:
		return t.Card.refunds.review
	}
	return t.reserved
}

// View returns what the API must show.
func (t *Ticket) View() TicketView {
	view := TicketView{Kind: t.Kind, Status: "open", Reserved: t.Reserved()}
	if t.resolved {
		view.Status = "resolved"
	}
	if t.Card != nil {
		view.CardUUID = t.Card.UUID
	}
	if view.Reserved > 0 {
		view.Currency = t.Currency
	}
	return view
}

// Resolve is an operator's word that what the ticket reserves may be used.
func (t *Ticket) Resolve() {
	if t.Kind == RefundReview {
		t.Card.refunds.clear()
	}
	t.resolved = true
}

// OpenTicket records one that an operator has opened.
func (b *Books) OpenTicket(uuid string) *Ticket {
	return b.addTicket(Ticket{UUID: uuid, Kind: "manual"})
}

func (b *Books) addTicket(t Ticket) *Ticket {
	b.Tickets = append(b.Tickets, &t)
	return &t
}

// keepTicket opens or resolves the one ticket of a kind that a wallet, or a card of it, may have open.
func (b *Books) keepTicket(kind, currency string, c *Card, open bool) {
	for _, t := range b.Tickets {
		if t.Kind == kind && t.Currency == currency && t.Card == c && !t.resolved {
			t.resolved = !open
			return
		}
	}
	if open {
		b.addTicket(Ticket{Kind: kind, Currency: currency, Card: c})
	}
}

func (c *Card) keepTicket(kind string, open bool) { c.books.keepTicket(kind, c.Currency, c, open) }
