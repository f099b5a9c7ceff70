package contracttests

import (
	"crypto/x509"
	"fmt"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

func TestDashboardRunsACardFromIssueToCloseAndAuditsItByName(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	w.operator.put(w.termsPath(1, "/fees"), `{"fees":{"card_issue_fixed":"1.25","replacement_fee":"4.00"}}`).want(200)
	m := w.join("manager", "Card manager")
	m.open("/cardholders").follow("Add a cardholder").act("first_name", "Test", "last_name", "Holder", "phone", "12").blames("phone", "12", "Phone must").
		act("phone", "+14155550100").shows(200, "The cardholder is added", "Test Holder")
	holder := data[[]partner.Cardholder](w.get("/cardholders"))[0].UUID.String()

	priced := m.open("/").shows(200, "Make your first card", "1,000.00 USD").follow("Issue a card").
		review("initial_topup_amount", "1,5", "label", "Travel").blames("initial_topup_amount", "1,5", "Amount must have no comma").
		review("initial_topup_amount", "9").blames("initial_topup_amount", "9", "at least 10.00 USD").
		review("initial_topup_amount", "5000").act().shows(402).
		review("initial_topup_amount", "120", "cardholder_uuid", holder).shows(200, "Travel", "The card gets 118.75 USD", "Issue fee 1.25 USD", "Your wallet pays 120.00 USD")
	w.requirePosted()
	page := priced.act().shows(200, "Travel")
	card := strings.TrimPrefix(page.path, m.root)
	settled := func(s screen, texts ...string) screen {
		t.Helper()
		s.shows(200)
		w.ended(data[[]partner.Order](w.get("/orders"))[0])
		return m.get(s.path).shows(200, texts...)
	}
	page = settled(page, "Can spend now 118.75 USD", "Test Holder")

	priced = page.follow("Top up").review("amount", "100").shows(200, "Top-up fee 6.00 USD", "Your wallet pays 106.00 USD")
	w.operator.put(w.termsPath(1, "/fees"), `{"fees":{"topup_fixed":"5.00","replacement_fee":"4.00"}}`).want(200)
	page = settled(priced.act().shows(422, "The fee has changed", "Top-up fee 8.00 USD").act(), "Can spend now 218.75 USD")
	page = settled(page.follow("Withdraw").act("amount", "18.75"), "Can spend now 200.00 USD")
	w.requireWallet("790.75", "0.00")
	page = page.follow("Set the controls").act("daily_limit", "50", "allowed_countries", "us, gb", "valid_until", "2099-01-01T10:00").
		shows(200, "Most in a day 50.00 USD", "2099-01-01 10:00")
	page = page.follow("Set the controls").act("allowed_countries", "").shows(200, "Most in a day 50.00 USD", "2099-01-01 10:00")
	assert.Empty(t, w.card(card).Controls.AllowedCountries)

	w.event(card, "authorization", "60.00", "a", at("m1", "Harbor Hotel")).is("daily_limit")
	w.event(card, "settlement", "30.00", "", at("m2", "Kyoto Paper")).is("settled")
	m.open(card).shows(200, "It was over the card's daily limit").follow("Kyoto Paper").follow("Dispute").
		act("reason", "not_received").blames("explanation", "", "What happened is required").
		act("explanation", "It never came.").shows(200, "The dispute is open", "It never came.").follow("Cancel").act().shows(200, "The dispute is canceled")
	challenge := challengePath(w.challenge(card, `"method":"decision"`))
	m.open("/").shows(200, "asks you to confirm", "One purchase was declined").follow("Approve").act().shows(200, "is approved")
	assert.EqualValues(t, "approved", data[partner.ThreeDSChallenge](w.get(challenge)).Status)

	page = settled(m.open(card).follow("Freeze").act(), "Frozen")
	page = settled(page.follow("Unfreeze").act(), "Active").follow("Rename").act("label", "Trips")
	m.open("/cards?q=trip").shows(200, "Trips")
	m.open("/cards?q="+*w.card(card).Last4).shows(200, "Trips")
	m.open("/cards?q=travel").shows(200, "Nothing matches")
	replaced := page.follow("Replace").review("reason", "lost").shows(200, "Replacement fee, from your wallet 4.00 USD").act().shows(200)
	eventually(t, "the new card works", func() bool { return w.card(strings.TrimPrefix(replaced.path, m.root)).Status == "active" })
	settled(m.get(replaced.path).shows(200, "Can spend now 170.00 USD").follow("Close").act(), "Closed")
	w.requireWallet("956.25", "0.00") // The decline cost 0.50.

	logged := w.deployment.sql(t, "SELECT action FROM audit_log WHERE actor_name = $1 ORDER BY id", "member:Card manager ("+m.email+")")
	assert.Equal(t, strings.Fields(`member.join cardholder.create card.issue card.topup card.withdraw card.set_controls card.set_controls dispute.create
		dispute.cancel three_ds_challenge.respond card.freeze card.unfreeze card.rename card.replace card.close`), logged)
	w.operator.post(w.adminPath("/wallets/USD/freeze"), `{"reason":"x"}`).want(200)
	w.operator.post(w.adminPath("/tickets"), `{"summary":"We suspect them"}`).want(201)
	log := m.open("/audit").shows(200, "Topped up a card Amount: 100 Card manager ("+m.email+")", "Invited someone", "The platform")
	assert.NotRegexp(t, "suspect|icket|eposit", log.text(), "what operators do stays theirs")
	assert.Equal(t, m.root+card, log.follow("Issued a card").path)
}

func TestDashboardHomeAddsUpWhatWasSpentByDayAndMerchant(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	m, card := w.join("viewer", "Viewer"), w.activeCard("502.00")
	w.event(card, "authorization", "100.00", "a", at("m1", "Harbor Hotel")).is("pending")
	w.event(card, "settlement", "80.00", "a", at("m1", "Harbor Hotel")).is("settled")
	w.event(card, "refund", "5.00", "a", at("m1", "Harbor Hotel"))
	w.event(card, "authorization", "20.00", "b", at("m1", "harbor hotel")).is("pending")
	w.event(card, "increment", "2.00", "b", at("m1", "harbor hotel"))
	w.event(card, "authorization", "9000.00", "c", at("m3", "Jeweller")).is("insufficient_funds")
	for i := range 6 {
		w.event(card, "settlement", fmt.Sprint(i+1), "", at("m2", fmt.Sprint("Shop ", i+1))).is("settled")
	}
	w.holdSupplier()
	w.topUp(card, "100.00").want(202)
	home := m.open("/").shows(200, "Ready to use 391.50 USD", "On cards 404.00 USD", "Held 106.00 USD", ": 118.00 USD", "8 approved, 1 declined",
		"harbor hotel 97.00 USD Shop 6 6.00 USD", "Shop 2 2.00 USD All others 1.00 USD")
	assert.Contains(t, home.text(), time.Now().UTC().Format(time.DateOnly)+" 118.00")
	m.open("/?month=2001-01").shows(200, "Nothing was spent")
	m.open("/?month=soon").shows(422)
	m.open("/purchases?from=soon&q=shop").shows(200, "From must be")
}

func TestDashboardAddsFundsAndAsksForAPayout(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	m := w.join("owner", "Owner")
	invoice := m.open("/money").shows(200, "No invoices yet").follow("Add funds").act("amount", "0").blames("amount", "0", "Amount").
		act("amount", "500", "description", "Float").shows(200, "Invoice for 500.00 USD", "Tron (TRC-20)", "Open the payment page")
	invoice.follow("Pay with test money").act("amount", "500").shows(200, "Paid", "500.00 USDT 500.00 USD 5.00 USD")
	m.open("/invoices/new").act("amount", "5").follow("Cancel").act().shows(200, "The invoice is canceled")

	m.open("/payouts/new").shows(200, "Ask the platform to save one")
	w.payoutWallet("USDT", "tron", tronAddress)
	priced := m.open("/payouts").follow("Ask for a payout").review("amount", "50").shows(200, tronAddress, "The address receives 50.00 USDT", "Payout fee 1.00 USD", "Your wallet pays 51.00 USD")
	priced = priced.act("code", "").blames("code", "", "is required").act("code", "12345x").blames("code", "", "is wrong")
	w.requireWallet("495.00", "0.00")
	listed := priced.act("code", m.code()).shows(200, "The payout is asked for", "Pending")
	w.requireWallet("444.00", "51.00")
	listed.follow("Cancel").act().shows(200, "The payout is canceled")
	w.requireWallet("495.00", "0.00")

	quoted := m.open("/payouts/new").review("payout_wallet_uuid", w.payoutWallet("ETH", "ethereum", ethereumAddress).String(), "amount", "60")
	listed = quoted.act("code", m.code()).shows(200, "The payout is asked for")
	payout := data[[]partner.Payout](w.get("/payouts"))[0]
	quoted.shows(200, "The address receives "+payout.OutputAmount+" ETH", "Payout fee "+payout.Fee+" USD")
	listed.follow("Cancel").act().shows(200)

	statement := m.open("/statements").shows(200, "Deposits 500.00 USD", "Deposit fees −5.00 USD", "Balance so far 495.00 USD")
	w.event(w.activeCard("20.00"), "settlement", "3.00", "", at("m", "=1+1")).is("settled")
	for want, file := range map[string]screen{
		"495.00": statement.follow("Export CSV"), "usdt_deposit": m.open("/money").follow("Export the ledger"), "'=1+1": m.open("/purchases").follow("Export CSV"),
	} {
		assert.Contains(t, file.header.Get("Content-Type"), "text/csv")
		assert.Contains(t, file.source, want)
	}
	m.open("/purchases/export?from=soon").shows(422, "The request was refused")
}

func TestDashboardLooksAfterEndpointsAndTheKey(t *testing.T) {
	t.Parallel()
	needsDev(t)
	w, r := newTenant(t, "100.00"), newReceiver(t)
	m := w.join("owner", "Owner")
	made := m.open("/endpoints").follow("Add an endpoint").act("url", "nowhere").blames("url", "nowhere", "URL").act("url", r.url)
	secret, page := made.secret(), made.follow("Done")
	page.follow("Send a test").act().shows(200)
	assert.True(t, r.await(1)[0].signedBy(secret))
	w.deposit("5.00")
	r.await(2)
	m.get(page.path).shows(200, "wallet.credited").follow("Send again").act().shows(200)
	r.await(3)
	m.get(page.path).follow("wallet.credited").shows(200, `"available": "105.00"`)
	m.get(page.path).follow("Replay").act("since", "2020-01-01T00:00").shows(200, "on their way")
	r.await(5)
	assert.NotEqual(t, secret, page.follow("Rotate the secret").act().secret())
	page.follow("Change").act("events", "card.issued", "events", "card.closed", "enabled", "").shows(200, "Disabled", "card.closed card.issued").
		follow("Delete").act().shows(200, "No endpoints yet")

	public, err := x509.MarshalPKIXPublicKey(&w.registerKey().PublicKey)
	require.NoError(t, err)
	fingerprint := data[partner.EncryptionKey](w.get("/encryption-key")).KeyFingerprint
	m.open("/encryption-key").shows(200, fingerprint).follow("Remove").act().shows(200, "No key is registered").
		follow("Register a key").act("public_key", inPEM("PUBLIC KEY", public), "code", m.code()).shows(200, fingerprint)
}

// furnishForDashboard is furnish with a member, and whatever else only the dashboard shows.
func (d *deployment) furnishForDashboard(t *testing.T, named func(fitting string) string) (*tenant, member) {
	w := d.furnish(t, named)
	w.supplier(`"mode":"ok"`)
	w.post("/cardholders", `{"first_name":"Test","last_name":"Holder","email":"holder@example.com"}`).want(201)
	card := cardOf(w.completed(w.post("/cards", `{"card_product_id":1,"initial_topup_amount":"4000","label":`+quoted(named("Advertising"))+`}`)))
	w.put(card+"/controls", `{"monthly_limit":"5000.00","blocked_mccs":["7995"]}`).want(200)
	for i, merchant := range []string{"Search Ads", "Cloud Hosting", "Search Ads", "Office Supplies", "Rail Tickets", "Cloud Hosting", "Search Ads"} {
		w.event(card, "settlement", fmt.Sprintf("%d.%02d", 40+i*137%400, i*13), "", at(merchant, named(merchant))).is("settled")
	}
	w.challenge(card, `"method":"decision",`+at("m1", named("Kyoto Paper"))).want(200)
	return w, w.join("owner", named("Account owner"))
}

func TestDashboardShowsEveryPageWithMarkupAsText(t *testing.T) {
	t.Parallel()
	_, m := isolated(t).furnishForDashboard(t, func(fitting string) string { return fitting + markup })
	var all strings.Builder
	typedBack := m.open("/cards/new").review("initial_topup_amount", "20", "label", markup)
	for _, page := range append(m.crawlFrom(m.root+"/"), typedBack, typedBack.submit("Edit"), m.open("/cards?q="+url.QueryEscape(markup))) {
		page.shows(200)
		assert.Contains(t, page.header.Get("Content-Security-Policy"), "default-src 'none'; style-src 'self'; script-src 'self';", page.path)
		assert.Equal(t, "no-store", page.header.Get("Cache-Control"), page.path)
		assert.Empty(t, elements(page.root, "blink", "style"), page.path)
		assert.Len(t, elements(page.root, "script"), 1, page.path)
		assert.NotRegexp(t, ` style=|ZgotmplZ|no value|&lt;nil|0x[0-9a-f]{9}|Jan 0001|00000000-0000|cannot send it again|on-call`, page.source, page.path)
		all.WriteString(page.text())
	}
	for _, fitting := range []string{
		"Acme Travel", "Account owner", "Backend", "being checked", "Production", "Hotels", "Harbor Hotel", "never came.", "December's float", "Treasury", "Unused float",
	} {
		assert.True(t, strings.Contains(all.String(), fitting+markup), "no page shows %s", fitting)
	}
}

func TestDevPrintsALinkThatSignsInAndServeHasNoDashboardUnlessAsked(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	link := pathOf(t, regexp.MustCompile(`Dashboard +(\S+)`).FindStringSubmatch(d.stdout.String())[1])
	v := d.passerBy(t)
	v.get(link + "0").shows(404)
	v.get(link).shows(200, "Demo workspace", "1,000.00 USD")
	card := d.demo(t).activeCard("20.00")
	v.get("/dashboard/w/demo"+card+"/number").act().shows(200, "4111 ")

	v.origin = d.replica(t, "--dashboard").partnerOrigin()
	v.get(link).shows(404)
	v.get("/dashboard/w/demo/").shows(200, "Your session has ended")
	plain := d.replica(t)
	assert.Equal(t, 404, plain.passerBy(t).get("/dashboard/sign-in").status)
	plain.operator(t).post("/workspaces/demo/invitations", `{"email":"a@example.com","role":"owner"}`).refused(409, "dashboard.disabled")
}
