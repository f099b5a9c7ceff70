package console

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
)

// declineCauses are for the reasons that no control of the card is behind.
var declineCauses = map[purchase.DeclineReason]string{
	purchase.InsufficientFunds:   "The card had too little available.",
	purchase.CardFrozen:          "The card was frozen.",
	purchase.CardClosed:          "The card was closed.",
	purchase.CardNotActive:       "The card was not issued yet, or had expired.",
	purchase.CardholderInactive:  "The partner had made its holder inactive.",
	purchase.WalletFrozen:        "The workspace's wallet was frozen.",
	purchase.AuthorizationClosed: "The purchase had already ended.",
	purchase.DeclinedByPartner:   "The partner's authorization hook refused it, or did not answer.",
	purchase.DeclinedBySupplier:  "The supplier declined it without asking.",
}

// Rule says what declined a purchase. The partner may have changed a control since, so it gives each as it is now.
func (v cardView) Rule(p *purchase.Line) string {
	rules := v.Card.Controls
	now := func(set bool, format string, values ...any) string {
		if !set {
			return "The card had that control, and no longer has."
		}
		return fmt.Sprintf(format, values...)
	}
	limit := func(name string, amount *money.Amount) string {
		if amount == nil {
			return now(false, "")
		}
		return now(true, "The card's %s is now %s.", name, web.Spell(*amount))
	}
	codes := func(codes []string) string { return strings.Join(codes, ", ") }
	switch category, country := cmp.Or(p.Merchant.MCC, "not given"), cmp.Or(p.Merchant.Country, "not given"); p.DeclineReason {
	case purchase.PerTransactionLimit:
		return limit("limit for a purchase", rules.PerTransaction)
	case purchase.DailyLimit:
		return limit("daily limit", rules.Daily)
	case purchase.MonthlyLimit:
		return limit("monthly limit", rules.Monthly)
	case purchase.TotalLimit:
		return limit("total limit", rules.Total)
	case purchase.MaxPurchases:
		return now(rules.MaxPurchases > 0, "The most purchases that the card may make is now %d.", rules.MaxPurchases)
	case purchase.ValidUntil:
		return now(!rules.ValidUntil.IsZero(), "The card is now valid until %s.", web.When(rules.ValidUntil))
	case purchase.LockToFirstMerchant:
		return now(rules.LockToFirstMerchant, "The card pays only the first merchant that it paid.")
	case purchase.CountryNotAllowed:
		return now(len(rules.AllowedCountries) > 0, "The country was %s. The card now allows only %s.", country, codes(rules.AllowedCountries))
	case purchase.MCCNotAllowed:
		if len(rules.AllowedMCCs) > 0 && !slices.Contains(rules.BlockedMCCs, category) {
			return now(true, "The category was %s. The card now allows only %s.", category, codes(rules.AllowedMCCs))
		}
		return now(len(rules.BlockedMCCs) > 0, "The category was %s. The card now blocks %s.", category, codes(rules.BlockedMCCs))
	default:
		return declineCauses[p.DeclineReason]
	}
}
