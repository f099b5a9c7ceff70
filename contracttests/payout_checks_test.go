package contracttests

import (
	"strings"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/openapi/partner"
)

func TestNothingIsPaidOutWhileAnyWalletOwes(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	euros, pending := w.euroCard(), w.newPayout()
	refused := func(code string) {
		t.Helper()
		w.payOut("10.00").refused(409, code)
		w.operator.post(pending+"/approve", "").refused(409, code)
	}
	w.event(euros, "settlement", "10.01", "").is("settled")
	refused("payout.debt_outstanding")
	w.event(euros, "settlement", "2001.99", "").is("settled")
	refused("wallet.frozen")
	w.operator.post(w.adminPath("/wallets/EUR/unfreeze"), "").want(200)
	refused("payout.debt_outstanding")

	w.post("/sandbox/wallet/fund", `{"amount":"2002","currency":"EUR"}`).want(200)
	w.operator.post(pending+"/approve", "").want(200)
	w.requirePayoutEnds(pending, "completed")
}

func TestEveryAttemptAtAPayoutChecksAgain(t *testing.T) {
	t.Parallel()
	// With this backoff the rail's 503s outlast the test, unless something stops the payout.
	d := isolated(t, "--order-attempts=1000", "--order-backoff=10ms")
	for why, stop := range map[string]func(w *tenant, payout, card string){
		"frozen": func(w *tenant, _, _ string) {
			w.operator.post(w.adminPath("/wallets/USD/freeze"), `{"reason":"Review"}`).want(200)
		},
		"suspended": func(w *tenant, _, _ string) { w.operator.post(w.adminPath("/suspend"), "").want(200) },
		"removed": func(w *tenant, payout, _ string) {
			w.operator.send("DELETE", w.adminPath("/payout-wallets/"+data[partner.Payout](w.get(payout)).PayoutWalletUUID.String()), "").want(204)
		},
		"below zero": func(w *tenant, _, card string) { w.event(card, "settlement", "47.01", "").is("settled") },
		"Fraud":      func(w *tenant, payout, _ string) { w.operator.post(payout+"/reject", `{"reason":"Fraud"}`).want(200) },
	} {
		for _, mode := range []string{"error5xx", "unreachable"} {
			w := d.newTenant(t, "100.00")
			card := w.activeCard("12.00")
			w.rail(`"mode":"` + mode + `"`)
			payout := w.approvedPayout()
			shown := func() partner.Payout { return data[partner.Payout](w.operator.get(payout)) }
			eventually(t, "it has been tried", func() bool {
				return len(d.sql(t, "SELECT status FROM payouts WHERE workspace_id = $1 AND attempts > 0", w.id)) == 1
			})
			stop(w, payout, card)

			if mode == "unreachable" { // The rail cannot confirm, so the funds stay held.
				eventually(t, "it is stopping", func() bool { return shown().Stopping })
				assert.EqualValues(t, "processing", shown().Status)
				w.operator.post(w.adminPath("/activate"), "").want(200)
				eventually(t, "the token works", func() bool { return w.get("/ping").status == 200 })
				assert.Equal(t, "51.00", w.wallet().HeldBalance)
				w.rail(`"mode":"error5xx"`)
			}
			eventually(t, "it is rejected", func() bool { return shown().Status == "rejected" })
			assert.Contains(t, *shown().RejectionReason, why)
			w.requireRailPaid(0)
		}
	}
	d.requireBooksRight(t)
}

func TestPayoutThatWasSentAfterAllIsReservedAndCanBeDebited(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "100.00")
	w.rail(`"mode":"unreachable"`)
	payout := w.approvedPayout()
	eventually(t, "a ticket opens", func() bool { return len(w.tickets()) > 0 })
	w.operator.post(payout+"/reject", `{"not_sent":true}`).want(200)
	w.asRail().reportSent(payout).want(204)
	w.newPairs()
	ticket := w.ticketOf("payout_late_success", "50.00")
	w.requireUsable("50.00", "50.00")

	adjust := func(target string) reply {
		return w.operator.post(ticket+"/adjustments", `{`+target+`"effect":"remove","amount":"20"}`)
	}
	adjust("").invalid("card_uuid", "or currency")
	adjust(`"currency":"USD","card_uuid":"`+uuid.NewString()+`",`).invalid("card_uuid", "not both")
	adjust(`"currency":"EUR",`).refused(404, "wallet.not_found")
	adjust(`"currency":"usd",`).want(201)
	w.requireUsable("50.00", "30.00")
	shared.adminCLI(t, "adjust", strings.TrimPrefix(ticket, "/tickets/"), "USD", "remove", "30")
	w.requirePosted("card_reconcile_adjustment 20.00 available>pool", "card_reconcile_adjustment 30.00 available>pool")
	w.requireUsable("50.00", "0.00")
}

func TestNothingIsPaidToATokensOwnContract(t *testing.T) {
	t.Parallel()
	const contract = "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t"
	w := isolated(t).newTenant(t, "1000.00")
	w.savePayoutWallet("USDT", "tron", contract).invalid("address", "funds are lost")

	// As if it had been saved before that was refused.
	payout := w.newPayout()
	w.deployment.tamper(t, "UPDATE payout_wallets SET address = '"+contract+"'; UPDATE payouts SET address = '"+contract+"'")
	assert.Contains(t, w.operator.post(payout+"/approve", "").refused(409, "payout.not_approvable").Message, "funds are lost")
	w.post("/payouts", payoutTo(data[partner.Payout](w.get(payout)).PayoutWalletUUID, "10", "")).refused(422, "payout.wallet_not_found")
}
