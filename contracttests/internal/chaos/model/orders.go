package model

// The terms of every demo product.
const (
	IssueFee       Cents = 2_00
	MinimumIssue   Cents = 10_00
	MinimumTopUp   Cents = 5_00
	topUpFixedFee  Cents = 3_00
	topUpPercent   Cents = 3
	premiumProduct       = 3
)

// Product is a demo card product.
type Product struct {
	ID       int
	Currency string
}

// Products are those of the demo data.
var Products = []Product{{1, USD}, {2, EUR}, {premiumProduct, USD}}

// OrderType is what an order does.
type OrderType string

// The types.
const (
	Issue    OrderType = "issue_card"
	TopUp    OrderType = "topup_card"
	Freeze   OrderType = "freeze"
	Unfreeze OrderType = "unfreeze"
	Close    OrderType = "close_card"
	Withdraw OrderType = "withdraw_card"
	Replace  OrderType = "replace_card"
)

var onCompletion = map[OrderType]struct{ status, event, feeReason string }{
	Issue:    {"active", "card.issued", "card_issue_fee"},
	TopUp:    {"", "card.topped_up", "card_topup_fee"},
	Freeze:   {"frozen", "card.frozen", ""},
	Unfreeze: {"active", "card.unfrozen", ""},
	Close:    {"closed", "card.closed", ""},
	Withdraw: {"", "card.updated", ""},
	Replace:  {"active", "card.issued", "card_replacement_fee"},
}

// OrderView is an order as the API shows it.
type OrderView struct {
	Stamp
	Type     OrderType `json:"type"`
	Status   string    `json:"status"`
	Failure  string    `json:"failure_reason"`
	CardUUID string    `json:"related_card_uuid"`
	Held     Cents     `json:"held_amount"`
	Amount   Cents     `json:"amount"`
}

// Order is one piece of work at the supplier.
type Order struct {
	OrderView
	Card        *Card
	Replacement *Order // For a close, the order that waits for it, if any.

	fee          Cents
	closedReason string
	byRule       bool
}

// View returns what the API must show.
func (o *Order) View() OrderView { return o.OrderView }

// CanIssue predicts the answer to an issue.
func (b *Books) CanIssue(p Product, amount Cents) Refusal {
	switch {
	case !b.offers(p.ID):
		return "card.product_unavailable"
	case amount < MinimumIssue:
		return "card.amount_below_minimum"
	}
	return b.canHold(p.Currency, amount)
}

func (b *Books) offers(product int) bool {
	s := b.RunningSubscription()
	return product != premiumProduct || s != nil && s.Status == "active"
}

// Issue records a new card and its order.
func (b *Books) Issue(order Stamp, cardUUID string, p Product, amount Cents) *Order {
	return b.addCard(order, cardUUID, p).accept(order, Issue, "card_issue_held", amount, IssueFee)
}

func (b *Books) addCard(order Stamp, uuid string, p Product) *Card {
	c := &Card{Stamp: Stamp{uuid, order.CreatedAt}, Currency: p.Currency, Status: "issuing", books: b, product: p.ID}
	b.Cards = append(b.Cards, c)
	return c
}

// TopUpCost is the amount and its fee.
func TopUpCost(amount Cents) Cents { return amount + topUpFixedFee + amount.percent(topUpPercent) }

// CanTopUp predicts the answer to a top-up, if only top-ups and withdrawals of the card are under way.
func (c *Card) CanTopUp(amount Cents) Refusal {
	switch {
	case c.Status == "closed":
		return "card.closed"
	case c.Status != "active" || c.RiskFrozen:
		return "card.not_active"
	case amount < MinimumTopUp:
		return "card.amount_below_minimum"
	}
	return c.books.canHold(c.Currency, TopUpCost(amount)-min(amount, c.shortfall()))
}

// TopUp records a top-up's order.
func (c *Card) TopUp(order Stamp, amount Cents) *Order {
	c.incoming += amount
	return c.accept(order, TopUp, "card_topup_held", TopUpCost(amount), TopUpCost(amount)-amount)
}

// CanChange predicts the answer to a freeze, unfreeze or close, if only top-ups and withdrawals of the card are under way.
func (c *Card) CanChange(change OrderType) Refusal {
	switch {
	case c.Status == "closed":
		return "card.closed"
	case change == Unfreeze && c.RiskFrozen:
		return "card.frozen_by_risk"
	case change == Unfreeze && c.Status != "frozen" && c.Blocked == "":
		return "card.not_frozen"
	case c.Status == "failed":
		return "card.not_active"
	case change == Freeze && (c.Status == "frozen" || c.RiskFrozen):
		return "card.already_frozen"
	}
	return Accepted
}

// Change records the order of a freeze, unfreeze or close.
func (c *Card) Change(order Stamp, change OrderType) *Order {
	if change == Close {
		return c.orderClose(order, "requested")
	}
	return c.accept(order, change, "", 0, 0)
}

func (c *Card) orderClose(order Stamp, reason string) *Order {
	o := c.accept(order, Close, "", 0, 0)
	o.closedReason = reason
	return o
}

func (c *Card) accept(stamp Stamp, kind OrderType, reason string, hold, fee Cents) *Order {
	o := &Order{OrderView: OrderView{Stamp: stamp, Type: kind, Status: "pending", CardUUID: c.UUID, Held: hold, Amount: hold - fee}, Card: c, fee: fee}
	c.books.Orders = append(c.books.Orders, o)
	c.books.post(reason, available, held, hold, o.memo())
	return o
}

func (o *Order) memo() Memo {
	memo := o.Card.memo()
	memo.Order = o.UUID
	return memo
}
