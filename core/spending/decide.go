package spending

import (
	"slices"
	"time"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
)

// decide returns why an authorization or increment is declined, or "".
func decide(b *books.Book, c *card.Card, p *purchase.Purchase, e purchase.Event) purchase.DeclineReason {
	// An authorization can arrive after its own settlement, which has already taken the money.
	extra := max(0, e.Amount.Minor-max(0, p.Settled-p.Authorized))
	switch {
	case e.Verdict == purchase.SupplierApproved:
		return "" // The merchant has its answer, so the money is spoken for whatever the card holds.
	case e.Verdict == purchase.SupplierDeclined:
		return purchase.DeclinedBySupplier
	case c.Headed(card.Closed):
		return purchase.CardClosed
	case c.Headed(card.Frozen):
		return purchase.CardFrozen
	case c.Status != card.Active || c.Expiry.Past(b.Now()):
		return purchase.CardNotActive
	case c.Holder.Inactive:
		return purchase.CardholderInactive
	case b.Wallet(c.Currency()).Frozen():
		return purchase.WalletFrozen
	case extra > 0 && overtaken(*p, e), e.Type == purchase.Increment && p.Authorized == 0:
		return purchase.AuthorizationClosed
	case p.Settled > p.Authorized && !p.Undone().IsZero():
		return purchase.AuthorizationClosed // That settlement has given its money back, so it pays for nothing.
	}
	if broken := brokenControl(c, p, e.Merchant, extra, b.Now()); broken != "" {
		return broken
	}
	if extra > 0 && c.Spendable().Minor < extra {
		return purchase.InsufficientFunds
	}
	return ""
}

// brokenControl returns the first of the card's controls that keeps a purchase from costing more, or "".
func brokenControl(c *card.Card, p *purchase.Purchase, merchant purchase.Merchant, extra int64, now time.Time) purchase.DeclineReason {
	controls, locked, begins := c.Controls, c.Activity.Merchant, p.Cost() == 0
	switch {
	case controls.Lapsed(now):
		return purchase.ValidUntil
	case begins && extra > 0 && c.UsedUp():
		return purchase.MaxPurchases
	case begins && controls.LockToFirstMerchant && locked != nil && !locked.Is(merchant.ID, merchant.Name):
		return purchase.LockToFirstMerchant
	case slices.Contains(controls.BlockedMCCs, merchant.MCC) || !allows(controls.AllowedMCCs, merchant.MCC):
		return purchase.MCCNotAllowed
	case !allows(controls.AllowedCountries, merchant.Country):
		return purchase.CountryNotAllowed
	case exceeds(p.Cost()+extra, controls.PerTransaction):
		return purchase.PerTransactionLimit
	case exceeds(c.Activity.SpentToday+extra, controls.Daily):
		return purchase.DailyLimit
	case exceeds(c.Activity.SpentThisMonth+extra, controls.Monthly):
		return purchase.MonthlyLimit
	case exceeds(c.SpentInAll()+extra, controls.Total):
		return purchase.TotalLimit
	}
	return ""
}

// blameless holds the declines that cost no penalty and count toward no freeze:
// the partner cannot stop them, or the decision was not ours.
var blameless = map[purchase.DeclineReason]bool{
	purchase.CardClosed: true, purchase.CardNotActive: true, purchase.WalletFrozen: true, purchase.DeclinedBySupplier: true,
}

// overtaken reports whether a settlement, reversal or expiry has left nothing to set aside for the event.
func overtaken(p purchase.Purchase, e purchase.Event) bool {
	before := p.Pending()
	p.Add(e)
	return p.Pending() == before
}

func allows(only []string, value string) bool { return len(only) == 0 || slices.Contains(only, value) }

func exceeds(minor int64, limit *money.Amount) bool { return limit != nil && minor > limit.Minor }
