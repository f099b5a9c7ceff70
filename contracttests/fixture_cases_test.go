//go:build fixture

package contracttests

import (
	"fmt"

	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
)

// reverseNewest has an operator reverse the newest pair with a reason, under a ticket that is then resolved.
func reverseNewest(w *tenant, reason string) {
	w.t.Helper()
	row, ticket := data[[]admin.Transaction](w.operator.get(w.adminPath("/transactions?reason=" + reason)))[0], w.openTicket()
	w.operator.post(ticket+"/reversals", fmt.Sprintf(`{"transaction_id":%d}`, row.ID)).want(201)
	w.operator.post(ticket+"/resolve", `{"note":"Reversed"}`).want(200)
}

// exposureCases are the histories in which the platform's money is at stake, each in a workspace that began with 1,000.00.
func (m *fixtureMaker) exposureCases() {
	m.cardCases()
	m.reversalCases()

	w := m.workspace("deposit-wire-1042", "1000.00")
	m.keyed("deposit-wire-1042", true, w.adminPath("/deposits"), `{"amount":"200.00","currency":"USD","reference":"wire-1042"}`).want(201)

	w = m.workspace("payout-late-success", "1000.00")
	payout := unknownPayout(w)
	w.operator.post(payout+"/reject", `{"not_sent":true}`).want(200)
	w.asRail().reportSent(payout).want(204)
	w.requireOpenTickets("payout_late_success")
}

// withCard is a workspace whose one card has 100.00.
func (m *fixtureMaker) withCard(slug string) (w *tenant, card string) {
	w = m.workspace(slug, "1000.00")
	return w, w.activeCard("102.00")
}

func (m *fixtureMaker) withOverdrawnCard(slug string) (w *tenant, card string) {
	w = m.workspace(slug, "1000.00")
	card = w.activeCard("12.00")
	w.event(card, "authorization", "1.00", "purchase").is("pending")
	w.event(card, "settlement", "900.00", "purchase").want(200)
	return w, card
}

func (m *fixtureMaker) withSpend(slug string) (w *tenant, card string) {
	w, card = m.withCard(slug)
	w.event(card, "authorization", "50.00", "purchase").is("pending")
	w.event(card, "settlement", "50.00", "purchase").want(200)
	return w, card
}

func (m *fixtureMaker) cardCases() {
	w, card := m.withCard("closed-with-pending")
	w.event(card, "authorization", "60.00", "purchase").is("pending")
	w.completed(w.post(card+"/close", ""))

	m.withOverdrawnCard("overdrawn-card")

	w, card = m.withOverdrawnCard("overdrawn-topup-awaiting")
	w.supplier(`"mode":"unreachable"`)
	w.awaitStatus(w.topUp(card, "100.00").order(), "awaiting_platform")
	w.supplier(`"mode":"ok"`)

	w, card = m.withCard("large-refund")
	w.event(card, "refund", "50000.00", "").want(200)

	w, card = m.withCard("large-refund-closed")
	w.event(card, "refund", "50000.00", "").want(200)
	w.completed(w.post(card+"/close", ""))

	w, card = m.withCard("small-refund")
	w.event(card, "refund", "30.00", "").want(200)

	w, card = m.withSpend("declined-increment")
	w.event(card, "reversal", "50.00", "purchase").want(200)
	w.event(card, "increment", "50.00", "purchase").is("authorization_closed")

	w, card = m.withCard("settled-after-close")
	w.completed(w.post(card+"/close", ""))
	w.event(card, "settlement", "40.00", "purchase").want(200)

	w, card = m.withCard("failed-freeze")
	w.supplier(`"mode":"error5xx"`)
	w.requireOutcome(w.post(card+"/freeze", "").order(), "supplier5xx")
	w.supplier(`"mode":"ok"`)

	w, card = m.withCard("closed-with-less")
	w.put("/sandbox"+card+"/supplier-balance", `{"balance":"10"}`).want(200)
	w.completed(w.post(card+"/close", ""))
	require.Contains(m.t, w.openTickets(), "card_mismatch")
}

func (m *fixtureMaker) reversalCases() {
	m.withSpend("spend-not-reversed")

	w, _ := m.withSpend("spend-reversed")
	reverseNewest(w, "card_spend")

	w, card := m.withSpend("spend-reversed-twice")
	reverseNewest(w, "card_spend")
	w.event(card, "reversal", "50.00", "purchase", `"reverses":"settlement"`).want(200)

	w, card = m.withSpend("refund-reversed")
	w.event(card, "refund", "20.00", "purchase").want(200)
	reverseNewest(w, "card_spend_refund")

	w = m.workspace("payment-not-reversed", "1000.00")
	w.pay(w.newInvoice("100.00", ""), "100.00", newTxHash()).want(200)

	w = m.workspace("payment-reversed", "1000.00")
	w.pay(w.newInvoice("100.00", ""), "100.00", newTxHash()).want(200)
	reverseNewest(w, "usdt_deposit")

	w = m.workspace("deposit-reversed", "1000.00")
	w.operator.post(w.adminPath("/deposits"), `{"amount":"200.00","currency":"USD","reference":"wire-7"}`).want(201)
	reverseNewest(w, "usdt_deposit")
}
