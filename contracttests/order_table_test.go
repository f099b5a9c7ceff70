package contracttests

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

var supplierBehaviors = []struct {
	behavior string
	outcome  string // "completed", "awaiting_platform", or a failure reason.
	ticket   []string
}{
	{`"mode":"ok"`, "completed", nil},
	{`"mode":"ok","delay_ms":2500`, "completed", nil}, // Applied after the first attempt gave up.
	{`"mode":"error5xx","times":2`, "completed", nil},
	{`"mode":"timeout","times":1`, "completed", nil},
	{`"mode":"network","times":2`, "completed", nil},
	{`"mode":"bad_signature","times":2`, "completed", nil},
	{`"mode":"lost_reply","times":1`, "completed", nil},
	{`"mode":"lost_reply"`, "completed", nil}, // Found by the last look-up.
	{`"mode":"error5xx"`, "supplier5xx", nil},
	{`"mode":"timeout"`, "timeout", nil},
	{`"mode":"network"`, "network", nil},
	{`"mode":"bad_signature"`, "signature", nil},
	{`"mode":"reject","times":1`, "business4xx", []string{"supplier_refused"}}, // A retry would succeed.
	{`"mode":"not_found","times":1`, "not_found", []string{"supplier_refused"}},
	{`"mode":"unreachable"`, "awaiting_platform", []string{"outcome_unknown"}},
	{`"mode":"async_ok"`, "completed", nil}, // With no delay, the callback beats the reply.
	{`"mode":"async_ok","delay_ms":300`, "completed", nil},
	{`"mode":"async_fail"`, "async_issue_failed", nil},
	{`"mode":"async_fail","delay_ms":300`, "async_issue_failed", nil},
}

func TestIssueUnderEverySupplierBehavior(t *testing.T) {
	t.Parallel()
	for _, c := range supplierBehaviors {
		t.Run(c.behavior, func(t *testing.T) {
			t.Parallel()
			w := newTenant(t, "1000.00")
			w.supplier(c.behavior)
			o := w.issue("120.00").order()
			const held = "card_issue_held 120.00 available>held"
			switch c.outcome {
			case "completed":
				w.requireOutcome(o, c.outcome)
				w.requirePosted(held, "held_capture 118.00 held>card", "card_issue_fee 2.00 held>revenue")
				w.requireWallet("880.00", "0.00")
				assert.EqualValues(t, "active", w.card(cardOf(o)).Status)
				assert.Regexp(t, `^\d{4}$`, *w.card(cardOf(o)).Last4)
				assert.Equal(t, []string{"active 118.00"}, w.supplierCards())
			case "awaiting_platform":
				w.awaitStatus(o, c.outcome)
				w.requirePosted(held)
				w.requireWallet("880.00", "120.00")
				assert.EqualValues(t, "issuing", w.card(cardOf(o)).Status)
			default:
				assert.Equal(t, "120.00", w.requireOutcome(o, c.outcome).HeldAmount)
				w.requirePosted(held, "held_release 120.00 held>available")
				w.requireWallet("1000.00", "0.00")
				assert.EqualValues(t, "failed", w.card(cardOf(o)).Status)
				assert.Empty(t, w.supplierCards())
			}
			w.requireOpenTickets(c.ticket...)
		})
	}
}

func TestTopUpUnderEverySupplierBehavior(t *testing.T) {
	t.Parallel()
	for _, c := range supplierBehaviors {
		t.Run(c.behavior, func(t *testing.T) {
			t.Parallel()
			w := newTenant(t, "1000.00")
			card := w.activeCard("120.00")
			w.supplier(c.behavior)
			o := w.topUp(card, "100.00").order()
			const held = "card_topup_held 106.00 available>held"
			balance := "118.00"
			switch c.outcome {
			case "completed":
				w.requireOutcome(o, c.outcome)
				w.requirePosted(held, "held_capture 100.00 held>card", "card_topup_fee 6.00 held>revenue")
				w.requireWallet("774.00", "0.00")
				balance = "218.00"
			case "awaiting_platform":
				w.awaitStatus(o, c.outcome)
				w.requirePosted(held)
				w.requireWallet("774.00", "106.00")
			default:
				w.requireOutcome(o, c.outcome)
				w.requirePosted(held, "held_release 106.00 held>available")
				w.requireWallet("880.00", "0.00")
			}
			assert.Equal(t, balance, w.card(card).Balance)
			assert.Equal(t, []string{"active " + balance}, w.supplierCards())
			w.requireOpenTickets(c.ticket...)
		})
	}
}

func TestCallThatArrivesAfterTheFundsWereReleasedIsRefused(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	w.supplier(`"mode":"network"`)
	o := w.requireOutcome(w.issue("120.00").order(), "network")
	w.supplier(`"mode":"ok"`)

	late := w.atSupplier().send("POST", "/cards", keyOf(o),
		`{"reference":"`+o.RelatedCardUUID.String()+`","bin":"411111","amount":"118.00","currency":"USD"}`)
	assert.EqualValues(t, "voided", decode[protocol.Operation](late.want(200)).Status)
	assert.Empty(t, w.supplierCards())
}

func TestPromisedAnswerIsFoundByPollingWhenNoCallbackComes(t *testing.T) {
	t.Parallel()
	for mode, outcome := range map[string]string{"async_ok": "completed", "async_fail": "async_issue_failed"} {
		w := newTenant(t, "1000.00")
		w.atSupplier().send("PUT", "/behavior", unique(), `{"mode":"`+mode+`","times":0,"delay_ms":100,"mute_callbacks":true}`).want(204)
		w.requireOutcome(w.issue("120.00").order(), outcome)
		assert.Equal(t, "0.00", w.wallet().HeldBalance)
	}
}

func TestPromisedAnswerThatNeverComesGetsATicket(t *testing.T) {
	t.Parallel()
	w := isolated(t, "--order-poll-for=200ms", "--order-poll-interval=50ms").newTenant(t, "1000.00")
	card := w.activeCard("120.00")
	w.holdSupplier()
	o := w.topUp(card, "100.00").order()
	eventually(t, "a ticket opens", func() bool { return len(w.openTickets()) > 0 })
	w.requireOpenTickets("answer_overdue")
	w.requireWallet("774.00", "106.00")

	w.asSupplier().report(o, "applied").want(204)
	w.requireOutcome(o, "completed")
	w.requireOpenTickets()
}

func TestSuccessForAFailedOrderMovesNoMoney(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("120.00")
	w.supplier(`"mode":"error5xx"`)
	o := w.requireOutcome(w.topUp(card, "100.00").order(), "supplier5xx")
	w.newPairs()

	w.asSupplier().report(o, "applied").want(204)
	w.asSupplier().report(o, "applied").want(204)
	w.requireOutcome(o, "supplier5xx")
	w.requirePosted()
	w.requireOpenTickets("late_success")
}

func TestRacingAnswersEndTheHoldOnce(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("120.00")
	w.holdSupplier()
	for range 5 {
		o := w.topUp(card, "100.00").order()
		w.awaitStatus(o, "awaiting_platform")
		w.newPairs()
		answers := []string{"applied", "refused", "applied"}
		for _, r := range atOnce(3, func(i int) reply { return w.asSupplier().report(o, answers[i]) }) {
			r.want(204)
		}
		if w.ended(o).Status == "completed" {
			w.requirePosted("held_capture 100.00 held>card", "card_topup_fee 6.00 held>revenue")
		} else {
			w.requirePosted("held_release 106.00 held>available")
		}
	}
}

func TestCallbackThatCannotBeTrustedChangesNothing(t *testing.T) {
	t.Parallel()
	w, other := newTenant(t, "1000.00"), newTenant(t, "")
	w.holdSupplier()
	o := w.issue("120.00").order()
	w.awaitStatus(o, "awaiting_platform")

	forged, stale, early := w.asSupplier(), w.asSupplier(), w.asSupplier()
	forged.secret, stale.clock, early.clock = "another secret", time.Now().Add(-6*time.Minute), time.Now().Add(6*time.Minute)
	for _, s := range []signer{forged, stale, early} {
		s.report(o, "refused").want(401)
	}
	other.asSupplier().report(o, "refused").want(404)
	w.asSupplier().report(o, "nonsense").want(400)
	w.asSupplier().report(o, "applied").want(204) // It names no card.
	require.Equal(t, "awaiting_platform", w.statusOf(o))
	w.requireWallet("880.00", "120.00")
}

func TestWaitReturnsTheOrderAsItStandsWhenTimeRunsOut(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	w.holdSupplier()
	o := w.issue("120.00").order()
	w.awaitStatus(o, "awaiting_platform")
	started := time.Now()
	assert.Contains(t, string(w.get("/orders/"+o.UUID.String()+"?wait=1").want(200).body), "awaiting_platform")
	assert.GreaterOrEqual(t, time.Since(started), time.Second)
	w.get("/orders/"+o.UUID.String()+"?wait=31").invalid("wait", "at most 30")
}
