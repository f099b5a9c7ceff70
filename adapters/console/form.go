package console

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/adapters/internal/web"
)

// labels and hints replace a field's name and description, where the API's would not do for a form.
var (
	labels = map[string]string{
		"bin": "BIN", "allowed_ips": "Allowed IP addresses", "tx_hash": "Transaction hash", "transaction_id": "Ledger row",
		"workspace_id": "Workspace id or slug", "expires_at": "Expires at (UTC)", "started_at": "Started at (UTC)", "network": "Network",
		"overlap_minutes": "Overlap in minutes", "not_sent": "It was not sent", "product_code": "Product",
		"token_expires_at": "Token expires at (UTC)", "without_token": "Sign in by email only", "token_never_expires": "Their token never expires",
		"keep_setup": "Keep what they set up", "account_id": "Account id", "funding_id": "Funding id",
		"compromised":                        "It was stolen or leaked",
		"required_subscription_product_code": "Required subscription",
		"min_initial_topup_amount":           "Least first top-up", "min_topup_amount": "Least later top-up",
		"supports_custom_holder_name": "Takes a cardholder name", "supports_custom_billing_address": "Takes a billing address",
		"fees.card_issue_fixed": "Issue fee", "fees.topup_fixed": "Top-up fee", "fees.topup_percent": "Top-up rate",
		"fees.decline_penalty": "Decline penalty", "fees.replacement_fee": "Replacement fee", "fees.foreign_percent": "Foreign purchase rate",
		"default_billing_address.line1": "Default address", "default_billing_address.line2": "Second line",
		"default_billing_address.city": "City", "default_billing_address.state": "State",
		"default_billing_address.postal_code": "Postal code", "default_billing_address.country": "Country",
	}
	hints = map[string]string{
		"reason": "The partner sees it.", "reference": "Names the payment, such as a bank reference. The partner sees it. Each is credited once.",
		"enabled": "New cards may be issued.", "supports_custom_holder_name": "", "supports_custom_billing_address": "",
		"without_token": "Nobody is shown a token.", "token_never_expires": "",
		"role":                     "A viewer reads. Support also works tickets, retries orders and freezes. Finance also moves money. An admin does everything.",
		"supplier":                 "Who issues its new cards. With none chosen, the default supplier does.",
		"restricted":               "Only workspaces that are allowed it, on their Products tab, see it and can issue it.",
		"required_holder_fields":   "If any is ticked, a card needs a cardholder who has them all.",
		"min_initial_topup_amount": "It must also exceed the issue fee.", "min_topup_amount": "",
		"currency": "Such as USD.", "base_currency": "Such as USD.", "issuer_country": "Two letters, such as US.", "product_code": "",
		"required_subscription_product_code": "What a workspace must subscribe to before it can issue these cards.",
		"name":                               "", "display_name": "", "label": "", "abilities": "", "rate_limit_per_minute": "",
		"compromised":    "The endpoints that it set up are then disabled, and its encryption key is removed.",
		"card_uuid":      "To correct a wallet instead, leave this empty and give its currency. The wallet stands in for a closed card.",
		"transaction_id": "The number of either row of the pair.", "allowed_ips": "Addresses or CIDR ranges, one a line. Empty allows all.",
	}
)

// newForm describes the fields of an action from the contract.
func newForm(a action, spec *contract.Operation, about subject, typed url.Values) web.Form {
	described := spec.Fields()
	var f web.Form
	for name := range strings.FieldsSeq(a.fields) {
		each := web.Field{Field: described[name], Name: name, Label: cmp.Or(labels[name], web.Words(name)), Values: typed[name]}
		hint, ok := hints[name]
		if each.Hint = hint; !ok {
			each.Hint = strings.ReplaceAll(each.Description, "`", "")
		}
		each.Long = each.Long && name != "email"
		each.Hint = cmp.Or(a.hints[name], each.Hint)
		if choices := about.choices[name]; len(choices) > 0 {
			each.Choices = choices
		}
		if was := (web.Field{Field: each.Field, Values: about.values[name]}); a.method() == http.MethodPatch && was.Shown() != each.Shown() {
			each.Was = cmp.Or(was.Shown(), "empty")
		}
		f = append(f, each)
	}
	return f
}
