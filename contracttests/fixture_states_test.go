//go:build fixture

package contracttests

import (
	"crypto/x509"
	"fmt"
	"strings"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

// endedStates makes every kind of object, in each state that no worker will change.
func (m *fixtureMaker) endedStates() {
	m.adopt("demo", 1)
	m.d.sql(m.t, "UPDATE workspaces SET created_at = created_at - interval '2 days'")
	eventually(m.t, "the daily reconciliation ends", func() bool {
		return len(m.d.sql(m.t, "SELECT status FROM reconciliations WHERE finished_at IS NOT NULL")) > 0
	})
	m.credentials()
	m.cards()
	m.failedOrders()
	m.purchases()
	m.freezes()
	m.corrections()
	m.subscriptions()
	m.productTerms()
	m.managedCards()
	m.invoices()
	m.payouts()
	m.webhooks()
	m.talliedBlocks()
}

func (m *fixtureMaker) productTerms() {
	w := m.workspace("own-terms", "100.00")
	id := w.newProduct(termsProduct + `,"restricted":true`).ID
	w.operator.put(w.termsPath(id, "/access"), "").want(200)
	w.operator.put(w.termsPath(id, "/fees"), `{"fees":{"card_issue_fixed":"0","topup_percent":"1.5%"}}`).want(200)
	w.completed(w.issueOf(id, "20.00"))
}

func (m *fixtureMaker) managedCards() {
	w := m.workspace("managed-cards", "205.50")
	w.chargeForReplacements("1.50")
	w.put("/wallet/alerts", `{"currency":"USD","below":"50"}`).want(200)
	w.holder(`,"status":"inactive"`)
	card := w.cardWith(issuedTo(w.holder(`,"email":"holder@example.com"`)) + `,"external_id":"e1","controls":{"lock_to_first_merchant":true},` + topUpRule)
	w.event(card, "authorization", "5.00", "a", at("m1", "Corner Books")).is("pending")
	w.completed(w.withdraw(card, "10.00"))
	card = cardOf(w.completed(w.replace(card, "stolen")))
	w.asOperator(w.activeCard("102.00"), "freeze").want(202)
	w.event(card, "settlement", "80.00", "").is("settled")
	w.awaitObstacle(card, "waiting_for_funds")
	w.awaitOrders()

	w = m.workspace("expired-card", "12.00")
	card = w.activeCard("12.00")
	w.expireIn(card, time.Now().AddDate(-1, 0, 0))
	w.awaitClosed(card, "expired")
	for _, reference := range []string{"Wire 42", "WIRE-42"} { // The second looks like the first.
		w.operator.post(w.adminPath("/deposits"), `{"amount":"5.00","currency":"USD","reference":"`+reference+`"}`).want(201)
	}
}

func (m *fixtureMaker) credentials() {
	w := m.workspace("tokens", "")
	const reads = `"abilities":["wallet.read"],"rate_limit_per_minute":600`
	rotated, disabled := w.newToken(reads), w.newToken(reads)
	successor := data[admin.Token](w.operator.post(w.adminPath("/tokens/"+rotated.UUID.String()+"/rotate"), `{"overlap_minutes":0}`))
	require.Less(m.t, w.operator.send("DELETE", w.adminPath("/tokens/"+disabled.UUID.String()), "").status, 300)
	w.operator.post(w.adminPath("/tokens/"+w.newToken(reads).UUID.String()+"/rotate"), "").want(201) // Still in its overlap.
	fenced := w.newToken(reads + `,"allowed_ips":["192.0.2.0/24"]`)
	dated := w.newToken(reads + `,"expires_at":"` + time.Now().UTC().AddDate(100, 0, 0).Format(time.RFC3339) + `"`)
	unable := data[admin.Token](m.keyed("tokens", true, w.adminPath("/tokens"), `{"name":"cards","abilities":["cards.read"],"rate_limit_per_minute":60}`))
	for _, token := range []admin.Token{rotated, successor, disabled, fenced, dated, unable} {
		m.otherTokens = append(m.otherTokens, recordedAnswer{Workspace: "tokens", Token: *token.Token, Path: "/wallet"})
	}
	w.operator.put(w.adminPath("/plan"), `{"plan":"pro"}`).want(200)

	working, gone := m.d.newOperator(m.t, "working"), m.d.newOperator(m.t, "gone")
	m.d.signedIn(m.t, *working.Token)
	require.Less(m.t, w.operator.send("DELETE", "/operators/"+gone.UUID.String(), "").status, 300)
	for _, operator := range []admin.Operator{working, gone} {
		m.otherTokens = append(m.otherTokens, recordedAnswer{Operator: true, Token: *operator.Token, Path: "/workspaces/1"})
	}

	w = m.workspace("suspended", "100.00")
	w.activeCard("20.00")
	w.operator.put(w.adminPath("/plan"), `{"plan":"business"}`).want(200)
	w.operator.post(w.adminPath("/suspend"), "").want(200)
}

func (m *fixtureMaker) cards() {
	w := m.workspace("cards", "1000.00")
	key := w.registerKey()
	product := data[admin.CardProduct](w.operator.post("/card-products", `{"code":"retired","display_name":"Retired","currency":"USD",
		"bin":"400001","issuer_country":"US","supports_custom_holder_name":true,"supports_custom_billing_address":true}`))
	card := cardOf(w.completed(m.keyed("cards", false, "/cards", fmt.Sprintf(`{"card_product_id":%d,"initial_topup_amount":"100.00",
		"label":"Travel","metadata":{"team":"Zürich's \"A\""},"cardholder_first_name":"Ada","cardholder_last_name":"Byron",
		"billing_address":{"line1":"2 High Street","line2":"Flat 3","city":"Austin","state":"TX","postal_code":"73301","country":"US"}}`, product.ID))))
	w.operator.send("PATCH", fmt.Sprintf("/card-products/%d", product.ID), `{"enabled":false}`).want(200)
	m.CardSecrets = fixtureCardSecrets{"cards", card, openSecrets(m.t, data[partner.CardSecrets](w.get(card+"/secrets")), key), x509.MarshalPKCS1PrivateKey(key)}
	eventually(m.t, "the secrets are announced", func() bool { return strings.Contains(w.eventsAbout("card."), "issued.secrets") })
	w.put(card+"/controls", `{"per_transaction_limit":"50.00","daily_limit":"60.00","monthly_limit":"70.00","blocked_mccs":["7995"],"allowed_countries":["US"]}`).want(200)
	w.event(card, "authorization", "5", "", `"merchant":{"name":"Casino","mcc":"7995","country":"US"}`).is("mcc_not_allowed")
	w.event(card, "authorization", "5", "", `"merchant":{"name":"Café","mcc":"5812","country":"US"}`).is("pending")
	w.completed(m.keyed("cards", false, card+"/topup", `{"amount":"25.00"}`))
	m.keyed("cards", false, card+"/topup", `{"amount":"99999.00"}`).want(402)
	w.completed(w.post(card+"/freeze", ""))
	w.completed(w.post(card+"/unfreeze", ""))
	w.completed(w.post(w.activeCard("20.00")+"/freeze", ""))
	w.completed(w.post(w.activeCard("20.00")+"/close", ""))
	w.post("/sandbox/wallet/fund", `{"amount":"50","currency":"EUR"}`).want(200)
	euros := cardOf(w.completed(w.post("/cards", `{"card_product_id":2,"initial_topup_amount":"30"}`)))
	w.completed(w.topUp(euros, "5.50"))
	w.event(euros, "settlement", "7.50", "").want(200)
	require.EqualValues(m.t, "clean", w.reconcile().Status)
}

func (m *fixtureMaker) failedOrders() {
	w := m.workspace("failed-orders", "1000.00")
	card, stuck := w.stuckTopUp()
	w.operator.post(orderPath(stuck)+"/refund-close", "").want(200)
	for mode, reason := range map[string]string{
		"error5xx": "supplier5xx", "timeout": "timeout", "network": "network", "bad_signature": "signature", "reject": "business4xx", "async_fail": "async_issue_failed",
	} {
		w.supplier(`"mode":"` + mode + `"`)
		w.requireOutcome(w.issue("20.00").order(), reason)
	}
	w.supplier(`"mode":"not_found"`)
	w.asSupplier().report(w.requireOutcome(w.topUp(card, "10.00").order(), "not_found"), "applied").want(204)
	w.requireOutcome(w.post(card+"/close", "").order(), "not_found")
	w.operator.post(w.adminPath(card+"/force-close"), "").want(200)
	w.supplier(`"mode":"ok"`)
}

func (m *fixtureMaker) purchases() {
	w := m.workspace("purchases", "1000.00")
	card, closed := w.activeCard("502.00"), w.activeCard("52.00")
	for _, e := range [][]string{
		{"authorization", "10", "pending"}, {"increment", "5", "pending"},
		{"authorization", "20", "settled"}, {"settlement", "18", "settled"}, {"refund", "8", "settled"}, {"refund_reversal", "3", "settled"},
		{"authorization", "30", "partly-settled"}, {"settlement", "10", "partly-settled", `"final":false`},
		{"authorization", "40", "reversed"}, {"reversal", "40", "reversed", `"reverses":"authorization"`},
		{"authorization", "15", "undone"}, {"settlement", "15", "undone"}, {"reversal", "15", "undone", `"reverses":"settlement"`},
		{"authorization", "25", "expired"}, {"expiry", "25", "expired"},
		{"settlement", "7", "forced"},
		{"authorization", "9999", "declined"},
	} {
		w.event(card, e[0], e[1], e[2], e[3:]...).want(200)
	}
	w.event(closed, "settlement", "12", "returned").want(200)
	w.completed(w.post(closed+"/close", ""))
	w.event(closed, "refund", "12", "returned").want(200)
	w.asSupplier().cardEvent(newID().String(), "settlement", "1.00", "unknown-card")
}

func (m *fixtureMaker) freezes() {
	w := m.workspace("risk-frozen-card", "100.00")
	card := w.activeCard("12.00")
	w.supplier(`"mode":"unreachable"`)
	sent := w.topUp(card, "10.00").order()
	w.awaitStatus(sent, "awaiting_platform")
	unsent := w.topUp(card, "10.00").order()
	for range 10 {
		w.event(card, "authorization", "50", "").is("insufficient_funds")
	}
	w.requireOutcome(unsent, "preempted_by_risk")
	w.supplier(`"mode":"ok"`)
	w.operator.post(orderPath(sent)+"/refund-close", "").want(200)

	w = m.workspace("frozen-wallet", "20.00")
	w.operator.post(w.adminPath("/wallets/USD/freeze"), `{"reason":"Under review"}`).want(200)
	w.operator.post(w.adminPath("/wallets/USD/unfreeze"), "").want(200)
	card = w.activeCard("12.00")
	w.completed(w.post(card+"/close", ""))
	w.event(card, "settlement", "100", "").want(200)
	require.NotNil(m.t, w.wallet().FrozenAt)
}

func (m *fixtureMaker) corrections() {
	w := m.workspace("corrections", "200.00")
	card, ticket := w.activeCard("102.00"), w.openTicket()
	w.adjust(ticket, card, "add", "5").want(201)
	w.adjust(ticket, card, "remove", "2").want(201)
	w.operator.post(ticket+"/notes", `{"note":"Asked the supplier"}`).want(201)
	w.operator.post(ticket+"/resolve", `{"note":"Agreed"}`).want(200)
	reverseNewest(w, "card_issue_fee")
	w.openTicket()

	m.d.sql(m.t, "UPDATE wallets SET available = available + 1 WHERE workspace_id = $1", w.id)
	require.EqualValues(m.t, "differences", w.reconcile().Status)
	m.d.sql(m.t, "UPDATE wallets SET available = available - 1 WHERE workspace_id = $1", w.id)
}

func (m *fixtureMaker) subscriptions() {
	w := m.workspace("subscribed", "100000.00")
	first := data[admin.Subscription](w.subscribe(""))
	w.operator.post(w.adminPath("/subscriptions/"+first.UUID.String()+"/cancel"), "").want(200)
	w.subscribe("").want(201)
	w.completed(w.post("/cards", issuePremium))

	w = m.workspace("past-due", "245.00")
	subscribeUntilDue(w)
	eventually(m.t, "it is past due", func() bool { return w.subscription().Status == "past_due" })
}

// subscribeUntilDue pays twelve months, and waits for the next. Aging it by SQL would set its dates against its ledger rows.
func subscribeUntilDue(w *tenant) {
	w.t.Helper()
	due := time.Now().UTC().Add(3 * time.Second)
	w.subscribe(`,"started_at":"` + due.AddDate(-1, 0, 0).Format(time.RFC3339) + `"`).want(201)
	eventually(w.t, "the next month begins", func() bool { return time.Now().After(due) })
}

func (m *fixtureMaker) invoices() {
	w := m.workspace("invoices", "")
	paid := m.hookedInvoice(w, "invoice")
	w.pay(paid, "40.123456", newTxHash()).want(200)
	w.pay(paid, "60", newTxHash()).want(200)
	w.pay(data[partner.Invoice](m.keyed("invoices", false, "/invoices",
		`{"amount":"50","currency":"USD","network":"ethereum","description":"Order 7","metadata":{"order":"7"}}`)), "10", newTxHash()).want(200)
	w.expire(m.hookedInvoice(w, "expired-invoice"))
	w.post(invoicePath(w.newInvoice("20", ""))+"/cancel", "").want(200)
	paid.Asset = "USDC"
	w.asRail().reportPayment(paid, "31", newTxHash(), 0).want(204)
}

func (m *fixtureMaker) hookedInvoice(w *tenant, name string) partner.Invoice {
	i := w.newInvoice("100", `,"webhook_url":"`+m.hookURL(name)+`"`)
	m.WebhookSecrets["/fixture/"+name] = *i.WebhookSecret
	return i
}

func (m *fixtureMaker) payouts() {
	w := m.workspace("payouts", "1000.00")
	w.requirePayoutEnds(w.approvedPayout(), "completed")
	w.post(w.newPayout()+"/cancel", "").want(200)
	w.operator.post(w.newPayout()+"/reject", `{"reason":"Under review"}`).want(200)

	ether := w.payoutWallet("ETH", "ethereum", ethereumAddress)
	m.keyed("payouts", false, "/payout-quotes", payoutTo(ether, "60", "")).want(201) // Never used.
	quote := data[partner.PayoutQuote](w.post("/payout-quotes", payoutTo(ether, "50", "")))
	quoted := payoutPath(m.keyed("payouts", false, "/payouts", payoutTo(ether, "50", `,"reference":"June","quote_uuid":"`+quote.UUID.String()+`"`)))
	w.operator.post(quoted+"/approve", "").want(200)
	w.requirePayoutEnds(quoted, "completed")
	require.Less(m.t, w.operator.send("DELETE", w.adminPath("/payout-wallets/"+ether.String()), "").status, 300)

	w.rail(`"mode":"reject","times":1`)
	w.requirePayoutEnds(w.approvedPayout(), "rejected")
}

func (m *fixtureMaker) webhooks() {
	w := m.workspace("webhooks", "")
	up, down := m.endpoint(w, "up", `,"description":"Orders"`), m.endpoint(w, "always-down", `,"events":["wallet.credited"]`)
	disabled, deleted := m.endpoint(w, "disabled", ""), m.endpoint(w, "deleted", "")
	w.deposit("10.00")
	require.Less(m.t, w.post(up+"/test", "").status, 300)
	eventually(m.t, "the deliveries end", func() bool {
		return len(m.d.sql(m.t, "SELECT status FROM webhook_deliveries WHERE status = 'pending'")) == 0
	})
	require.Len(m.t, w.deliveries(down, "status=failed"), 1)
	w.send("PATCH", disabled, `{"enabled":false}`).want(200)
	require.Less(m.t, w.send("DELETE", deleted, "").status, 300)
}

// talliedBlocks fills a block of 4,096 events and two of ledger rows, which lists count by their tallies.
func (m *fixtureMaker) talliedBlocks() {
	w := m.workspace("tallied", "100.00")
	w.event(w.activeCard("52.00"), "settlement", "5", "").want(200)
	for range 128 {
		funded := atOnce(32, func(int) reply { return w.post("/sandbox/wallet/fund", `{"amount":"1","currency":"USD"}`) })
		require.Equal(m.t, map[int]int{200: 32}, statusCounts(funded))
	}
}
