package card

import (
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
)

// AutoTopUp is the rule that tops a card up by itself, and how far it has got. Amounts are in minor units.
type AutoTopUp struct {
	Rule      TopUpRule
	Obstacle  Obstacle  // Why the last top-up that was due was not made, if it was not.
	RestUntil time.Time // No top-up is tried until then.
	Order     uuid.UUID // The top-up under way, if any.
	Month     time.Time // The UTC month that Added is of.
	Added     int64
}

// TopUpRule is zero for a card that has none.
type TopUpRule struct{ Below, To, MonthlyMax int64 }

// Obstacle is what keeps a card from being topped up.
type Obstacle string

// The obstacles.
const (
	NoFunds        Obstacle = "waiting_for_funds"
	MonthlyMax     Obstacle = "monthly_max_reached"
	SupplierFailed Obstacle = "supplier_failed"
)

// TopUpRuleRequest is a rule whose amounts are not yet in a card's currency. With none of them, it is no rule.
type TopUpRuleRequest struct{ Below, To, MonthlyMax *money.Number }

// SetTopUpRule replaces the card's rule, and returns the fields at fault. What the month has already added still counts.
func (c *Card) SetTopUpRule(r TopUpRuleRequest, p Product) (bad []fault.Field) {
	blame := func(field, reason string) {
		bad = append(bad, fault.Field{Name: "auto_topup." + field, Reason: reason})
	}
	minor := func(field string, number *money.Number) int64 {
		if number == nil {
			blame(field, "is required")
			return 0
		}
		amount, err := number.In(c.Currency())
		if err != nil {
			blame(field, err.Error())
		}
		return amount.Minor
	}
	var rule TopUpRule
	if r != (TopUpRuleRequest{}) {
		rule = TopUpRule{minor("below", r.Below), minor("to", r.To), minor("monthly_max", r.MonthlyMax)}
		switch least := p.MinTopUp; {
		case len(bad) > 0:
		case rule.To < rule.Below:
			blame("to", "must not be less than below")
		case rule.To-rule.Below < least.Minor:
			blame("to", "must exceed below by the smallest top-up, which is "+least.WithCode())
		case rule.MonthlyMax < least.Minor:
			blame("monthly_max", "must be at least the smallest top-up, which is "+least.WithCode())
		}
	}
	if a := &c.AutoTopUp; rule != a.Rule {
		a.Rule, a.Obstacle, a.RestUntil = rule, "", time.Time{}
	}
	return bad
}

// funds is what the card will have available once its top-ups under way have arrived.
func (c *Card) funds() int64 { return c.Available().Minor + c.Incoming }

// RunsLow reports whether the card has a rule, and has fallen under it.
func (c *Card) RunsLow() bool { return c.AutoTopUp.Rule.To > 0 && c.funds() < c.AutoTopUp.Rule.Below }

// TopUpWanted is what the rule calls for now, before the month's limit. It is zero for a card that is stopped, or has spent all that it may.
func (c *Card) TopUpWanted() int64 {
	a := &c.AutoTopUp
	if !c.RunsLow() || a.Order != uuid.Nil || !a.RestUntil.IsZero() || !c.maySpendMore() {
		return 0
	}
	return a.Rule.To - c.funds()
}

func (c *Card) maySpendMore() bool {
	spentUp := c.Controls.Total != nil && c.SpentInAll() >= c.Controls.Total.Minor
	return c.ShownStatus() == Active && c.Becoming == "" && c.Blocked == "" && !c.UsedUp() && !spentUp
}

// Room is what the rule may still add this month. It starts the count afresh in a new one.
func (a *AutoTopUp) Room(now time.Time) int64 {
	if month := monthOf(now.UTC().Truncate(24 * time.Hour)); month.After(a.Month) {
		a.Month, a.Added = month, 0
	}
	return a.Rule.MonthlyMax - a.Added
}
