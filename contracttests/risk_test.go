package contracttests

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

func TestDeclinesCostAPenaltyUpToACapAndFreezeTheCard(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card, spared := w.activeCard("12.00"), w.activeCard("12.00")
	w.holdSupplier()
	sent := w.topUp(card, "10.00").order()
	w.awaitStatus(sent, "awaiting_platform")
	unsent := w.topUp(card, "20.00").order()
	w.newPairs()

	for range 2 {
		w.event(card, "authorization", "50", "the same one").is("insufficient_funds")
	}
	for range 8 {
		w.event(card, "authorization", "50", "").is("insufficient_funds")
	}
	require.EqualValues(t, "active", w.card(card).Status)
	w.event(card, "authorization", "50", "").is("insufficient_funds")
	w.event(card, "authorization", "1", "").is("card_frozen")
	w.requirePosted(append(slices.Repeat([]string{"risk_penalty 0.50 available>revenue"}, 10), "held_release 23.60 held>available")...)
	w.requireWallet("957.70", "13.30")
	w.requireOutcome(unsent, "preempted_by_risk")
	assert.Equal(t, "awaiting_platform", w.statusOf(sent), "the supplier may have applied this one")
	w.requireOpenTickets("card_frozen")

	assert.Len(t, data[[]partner.Card](w.get("/cards?status=frozen")), 1)
	w.post(card+"/unfreeze", "").refused(409, "card.frozen_by_risk")
	w.post(card+"/freeze", "").refused(409, "card.already_frozen")
	w.topUp(card, "10.00").refused(409, "card.not_active")
	w.event(spared, "authorization", "1", "").is("pending")

	assert.EqualValues(t, "active", data[admin.Card](w.operator.post(w.adminPath(card+"/lift-freeze"), "")).Status)
	w.operator.post(w.adminPath(card+"/lift-freeze"), "").refused(409, "card.not_frozen")
	w.requireOpenTickets()
	w.event(card, "authorization", "50", "").is("insufficient_funds")
	w.event(card, "authorization", "1", "").is("pending")

	// The line moves on past the order that was preempted.
	w.supplier(`"mode":"ok"`)
	next := w.topUp(card, "5.00").order()
	w.asSupplier().report(sent, "refused").want(204)
	w.requireOutcome(next, "completed")
}

func TestWalletMoreThanFiftyBelowZeroIsFrozen(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "100.00")
	closed, card, spare := w.activeCard("12.00"), w.activeCard("12.00"), w.activeCard("12.00")
	w.completed(w.post(closed+"/close", ""))
	w.supplier(`"mode":"async_ok","delay_ms":600000,"times":1`)
	w.awaitStatus(w.topUp(card, "10.00").order(), "awaiting_platform")
	unsent := w.topUp(card, "10.00").order()
	w.requireWallet("47.40", "26.60")

	w.event(closed, "settlement", "97.40", "").want(200)
	require.Nil(t, w.wallet().FrozenAt)
	w.event(closed, "settlement", "0.01", "").want(200)
	assert.Contains(t, *w.wallet().FrozenReason, "50.00 USD")
	w.requireOutcome(unsent, "preempted_by_risk")
	w.requireWallet("-36.71", "13.30")
	w.requireOpenTickets("wallet_frozen")

	w.deposit("500.00")
	w.issue("10.00").refused(409, "wallet.frozen")
	w.topUp(spare, "10.00").refused(409, "wallet.frozen")
	w.event(spare, "authorization", "1", "").is("wallet_frozen")
	w.completed(w.post(spare+"/freeze", ""))
	w.completed(w.post(spare+"/close", ""))

	w.operator.post(w.adminPath("/wallets/usd/unfreeze"), "").want(200)
	w.operator.post(w.adminPath("/wallets/USD/unfreeze"), "").refused(409, "wallet.not_frozen")
	w.requireOpenTickets()
	w.completed(w.issue("10.00"))
}

func TestOperatorsFreezePreemptsEveryUnsentOrder(t *testing.T) {
	t.Parallel()
	w := isolated(t, "--role=api").newTenant(t, "5000.00")
	const orders = 230 // More than one commit takes.
	for range orders / 10 {
		require.Equal(t, map[int]int{202: 10}, statusCounts(atOnce(10, func(int) reply { return w.issue("10.00") })))
	}
	w.operator.post(w.adminPath("/wallets/EUR/freeze"), `{"reason":"x"}`).refused(404, "wallet.not_found")
	frozen := data[admin.Wallet](w.operator.post(w.adminPath("/wallets/USD/freeze"), `{"reason":"Under review"}`)).Wallets[0]
	assert.Equal(t, []string{"5000.00", "0.00", "Under review"}, []string{frozen.Available, frozen.HeldBalance, *frozen.FrozenReason})
	assert.EqualValues(t, orders, decode[page[rawJSON]](w.get("/cards?status=failed")).Meta.Total)
	w.deployment.requireBooksRight(t)
}

func TestWorkerNeverSendsAnOrderFromAFrozenWallet(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "100.00")
	card := w.activeCard("12.00")
	w.supplier(`"mode":"async_ok","delay_ms":600000,"times":1`)
	sent := w.topUp(card, "10.00").order()
	w.awaitStatus(sent, "awaiting_platform")
	unsent := w.topUp(card, "10.00").order()
	// As if the process had died between a freeze and the commits that follow it.
	shared.sql(t, "UPDATE wallets SET frozen_at = now() WHERE workspace_id = $1", w.id)
	w.asSupplier().report(sent, "refused").want(204)
	w.requireOutcome(unsent, "preempted_by_risk")
	w.requireWallet("88.00", "0.00")
}
