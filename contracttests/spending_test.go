package contracttests

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

// event sends a sandbox event. An empty authorization is left out, and more holds further JSON fields.
func (w *tenant) event(card, kind, amount, authorization string, more ...string) reply {
	w.t.Helper()
	fields := append([]string{`"type":"` + kind + `"`, `"amount":"` + amount + `"`}, more...)
	if authorization != "" {
		fields = append(fields, `"authorization_id":"`+authorization+`"`)
	}
	return w.post("/sandbox"+card+"/events", "{"+strings.Join(fields, ",")+"}")
}

// outcome is a card transaction's status or, if it was declined, the reason.
func (r reply) outcome() string {
	r.t.Helper()
	t := data[partner.CardTransaction](r.want(200))
	if t.DeclineReason != nil {
		require.EqualValues(r.t, "declined", t.Status)
		return *t.DeclineReason
	}
	return string(t.Status)
}

func (r reply) is(outcome string) {
	r.t.Helper()
	require.Equal(r.t, outcome, r.outcome())
}

func (w *tenant) requireCard(path, balance, pending string) {
	w.t.Helper()
	card := w.card(path)
	require.Equal(w.t, "balance "+balance+", pending "+pending, "balance "+card.Balance+", pending "+card.PendingAmount)
}

func (w *tenant) cardTransactions(card, query string) (seen []string) {
	w.t.Helper()
	for _, t := range walk[partner.CardTransaction](w.caller, card+"/transactions?"+query+"&", 100) {
		seen = append(seen, fmt.Sprint(t.Type, " ", t.Amount, " ", t.Status))
	}
	return seen
}

func TestPurchaseFromAuthorizationToRefund(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	w.event(card, "authorization", "30", "a", `"merchant":{"name":" =Books","mcc":"5942","country":"us"}`).is("pending")
	w.event(card, "increment", "10", "a").is("pending")
	w.requireCard(card, "100.00", "40.00")
	assert.Equal(t, "60.00", w.card(card).Available)
	assert.Equal(t, []string{"increment 10.00 pending", "authorization 30.00 pending"}, w.cardTransactions(card, "status=pending"))
	w.requirePosted()

	settled := data[partner.CardTransaction](w.event(card, "settlement", "35", "a"))
	assert.Equal(t, partner.Merchant{Name: new(" =Books"), MCC: new("5942"), Country: new("US")}, settled.Merchant)
	w.requireCard(card, "65.00", "0.00")
	w.event(card, "refund", "20", "a").is("settled")
	w.event(card, "refund_reversal", "5", "").is("settled")
	w.requirePosted("card_spend 35.00 card>pool", "card_spend_refund 20.00 pool>card", "card_spend 5.00 card>pool")
	w.requireCard(card, "80.00", "0.00")
	assert.Equal(t, []string{"active 80.00"}, w.supplierCards())
	assert.Contains(t, w.export("reason=card_spend")[1], "' =Books")

	assert.Equal(t, []string{"authorization 30.00 settled"}, w.cardTransactions(card, "type=authorization&status=settled"))
	assert.Len(t, w.cardTransactions(card, "from=2020-01-01"), 5)
	assert.Empty(t, w.cardTransactions(card, "to=2020-01-01"))
	newTenant(t, "").get(card+"/transactions").refused(404, "card.not_found")
}

func TestEveryWayAPurchaseEnds(t *testing.T) {
	t.Parallel()
	const spend30, spend50 = "card_spend 30.00 card>pool", "card_spend 50.00 card>pool"
	for _, c := range []struct {
		events                   string // After an authorization of 50, on a card of 100.
		balance, pending, status string
		posted                   []string
	}{
		{"reversal 50", "100.00", "0.00", "reversed", nil},
		{"reversal 80", "100.00", "0.00", "reversed", nil},
		{"reversal 20", "100.00", "30.00", "pending", nil},
		{"expiry 0", "100.00", "0.00", "expired", nil},
		{"reversal 20; settlement 30", "70.00", "0.00", "settled", []string{spend30}},
		{"settlement 30; reversal 20", "70.00", "0.00", "settled", []string{spend30}},
		{"settlement 130", "-30.00", "0.00", "settled", []string{"card_spend 130.00 card>pool"}},
		{`settlement 30 "final":false`, "70.00", "20.00", "pending", []string{spend30}},
		{"settlement 30; settlement 30", "40.00", "0.00", "settled", []string{spend30, spend30}},
		{"increment 20; settlement 50; reversal 20", "50.00", "0.00", "settled", []string{spend50}},
		// The increment is declined in these two, so it changes nothing.
		{"settlement 50; increment 20; reversal 20", "70.00", "0.00", "settled", []string{spend50, "card_spend_reversal 20.00 pool>card"}},
		{"settlement 50; reversal 50; increment 50", "100.00", "0.00", "reversed", []string{spend50, "card_spend_reversal 50.00 pool>card"}},
		{"expiry 0; settlement 50", "50.00", "0.00", "settled", []string{spend50}},
		{"settlement 50; reversal 50", "100.00", "0.00", "reversed", []string{spend50, "card_spend_reversal 50.00 pool>card"}},
		{"reversal 50; settlement 50", "100.00", "0.00", "reversed", []string{spend50, "card_spend_reversal 50.00 pool>card"}},
		{`reversal 50 "reverses":"authorization"; settlement 50`, "50.00", "0.00", "settled", []string{spend50}},
		{`settlement 30; reversal 30 "reverses":"settlement"`, "100.00", "0.00", "reversed", []string{spend30, "card_spend_reversal 30.00 pool>card"}},
	} {
		t.Run(c.events, func(t *testing.T) {
			t.Parallel()
			w := newTenant(t, "1000.00")
			card := w.activeCard("102.00")
			w.event(card, "authorization", "50", "a").is("pending")
			for step := range strings.SplitSeq(c.events, "; ") {
				words := strings.Fields(step)
				w.event(card, words[0], words[1], "a", words[2:]...).want(200)
			}
			w.requireCard(card, c.balance, c.pending)
			w.requirePosted(c.posted...)
			assert.Equal(t, []string{"authorization 50.00 " + c.status}, w.cardTransactions(card, "type=authorization"))
			assert.Equal(t, []string{"active " + c.balance}, w.supplierCards())
		})
	}
}

func TestShuffledAndDuplicatedEventsEndInTheSameBalances(t *testing.T) {
	t.Parallel()
	authorizations := []string{"authorization 40 a", "authorization 30 b", "authorization 20 c", "authorization 25 d"}
	later := []string{
		"settlement 15 a", "settlement 30 a", "refund 5 a", "refund_reversal 2 a", // 42 in all.
		"settlement 30 b", "reversal 30 b", // Undone.
		"reversal 20 c",                    // Never settled.
		"reversal 10 d", "settlement 15 d", // 15.
		"settlement 7 e", "refund 3 f", "reversal 9 g", // With no authorization: 4.
	}
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 0))
		w := newTenant(t, "1000.00")
		card := w.activeCard("502.00")
		send := func(event string) reply {
			words := strings.Fields(event)
			return w.event(card, words[0], words[1], words[2], `"event_id":`+quoted(event))
		}
		deliveries := append([]string{}, later...)
		for _, authorization := range authorizations {
			// On odd seeds, even these come late. The last cannot: were it declined, its reversal could only be of its settlement.
			if deliveries = append(deliveries, authorization); seed%2 == 0 || authorization == authorizations[3] {
				send(authorization).is("pending")
			}
		}
		for range 10 {
			deliveries = append(deliveries, deliveries[random.IntN(len(deliveries))])
		}
		random.Shuffle(len(deliveries), func(i, j int) { deliveries[i], deliveries[j] = deliveries[j], deliveries[i] })
		for i := 0; i < len(deliveries); i += 2 {
			require.Equal(t, map[int]int{200: 2}, statusCounts(atOnce(2, func(j int) reply { return send(deliveries[i+j]) })), "seed %d", seed)
		}
		w.requireCard(card, "439.00", "0.00")
		w.requireWallet("498.00", "0.00")
		assert.Empty(t, w.cardTransactions(card, "status=pending"), "seed %d", seed)
		assert.Len(t, w.cardTransactions(card, ""), len(later)+len(authorizations), "seed %d", seed)
		assert.Equal(t, []string{"active 439.00"}, w.supplierCards(), "seed %d", seed)
	}
}

// cardEvent sends the callback itself, as a supplier would.
func (s signer) cardEvent(card, kind, amount, id string) reply {
	s.t.Helper()
	return s.send("POST", "/card-events", "", fmt.Sprintf(
		`{"id":%q,"type":%q,"reference":%q,"authorization_id":%q,"amount":%q,"currency":"USD"}`, id, kind, strings.TrimPrefix(card, "/cards/"), id, amount))
}

// fiftyAtOnce counts the approvals. A decision that is not made in time is a decline at the supplier.
func (w *tenant) fiftyAtOnce(card string) (approved int) {
	for _, r := range atOnce(50, func(int) reply { return w.asSupplier().cardEvent(card, "authorization", "10.00", unique()) }) {
		if r.status != 503 && decode[protocol.Decision](r.want(200)).Approved {
			approved++
		}
	}
	return approved
}

func TestFiftyAuthorizationsAtOnceNeverOverspend(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("120.00")
	assert.Equal(t, 11, w.fiftyAtOnce(card))
	w.requireCard(card, "118.00", "110.00")
}

func TestNothingIsApprovedOnceAFreezeOrCloseIsAccepted(t *testing.T) {
	t.Parallel()
	for change, reason := range map[string]string{"/freeze": "card_frozen", "/close": "card_closed"} {
		w := newTenant(t, "1000.00")
		card := w.activeCard("120.00")
		w.holdSupplier()
		w.awaitStatus(w.topUp(card, "10.00").order(), "awaiting_platform")
		w.event(card, "authorization", "1", "before").is("pending")

		w.post(card+change, "").want(202)
		require.EqualValues(t, "active", w.card(card).Status)
		w.event(card, "increment", "1", "before").is(reason)
		assert.Zero(t, w.fiftyAtOnce(card))
		w.requireCard(card, "118.00", "1.00")
	}
}

func TestSettlementOnAFrozenOrClosedCard(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "200.00")
	card := w.activeCard("102.00")
	w.event(card, "authorization", "30", "a").is("pending")
	w.completed(w.post(card+"/freeze", ""))
	w.event(card, "settlement", "10", "").is("settled")
	w.completed(w.post(card+"/close", ""))
	w.requirePosted("card_spend 10.00 card>pool", "card_close_refund 60.00 card>available")
	w.requireCard(card, "30.00", "30.00")

	w.event(card, "settlement", "30", "a").is("settled")
	w.event(card, "refund", "8", "").is("settled")
	w.event(card, "reversal", "30", "a").is("reversed")
	w.event(card, "refund_reversal", "3", "").is("settled")
	w.requirePosted(
		"card_spend 30.00 card>pool", "card_post_close_refund 8.00 pool>available",
		"card_post_close_refund 30.00 pool>available", "card_post_close_clawback 3.00 available>pool")
	w.requireCard(card, "0.00", "0.00")
	w.requireWallet("193.00", "0.00")
}

func TestClosingAnOverdrawnCardChargesTheWallet(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "22.00")
	card := w.activeCard("12.00")
	w.event(card, "settlement", "80", "").is("settled")
	w.completed(w.post(card+"/close", ""))
	w.requirePosted("card_spend 80.00 card>pool", "card_post_close_clawback 70.00 available>card")
	w.requireCard(card, "0.00", "0.00")
	w.requireWallet("-60.00", "0.00")
	w.requireOpenTickets("wallet_frozen")
}

func TestControls(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("502.00")
	at := func(mcc, country string) string {
		return `"merchant":{"mcc":"` + mcc + `","country":"` + country + `"}`
	}
	set := func(body string) partner.CardControls {
		return data[partner.Card](w.put(card+"/controls", body)).Controls
	}

	controls := set(`{"allowed_mccs":["5942","7995"],"blocked_mccs":["7995"],"allowed_countries":["us","US"],"per_transaction_limit":"50"}`)
	assert.Equal(t, []any{[]string{"US"}, new("50.00")}, []any{controls.AllowedCountries, controls.PerTransactionLimit})
	assert.Equal(t, controls, w.card(card).Controls)
	w.event(card, "authorization", "1", "", at("7995", "US")).is("mcc_not_allowed")
	w.event(card, "authorization", "1", "").is("mcc_not_allowed")
	w.event(card, "authorization", "1", "", at("5942", "FR")).is("country_not_allowed")
	w.event(card, "authorization", "50", "a", at("5942", "US")).is("pending")
	w.event(card, "increment", "0.01", "a").is("per_transaction_limit")

	assert.Empty(t, set(`{"daily_limit":"80","monthly_limit":"100"}`).AllowedMCCs)
	w.event(card, "authorization", "30.01", "").is("daily_limit")
	w.event(card, "reversal", "10", "a").want(200)
	w.event(card, "settlement", "40", "a").want(200)
	w.event(card, "authorization", "40", "").is("pending")
	set(`{"monthly_limit":"100"}`)
	w.event(card, "authorization", "20.01", "").is("monthly_limit")
	set(`{}`)
	w.event(card, "increment", "1", "a").is("authorization_closed")
	w.event(card, "authorization", "420.01", "").is("insufficient_funds")
	w.event(card, "authorization", "420", "").is("pending")

	w.put(card+"/controls", `{"daily_limit":"1.005"}`).invalid("daily_limit", "decimal places")
	w.put(card+"/controls", `{"blocked_mccs":["79"]}`).invalid("blocked_mccs.0", `four digits, such as "5942"`)
	w.completed(w.post(card+"/close", ""))
	w.put(card+"/controls", `{}`).refused(409, "card.closed")
}

func TestNoApprovalWithoutSettingFundsAside(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	w.event(card, "expiry", "0", "expired").want(200)
	w.event(card, "authorization", "100", "expired").is("authorization_closed")
	w.event(card, "reversal", "100", "reversed").want(200)
	w.event(card, "authorization", "100", "reversed").is("authorization_closed")
	w.requirePosted() // They were only late, so there is no penalty.

	w.event(card, "increment", "1", "never authorized").is("authorization_closed")
	w.asSupplier().cardEvent(card, "authorization", "1", "a").want(200)
	repeated := decode[protocol.Decision](w.asSupplier().cardEvent(card, "authorization", "5000", "a"))
	assert.Equal(t, protocol.Decision{DeclineReason: new("conflicting_event")}, repeated)
	w.event(card, "refund", "999999999999", "").invalid("amount", "12 digits")
	w.requireCard(card, "100.00", "1.00")
	w.requireOpenTickets("unmatched_event", "unmatched_event")
}

func TestAuthorizationExpiresByItself(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	w.event(card, "authorization", "30", "old").is("pending")
	w.event(card, "authorization", "20", "new").is("pending")
	assert.Equal(t, []string{"7 days"}, shared.sql(t, "SELECT DISTINCT (expires_at - created_at)::text FROM purchases WHERE workspace_id = $1", w.id))
	shared.sql(t, "UPDATE purchases SET expires_at = now() WHERE workspace_id = $1 AND authorization_id = 'old'", w.id)
	eventually(t, "it expires", func() bool { return w.card(card).PendingAmount == "20.00" })

	w.event(card, "expiry", "0", "old").is("expired")
	assert.Equal(t, []string{"expiry 30.00 expired", "authorization 30.00 expired"}, w.cardTransactions(card, "status=expired"))
	w.requirePosted()
}

func TestCardEventThatCannotBeTrustedOrMatchedMovesNoMoney(t *testing.T) {
	t.Parallel()
	w, other := newTenant(t, "1000.00"), newTenant(t, "")
	card := w.activeCard("102.00")
	forged, stale := w.asSupplier(), w.asSupplier()
	forged.secret, stale.clock = "another secret", time.Now().Add(-6*time.Minute)
	forged.cardEvent(card, "refund", "10", "e1").want(401)
	stale.cardEvent(card, "refund", "10", "e1").want(401)
	w.asSupplier().cardEvent(card, "refund", "0", "e1").want(400)
	w.asSupplier().cardEvent(card, "refund", "1.005", "e1").want(400)

	for range 2 {
		other.asSupplier().cardEvent(card, "settlement", "12.34", "e1").want(200)
	}
	kept := other.tickets()
	require.Len(t, kept, 1)
	assert.Equal(t, []string{"unmatched_event", "12.34 USD", "settlement"}, []string{kept[0].Kind, kept[0].Details["amount"], kept[0].Details["type"]})
	assert.Equal(t, protocol.Decision{DeclineReason: new("unknown_card")}, decode[protocol.Decision](other.asSupplier().cardEvent(card, "authorization", "1", "e2")))
	w.requirePosted()
	other.requirePosted()
	assert.Empty(t, w.cardTransactions(card, ""))
}

func TestSandboxEventsAreCheckedAndTakeKeys(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	events := "/sandbox" + card + "/events"
	w.event(card, "reversal", "1", "").invalid("authorization_id", "required")
	w.event(card, "settlement", "0", "").invalid("amount", "greater than zero")
	w.post(events, `{"type":"refund"}`).invalid("amount", "required")
	newTenant(t, "").event(card, "refund", "1", "").refused(404, "card.not_found")

	requireOneFirstAnswer(t, atOnce(5, func(int) reply { return w.post(events, `{"type":"settlement","amount":"10"}`, key) }), 200)
	w.requirePosted("card_spend 10.00 card>pool")
	w.holdSupplier()
	w.event(cardOf(w.issue("10").order()), "refund", "1", "").refused(409, "card.not_active")
}
