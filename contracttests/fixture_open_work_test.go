//go:build fixture

package contracttests

import (
	"fmt"
	"slices"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

// answerSilently decides after a delay, and sends no callback: one still owed would change the data while it is read back.
func answerSilently(at signer, delay time.Duration) {
	at.t.Helper()
	at.send("PUT", "/behavior", unique(), fmt.Sprintf(`{"mode":"async_ok","times":1,"delay_ms":%d,"mute_callbacks":true}`, delay.Milliseconds())).want(204)
}

func unknownPayout(w *tenant) (path string) {
	w.t.Helper()
	w.rail(`"mode":"unreachable"`)
	path = w.approvedPayout()
	eventually(w.t, "a ticket opens", func() bool { return slices.Contains(w.openTickets(), "payout_unknown") })
	w.rail(`"mode":"ok"`)
	return path
}

// workForOperators leaves what the workers have given up on.
func (m *fixtureMaker) workForOperators() {
	w := m.workspace(openOrdersSlug, "5000.00")
	w.registerKey() // So that issues end in a job that announces secrets.
	card, _ := w.stuckTopUp()
	w.supplier(`"mode":"ok"`)
	w.topUp(card, "10.00").want(202)
	w.post(card+"/close", "").want(202)

	card = w.activeCard("20.00")
	answerSilently(w.atSupplier(), 3*time.Second)
	overdue := w.topUp(card, "10.00").order()
	eventually(m.t, "the answer is overdue", func() bool { return slices.Contains(w.openTickets(), "answer_overdue") })
	eventually(m.t, "the supplier decides", func() bool {
		return decode[struct{ Status string }](w.atSupplier().send("GET", "/operations/"+keyOf(overdue), "", "")).Status == "applied"
	})

	unknownPayout(m.workspace(openPayoutsSlug, "1000.00"))
}

// workUnderWay leaves jobs that wait for their next try or poll.
func (m *fixtureMaker) workUnderWay() {
	snoozed := func(n int) {
		eventually(m.t, "the job waits", func() bool {
			return len(m.d.sql(m.t, "SELECT kind FROM river_job WHERE kind = 'job' AND scheduled_at > now() + interval '10 minutes'")) == n
		})
	}
	w := m.tenants[openOrdersSlug]
	retried, lost, polled := w.activeCard("20.00"), w.activeCard("20.00"), w.activeCard("20.00")
	for range 3 {
		w.activeCard("30.00") // For workNotBegun.
	}
	w.completed(w.post(w.activeCard("30.00")+"/freeze", ""))
	w.supplier(`"mode":"error5xx","times":1`)
	w.topUp(retried, "10.00").want(202)
	snoozed(1)
	w.supplier(`"mode":"lost_reply","times":1`)
	w.topUp(lost, "10.00").want(202)
	snoozed(2)
	answerSilently(w.atSupplier(), time.Millisecond)
	w.topUp(polled, "10.00").want(202)
	snoozed(3)

	w = m.tenants[openPayoutsSlug]
	w.rail(`"mode":"lost_reply","times":1`)
	w.approvedPayout()
	snoozed(4)
	answerSilently(signer{m.t, fmt.Sprintf("%s/rail/accounts/%d", m.d.supplierURL, w.id), supplierSecret, time.Now()}, time.Millisecond)
	w.approvedPayout()
	snoozed(5)

	w = m.workspace(openWebhooksSlug, "")
	m.endpoint(w, "for-now-down", "")
	w.deposit("10.00")
	snoozed(6)

	m.workspace(dueChoresSlug, "100000.00").activeCard("52.00")
}

// workByHand leaves what the manual rail puts before an operator.
func (m *fixtureMaker) workByHand() {
	w := m.tenants[openPayoutsSlug]
	payout := payoutPath(w.post("/payouts", payoutTo(w.payoutWallet("USDT", "tron", tronAddress), "50.00", `,"reference":"by-hand"`)))
	w.operator.post(payout+"/approve", "").want(200)

	w = m.tenants["payouts"]
	w.operator.post(w.approvedPayout()+"/complete", `{"tx_hash":"`+newTxHash()+`"}`).want(200)

	w = m.tenants["invoices"]
	w.operator.post(invoicePath(w.newInvoice("30", ""))+"/payments", `{"amount":"30","tx_hash":"`+newTxHash()+`"}`).want(200)
}

// workNotBegun leaves jobs that no worker has seen, and chores that are due.
func (m *fixtureMaker) workNotBegun() {
	w := m.tenants[openOrdersSlug]
	cards := data[[]partner.Card](w.get("/cards")) // Newest first.
	for i, action := range []string{"/unfreeze", "/freeze", "/close"} {
		w.post("/cards/"+cards[i].UUID.String()+action, "").want(202)
	}
	inLine := "/cards/" + cards[3].UUID.String()
	w.topUp(inLine, "10.00").want(202)
	w.post(inLine+"/close", "").want(202)
	m.keyed(openOrdersSlug, false, "/cards", `{"card_product_id":1,"initial_topup_amount":"40.00"}`).want(202)

	w = m.tenants[openPayoutsSlug]
	w.approvedPayout()
	w.newPayout()

	w = m.tenants[openWebhooksSlug]
	endpoint := m.endpoint(w, "rotated", "")
	m.WebhookSecrets["/fixture/rotated"] = *data[partner.WebhookEndpoint](m.keyed(openWebhooksSlug, false, endpoint+"/rotate-secret", "{}")).Secret
	w.pay(m.hookedInvoice(w, "open-invoice"), "100", newTxHash()).want(200)
	require.Less(m.t, w.post(endpoint+"/replay", `{"since":"2020-01-01"}`).status, 300)

	w = m.tenants[dueChoresSlug]
	w.event("/cards/"+data[[]partner.Card](w.get("/cards"))[0].UUID.String(), "authorization", "10.00", "overdue").is("pending")
	m.d.sql(m.t, "UPDATE invoices SET expires_at = now() WHERE uuid = $1", w.newInvoice("10", "").UUID)
	subscribeUntilDue(w)
	require.EqualValues(m.t, "queued", data[admin.Reconciliation](w.operator.post("/reconciliations", fmt.Sprintf(`{"workspace_id":%d}`, w.id))).Status)
}
