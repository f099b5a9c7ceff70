package dashboard

import (
	"cmp"
	"fmt"
	"html/template"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/openapi/partner"
)

// formats are the templates' functions, beside the shared ones. Each returns plain text, which the template then escapes.
var formats = template.FuncMap{
	"words":       func(code any) string { return words(fmt.Sprint(code)) },
	"cash":        cash,
	"isZero":      isZero,
	"moment":      func(at time.Time) string { return at.UTC().Format("2 Jan 2006, 15:04") },
	"date":        func(at time.Time) string { return at.UTC().Format("2 Jan 2006") },
	"cardName":    cardName,
	"holder":      nameOnCard,
	"merchant":    merchantName,
	"whyDeclined": func(reason string) string { return cmp.Or(declines[reason], words(reason)+".") },
	"whyFailed":   whyFailed,
	"actor":       actorName,
	"ability":     abilityName,
	"details":     detailsOf,
	"isAboutCard": isAboutCard,
}

// wordings are the codes that a partner's staff would not know by their names.
var wordings = map[string]string{
	"issue_card": "Issue", "topup_card": "Top-up", "withdraw_card": "Withdrawal", "replace_card": "Replacement", "close_card": "Close",
	"awaiting_platform": "Being looked into", "tron": "Tron (TRC-20)", "ethereum": "Ethereum (ERC-20)",
	"authorization": "Asked for", "increment": "Asked for more", "settlement": "Charged", "expiry": "Lapsed",
	"initial_topup_amount": "Amount", "allowed_ips": "Works from", "rate_limit_per_minute": "Requests a minute",

	"member.sign_in": "Signed in", "member.join": "Joined the team", "member.change": "Changed a role", "member.remove": "Removed a member",
	"member.reset": "Made a reset link", "member.set_credentials": "Set a new password and authenticator", "member.change_password": "Changed their password",
	"invitation.create": "Invited someone", "invitation.withdraw": "Withdrew a link",
	"token.create": "Created a token", "token.rotate": "Rotated a token", "token.disable": "Revoked a token",
	"card.issue": "Issued a card", "card.topup": "Topped up a card", "card.withdraw": "Withdrew from a card", "card.freeze": "Froze a card",
	"card.unfreeze": "Unfroze a card", "card.replace": "Replaced a card", "card.close": "Closed a card", "card.rename": "Renamed a card",
	"card.set_controls": "Set a card's controls", "reveal_session.create": "Asked for a card's number", "card_secrets.read": "Saw a card's number",
	"cardholder.create": "Added a cardholder", "three_ds_challenge.respond": "Answered a challenge",
	"dispute.create": "Disputed a purchase", "dispute.cancel": "Canceled a dispute", "invoice.create": "Made an invoice",
	"invoice.cancel": "Canceled an invoice", "payout.create": "Asked for a payout", "payout.cancel": "Canceled a payout",
	"webhook_endpoint.create": "Added an endpoint", "webhook_endpoint.delete": "Deleted an endpoint", "webhook_endpoint.test": "Tested an endpoint",
	"webhook_endpoint.replay": "Replayed events", "encryption_key.set": "Registered an encryption key", "encryption_key.remove": "Removed the encryption key",
	"sandbox.fund": "Added test money", "sandbox.pay": "Paid with test money", "sandbox.purchase": "Made a test purchase", "sandbox.challenge": "Started a test check",
}

func words(code string) string { return cmp.Or(wordings[code], web.Words(code)) }

var declines = map[string]string{
	"insufficient_funds": "The card had too little on it.", "card_frozen": "The card was frozen.", "card_closed": "The card was closed.",
	"card_not_active": "The card was not issued yet, or had expired.", "cardholder_inactive": "Its cardholder was inactive.",
	"wallet_frozen": "Your wallet was frozen.", "authorization_closed": "The purchase had already ended.",
	"declined_by_partner": "Your authorization hook refused it, or did not answer.", "declined_by_supplier": "The card's issuer declined it.",
	"per_transaction_limit": "It was over the card's limit for one purchase.", "daily_limit": "It was over the card's daily limit.",
	"monthly_limit": "It was over the card's monthly limit.", "total_limit": "It was over the card's total limit.",
	"max_purchases": "The card had made all the purchases that it may.", "valid_until": "The card's time of use was over.",
	"lock_to_first_merchant": "The card works only at its first merchant.", "country_not_allowed": "The card does not allow the merchant's country.",
	"mcc_not_allowed": "The card does not allow the merchant's category.",
}

func whyFailed(o partner.Order) string {
	switch wire.Value(o.FailureReason) {
	case "business4xx", "async_issue_failed":
		return cmp.Or(wire.Value(o.FailureDetail), "The card's issuer refused it.")
	case "preempted_by_risk":
		return "The card or the wallet was frozen before it was sent."
	case "admin_refund_close":
		return "The platform stopped it."
	case "not_found":
		return "The card's issuer does not know the card."
	}
	return "The card's issuer could not be reached."
}

// cash is an amount that the API has spelled, for people: "1,000.00 USD".
func cash(amount, currency string) string {
	if _, decimals, _ := strings.Cut(amount, "."); len(decimals) == 6 { // USDT, which is usually whole cents.
		amount = strings.TrimSuffix(amount, "0000")
	}
	return web.Grouped(amount) + " " + currency
}

func isZero(amount string) bool { return strings.Trim(amount, "0.") == "" }

func cardName(c partner.Card) string {
	switch {
	case c.Label != nil:
		return *c.Label
	case c.Last4 != nil:
		return "Card •••• " + *c.Last4
	}
	return "New card"
}

func nameOnCard(c partner.Card) string {
	return strings.TrimSpace(wire.Value(c.CardholderFirstName) + " " + wire.Value(c.CardholderLastName))
}

func merchantName(m partner.Merchant) string { return cmp.Or(wire.Value(m.Name), "Unnamed merchant") }

func actorName(by audit.Actor) string {
	if token, ok := strings.CutPrefix(by.Name, "token:"); ok {
		return "The token “" + token + "”"
	}
	return cmp.Or(strings.TrimPrefix(by.Name, "member:"), "The platform")
}

func isAboutCard(action string) bool {
	subject, _, _ := strings.Cut(action, ".")
	return slices.Contains([]string{"card", "card_secrets", "reveal_session"}, subject)
}

// detailsOf leaves out ids, and lists that are empty.
func detailsOf(e audit.Entry) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(e.Details)) {
		if value := strings.Trim(e.Details[name], "[]"); value != "" && web.UUIDOrNil(value) == uuid.Nil {
			parts = append(parts, words(name)+": "+value)
		}
	}
	return strings.Join(parts, " · ")
}
