package web

import (
	"fmt"
	"html/template"
	"net/url"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
)

// formats are the templates' functions. Each returns plain text, which the template then escapes.
var formats = template.FuncMap{
	"words":   func(code any) string { return Words(fmt.Sprint(code)) },
	"money":   Spell,
	"count":   func(n int64) string { return Grouped(fmt.Sprint(n)) },
	"percent": money.Rate.Percent,
	"when":    When,
	"month":   MonthName,
	"short":   Short,
	"host":    HostOf,
	"isSet":   func(id uuid.UUID) bool { return id != uuid.Nil },
	"asUUID":  UUIDOrNil,
	"now":     time.Now,
}

// wordings are the codes that do not read well with their underscores dropped.
var wordings = map[string]string{
	"audit": "Audit log", "supplier5xx": "Supplier error (5xx)", "business4xx": "Refused (4xx)",
	"network": "Network error", "signature": "Bad signature", "admin_refund_close": "Refunded and closed",
	"withdraw_card": "Withdraw from card", "monthly_max_reached": "Monthly maximum reached",
	"usdt_deposit": "Deposit", "usdt_deposit_fee": "Deposit fee", // The code is the same for a bank wire.
	"mcc_not_allowed": "Category not allowed", "max_purchases": "Limit on purchases", "lock_to_first_merchant": "Locked to a merchant",
	"valid_until": "No longer valid", "per_transaction_limit": "Limit for a purchase",
}

var acronyms = strings.NewReplacer("_", " ", ".", " ", "usdt", "USDT", "topup", "top-up", "uuid", "UUID")

// Words spells a code for people: card_topup_fee is "Card top-up fee".
func Words(code string) string {
	if wording, ok := wordings[code]; ok || code == "" {
		return wording
	}
	text := acronyms.Replace(code)
	return strings.ToUpper(text[:1]) + text[1:]
}

// Spell is an amount for people: "1,000.00 USD".
func Spell(a money.Amount) string { return Grouped(a.String()) + " " + string(a.Currency) }

// Grouped puts commas in a number, and a true minus sign before it.
func Grouped(number string) string {
	digits, negative := strings.CutPrefix(number, "-")
	whole, _, _ := strings.Cut(digits, ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if negative {
		return "−" + digits
	}
	return digits
}

// When is a time in UTC, or a dash for none.
func When(at time.Time) string {
	if at.IsZero() {
		return "—"
	}
	return at.UTC().Format(time.DateTime)
}

// Short is the random end of a UUID. Its start is the time, which neighbors share.
func Short(id uuid.UUID) string { return id.String()[28:] }

// HostOf is all that is shown of a webhook's URL, since the rest may hold a credential.
func HostOf(address string) string {
	parsed, err := url.Parse(strings.TrimSpace(address))
	if err != nil {
		return ""
	}
	return parsed.Host
}

// UUIDOrNil returns zero for a malformed id, which is then not found like any other.
func UUIDOrNil(text string) uuid.UUID {
	id, err := uuid.Parse(text)
	if err != nil {
		return uuid.Nil
	}
	return id
}

// MonthName is a month for people: "June 2026".
func MonthName(m ledger.Month) string { return m.Start().Format("January 2006") }
