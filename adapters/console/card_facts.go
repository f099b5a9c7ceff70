package console

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/money"
)

func nameOnCard(c *card.Card) string {
	first, last := c.Names()
	return strings.TrimSpace(first + " " + last)
}

var closedReasons = map[card.ClosedReason]string{
	card.ClosedOnRequest: "The partner asked", card.ClosedUsedUp: "It made its last purchase", card.ClosedByOperator: "An operator's decision",
}

// WhyClosed is empty unless a close has been accepted.
func (v cardView) WhyClosed() string {
	return cmp.Or(closedReasons[v.ClosedReason], web.Words(string(v.ClosedReason)))
}

// controlFacts returns the controls that are set.
func controlFacts(c *card.Card) (facts []fact) {
	add := func(set bool, name, text string) {
		if set {
			facts = append(facts, fact{name, text})
		}
	}
	limit := func(name string, amount *money.Amount, more string) {
		if amount != nil {
			add(true, name, web.Spell(*amount)+more)
		}
	}
	codes := func(name string, codes []string) { add(len(codes) > 0, name, strings.Join(codes, ", ")) }

	rules, merchant := c.Controls, "The first that it pays"
	if locked := c.Activity.Merchant; locked != nil {
		merchant = cmp.Or(locked.Name, locked.ID, "Not named")
	}
	limit("Limit for a purchase", rules.PerTransaction, "")
	limit("Daily limit", rules.Daily, "")
	limit("Monthly limit", rules.Monthly, "")
	limit("Total limit", rules.Total, ", with "+web.Spell(c.Currency().Minor(c.SpentInAll()))+" used")
	add(rules.MaxPurchases > 0, "Purchases", fmt.Sprintf("%d of at most %d", c.Activity.Purchases, rules.MaxPurchases))
	add(rules.LockToFirstMerchant, "Locked to merchant", merchant)
	add(!rules.ValidUntil.IsZero(), "Valid until", web.When(rules.ValidUntil))
	codes("Allowed categories", rules.AllowedMCCs)
	codes("Blocked categories", rules.BlockedMCCs)
	codes("Allowed countries", rules.AllowedCountries)
	return facts
}

func autoTopUpFacts(c *card.Card) []fact {
	rule := c.AutoTopUp.Rule
	if rule == (card.TopUpRule{}) || c.Gone() {
		return nil
	}
	state := web.Words(cmp.Or(string(c.AutoTopUp.Obstacle), "ready"))
	if c.CanTopUp() != nil {
		state = "Paused, since the card takes no top-up now"
	}
	amount := func(minor int64) string { return web.Spell(c.Currency().Minor(minor)) }
	return []fact{
		{"When available is under", amount(rule.Below)}, {"Tops up to", amount(rule.To)}, {"Most in a month", amount(rule.MonthlyMax)},
		{"State", state},
	}
}
