package contracttests

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

func newConsoleTenant(t *testing.T, funds string) (*tenant, visitor) {
	t.Parallel()
	return newTenant(t, funds), shared.signedIn(t, shared.adminToken)
}

// requireAudited checks the workspace's latest entries, oldest first.
func (w *tenant) requireAudited(actions ...string) {
	w.t.Helper()
	latest := w.auditedActions()[:len(actions)]
	slices.Reverse(latest)
	require.Equal(w.t, actions, latest)
}

func (s screen) secret() string {
	s.t.Helper()
	return textOf(elements(s.shows(200, " now. It ").root, "textarea")[0])
}

func TestConsoleFormSentManyTimesActsOnce(t *testing.T) {
	w, v := newConsoleTenant(t, "1000.00")
	card, ticket := w.activeCard("120.00"), w.openTicket()
	w.newPairs()
	form := v.open(ticket).follow("Adjust a card or wallet")
	typed := []string{"card_uuid", strings.TrimPrefix(card, "/cards/"), "effect", "remove", "amount", "18"}
	action, values := form.review(typed...).shows(200, "Amount 18.00 USD").form("Adjust a card or wallet")
	w.requirePosted()

	for _, sent := range atOnce(8, func(int) screen { return v.send("POST", action, values) }) {
		sent.shows(200).at(ticket)
	}
	form.review(typed...).confirm() // Back, and through the form again.
	w.requirePosted("card_reconcile_adjustment 18.00 card>pool")
	w.requireAudited("ticket.open", "adjustment.create")

	typed[len(typed)-1] = "1"
	again := form.review(typed...).submit("Adjust a card or wallet").shows(422, "already sent with other values")
	w.requirePosted()
	again.review().confirm("1.00 USD")
	w.requirePosted("card_reconcile_adjustment 1.00 card>pool")
}

func TestConsoleAsksAgainIfTheAmountHasChanged(t *testing.T) {
	w, v := newConsoleTenant(t, "1000.00")
	card := w.activeCard("120.00")
	confirmation := v.open(w.adminPath(card)).follow("Force close").shows(200, "Card balance 118.00 USD")
	w.event(card, "settlement", "18", "").is("settled")
	w.newPairs()
	again := confirmation.submit("Force the card closed").shows(409, "has changed", "Card balance 100.00 USD")
	w.requirePosted()
	again.submit("Force the card closed").shows(200, "The card is closed")
	again.submit("Force the card closed").shows(200, "The card is closed")
	w.requirePosted("card_close_refund 100.00 card>available")
}

func TestConsoleErrorsNameTheCauseAndKeepWhatWasTyped(t *testing.T) {
	w, v := newConsoleTenant(t, "")
	form := v.open(w.adminPath("")).follow("Credit a deposit")
	for amount, problem := range map[string]string{
		"": "Amount is required", "1,000.00": "must have no comma", "1.005": "at most 2 decimal places", "-5": "greater than zero", "1e2": "must be digits",
	} {
		_, kept := form.review("amount", amount, "reference", `O'Brien "李"`).shows(422, problem).form("Review")
		assert.Equal(t, []string{amount, `O'Brien "李"`}, []string{kept.Get("amount"), kept.Get("reference")})
	}
	form.review("amount", "5", "reference", "Zo\xeb").shows(400, "UTF-8")
	form.review("amount", "5", "reference", "wire").submit("Credit a deposit", "amount", "5e1").shows(422, "must be digits")
	w.requirePosted()

	form.review("amount", "5", "reference", "wire").submit("Edit").review("amount", " 1200.5 ").confirm("Amount 1,200.50 USD")
	v.open("/do"+w.adminPath("/deposits")).review("amount", "6", "reference", "wire").shows(409, "Reference was already credited")
	v.open("/do"+w.adminPath("/deposits")).review("amount", "1200.50", "reference", "wire").confirm("nothing is added").shows(200, "nothing is added")
	w.requirePosted("usdt_deposit 1200.50 pool>available")

	v.open("/do"+w.adminPath("/tokens")).review("rate_limit_per_minute", "many", "allowed_ips", "10.0.0.1\r\nnowhere").shows(422,
		"Name is required", "Abilities: choose at least one", "Rate limit per minute must be a whole number", "Allowed IP addresses must be an IP address")
}

func TestConsoleSetsUpAWorkspace(t *testing.T) {
	t.Parallel()
	v, slug := shared.signedIn(t, shared.adminToken), unique()
	home := v.open("/workspaces").follow("New workspace").review("name", "Zoë", "slug", slug, "base_currency", "usd").confirm(slug).shows(200, "Zoë")
	v.open("/do/workspaces").review("name", "Again", "slug", slug, "base_currency", "usd").submit("Create a workspace").shows(409, "Slug belongs to another")
	w := &tenant{deployment: shared, operator: shared.operator(t)}
	_, err := fmt.Sscanf(home.path, "/console/workspaces/%d", &w.id)
	require.NoError(t, err)

	first := home.follow("Tokens").follow("New token").review("name", "backend", "abilities", "wallet.read", "abilities", "cards.read",
		"allowed_ips", "127.0.0.1, ::1", "expires_at", "2099-01-02T03:04").confirm("wallet.read, cards.read")
	w.caller = shared.as(t, first.secret())
	token := data[[]admin.Token](w.operator.get(w.adminPath("/tokens")))[0]
	assert.Equal(t, "[cards.read wallet.read] [127.0.0.1/32 ::1/128] 2099-01-02 03:04:00",
		fmt.Sprint(token.Abilities, token.AllowedIPs, " ", token.ExpiresAt.UTC().Format(time.DateTime)))

	home.follow("Credit a deposit").review("amount", "75", "reference", "wire").confirm("75.00 USD")
	w.requireWallet("75.00", "0.00")
	home.follow("Set plan").review("plan", "pro").confirm().shows(200, "Plan Pro")
	frozen := home.follow("Freeze").review("reason", "Looking into it").confirm("75.00 USD")
	assert.Equal(t, "Looking into it", text(w.wallet().FrozenReason))
	frozen.follow("Unfreeze").confirm("75.00 USD")
	home.follow("Suspend").confirm().shows(200, "Suspended").follow("Activate").confirm()
	home.follow("Reconcile").review().confirm().shows(200, "Zoë")

	rotated := first.follow("Done").follow("Rotate").review("overlap_minutes", "0").confirm("backend")
	shared.as(t, rotated.secret()).get("/wallet").want(200)
	rotated.follow("Done").follow("Disable").review().confirm("backend")
	eventually(t, "the token is refused", func() bool { return shared.as(t, rotated.secret()).get("/wallet").status == 401 })
	w.requireAudited("workspace.create", "token.create", "deposit.create", "workspace.set_plan", "wallet.freeze", "wallet.unfreeze",
		"workspace.suspend", "workspace.activate", "reconciliation.start", "token.rotate", "token.disable")
}

func TestConsoleClearsStuckOrders(t *testing.T) {
	w, v := newConsoleTenant(t, "1000.00")
	_, o := w.stuckTopUp()
	stuck := v.open(orderPath(o))
	stuck.follow("Retry").confirm("106.00 USD")
	w.awaitStatus(o, "awaiting_platform")
	closed := stuck.follow("Refund and close").confirm("106.00 USD", "Wallet held → Wallet available")
	w.requirePosted("held_release_admin 106.00 held>available")
	w.requireAudited("order.retry", "order.refund_close")
	assert.Regexp(t, `Accepted .* Card top-up held: 106.00 USD( .* Sent to the supplier Network error){3} .* Retried by \S+`+
		`( .* Sent to the supplier Network error){3} .* Refunded and closed by \S+ .* Held release admin: 106.00 USD .* Failed`, closed.text())
	stuck.follow("Refund and close").shows(409, "not awaiting the platform")
}

func TestConsoleCountsWhatAReplacementCarries(t *testing.T) {
	w, v := newConsoleTenant(t, "1000.00")
	w.chargeForReplacements("1.50")
	o := w.completed(w.replace(w.activeCard("102.00"), "lost"))
	v.open(orderPath(o)).shows(200, "Charged, with the fee 101.50 USD")
	v.open(w.adminPath("/orders")).shows(200, "101.50 USD")
}

func TestConsoleCorrectsUnderATicket(t *testing.T) {
	w, v := newConsoleTenant(t, "1000.00")
	card := w.activeCard("12.00")
	w.freezeByDeclines(card)
	v.open(w.adminPath(card)).follow("Lift risk freeze").confirm("10.00 USD")
	assert.EqualValues(t, "active", w.card(card).Status)
	w.newPairs()

	ticket := v.open(w.adminPath("/tickets")).follow("Open a ticket").review("summary", "Waive the fee").confirm().shows(200, "Waive the fee")
	ticket.follow("Add a note").review("note", "Agreed\r\nby phone").confirm().shows(200, "Agreed by phone")
	ticket.follow("Reverse a pair").review("transaction_id", "7").confirm("Amount 2.00 USD", "Platform revenue → Wallet available")
	ticket.follow("Reverse a pair").review("transaction_id", "8").shows(409, "already been reversed")
	ticket.follow("Resolve").review("note", "Done").confirm().shows(200, "Resolved")
	w.requirePosted("reversal 2.00 revenue>available")
	w.requireAudited("card.lift_freeze", "ticket.open", "ticket.note", "reversal.create", "ticket.resolve")
	assert.Equal(t, "Agreed\nby phone", data[admin.Ticket](w.operator.get(strings.TrimPrefix(ticket.path, "/console"))).Notes[0].Text)
}

func (w *tenant) freezeByDeclines(card string) {
	w.t.Helper()
	for w.card(card).Status == "active" {
		w.event(card, "authorization", "5000", "").is("insufficient_funds")
	}
}

func TestConsoleMovesMoneyInAndOut(t *testing.T) {
	w, v := newConsoleTenant(t, "1000.00")
	invoice := w.newInvoice("100.00", "")
	v.open(invoicePath(invoice)).follow("Confirm a payment").review("amount", "100", "tx_hash", newTxHash(), "index", "0").
		confirm("Amount 100.00 USD", "Deposit fee").shows(200, "Paid")
	w.requirePosted(deposited("100.00", "1.00")...)

	wallets := v.open(w.adminPath("/payouts")).follow("Save a payout wallet").
		review("label", "Treasury", "network", "tron", "address", ethereumAddress).shows(422, "Address ").
		review("address", tronAddress).confirm(tronAddress)
	newPayout := func() string {
		return payoutPath(w.post("/payouts", payoutTo(data[[]partner.PayoutWallet](w.get("/payout-wallets"))[0].UUID, "50.00", "")))
	}
	v.open(newPayout()).follow("Reject").review("reason", "Too soon").confirm("Payout 50.00 USD", "51.00 USD").shows(200, "Too soon")
	w.requirePosted(payoutRejected...)

	w.rail(`"mode":"unreachable"`)
	payout := newPayout()
	whenStuck := func() (shown screen) {
		eventually(t, "the rail's tries run out", func() bool {
			shown = v.open(payout)
			return strings.Contains(shown.text(), "Mark paid")
		})
		return shown
	}
	v.open(payout).follow("Approve").confirm("Payout 50.00 USD", tronAddress)
	whenStuck().follow("Retry").confirm("50.00 USD")
	whenStuck().follow("Reject").review().shows(422, "Tick “It was not sent”, since")
	whenStuck().follow("Mark paid").review("tx_hash", newTxHash()).confirm("50.00 USD").shows(200, "Completed")
	w.requirePosted(payoutPaid...)

	removal := wallets.follow("Remove Treasury")
	removal.confirm(tronAddress)
	removal.confirm().shows(200, "No payout wallets")
	w.requireAudited("payment.confirm", "payout_wallet.create", "payout.reject", "payout.approve", "payout.retry", "payout.complete", "payout_wallet.remove")
}

func TestConsoleManagesProductsAndSubscriptions(t *testing.T) {
	w, v := newConsoleTenant(t, "1000.00")
	code := unique()
	products := v.open("/products").follow("New subscription product").review("code", code, "name", "Gold", "amount", "20", "currency", "USD").confirm("20")
	products.follow("Change "+code).review("amount", "25").confirm("25 was 20.00")
	threeMonthsBegun := time.Now().UTC().AddDate(0, 0, -70).Format("2006-01-02T15:04")
	v.open(w.adminPath("/subscriptions")).follow("Start a subscription").review("product_code", code, "started_at", threeMonthsBegun).
		confirm("Amount 75.00 USD").follow("Cancel").confirm("25.00 USD").shows(200, "Canceled")
	w.requirePosted(slices.Repeat([]string{"subscription_charge 25.00 available>revenue"}, 3)...)
	w.requireAudited("subscription.create", "subscription.cancel")

	product := func() admin.CardProduct {
		all := data[[]admin.CardProduct](w.operator.get("/card-products"))
		return all[slices.IndexFunc(all, func(p admin.CardProduct) bool { return p.Code == "card_"+code })]
	}
	products = products.follow("New card product").
		review("code", "card_"+code, "currency", "usd", "bin", "411111", "issuer_country", "us", "display_name", "Gold", "description", "Shiny",
			"fees.topup_percent", "0.02", "required_subscription_product_code", code, "default_billing_address.line1", "1 Main Street").
		shows(422, "City is required").review("default_billing_address.city", "Dublin", "default_billing_address.country", "IE").confirm()
	before := product()
	assert.Equal(t, []any{true, "0.0200", code, "Dublin"},
		[]any{before.Enabled, before.Fees.TopupPercent, text(before.RequiredSubscriptionProductCode), before.DefaultBillingAddress.City})

	products.follow("Change card_"+code).review("description", "", "enabled", "", "required_subscription_product_code", "").confirm("No was Yes")
	before.Description, before.Enabled, before.RequiredSubscriptionProductCode = "", false, nil
	assert.Equal(t, before, product())
}

func TestConsoleManagesOperators(t *testing.T) {
	t.Parallel()
	v, name := shared.signedIn(t, shared.adminToken), unique()
	confirmation := v.open("/operators").follow("New operator").review("name", name, "role", "admin")
	created := confirmation.confirm(name)
	assert.Equal(t, created.secret(), confirmation.confirm().secret(), "a second press shows the same token")
	shared.requireNowhere(t, created.secret())

	theirs := shared.signedIn(t, created.secret())
	theirs.open("/operators").follow("Disable "+name).confirm("This is you").shows(200, "Operator token")
	v.open("/audit?action=operator.disable").shows(200, name)
}

func TestConsoleKeepsAPayoutInSightUntilItIsSentByHand(t *testing.T) {
	t.Parallel()
	d := isolated(t, "--rail=manual")
	w, v := d.newTenant(t, "100.00"), d.signedIn(t, d.adminToken)
	v.open(w.newPayout()).follow("Approve").confirm("50.00 USD").shows(200, "Send this payout by hand")
	v.open("/").shows(200, "Payouts to send by hand: 1").follow("USDT on tron").follow("Mark paid").review("tx_hash", newTxHash()).confirm("50.00 USD")
	v.open("/").shows(200, "Nothing needs attention")
	w.requirePosted(payoutPaid...)
}
