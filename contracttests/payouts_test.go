package contracttests

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
	railapi "github.com/cardstock/cardstock/openapi/rail"
)

const (
	tronAddress     = "TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va"
	ethereumAddress = "0x00000000000000000000000000000000c0ffee00"
)

var (
	payoutHeld     = "withdrawal_held 51.00 available>held"
	payoutPaid     = []string{payoutHeld, "withdrawal_completed 50.00 held>pool", "withdrawal_completed 1.00 held>revenue"}
	payoutRejected = []string{payoutHeld, "withdrawal_rejected 51.00 held>available"}
	payoutCanceled = []string{payoutHeld, "withdrawal_canceled 51.00 held>available"}
)

func (w *tenant) savePayoutWallet(asset, network, address string) reply {
	w.t.Helper()
	return w.operator.post(w.adminPath("/payout-wallets"), fmt.Sprintf(`{"asset":%q,"network":%q,"address":%q,"label":"Test"}`, asset, network, address))
}

func (w *tenant) payoutWallet(asset, network, address string) uuid.UUID {
	w.t.Helper()
	return data[partner.PayoutWallet](w.savePayoutWallet(asset, network, address)).UUID
}

func payoutTo(wallet uuid.UUID, amount, more string) string {
	return fmt.Sprintf(`{"payout_wallet_uuid":"%s","amount":%q,"currency":"USD"%s}`, wallet, amount, more)
}

// newPayout asks for 50.00 in USDT, and returns the payout's path.
func (w *tenant) newPayout() string {
	w.t.Helper()
	return payoutPath(w.post("/payouts", payoutTo(w.payoutWallet("USDT", "tron", tronAddress), "50.00", "")))
}

func payoutPath(created reply) string {
	created.t.Helper()
	return "/payouts/" + data[partner.Payout](created.want(201)).UUID.String()
}

func (w *tenant) approvedPayout() string {
	w.t.Helper()
	payout := w.newPayout()
	w.operator.post(payout+"/approve", "").want(200)
	return payout
}

func (w *tenant) requirePayoutEnds(path, status string) (p partner.Payout) {
	w.t.Helper()
	eventually(w.t, "the payout ends", func() bool {
		p = data[partner.Payout](w.get(path))
		return p.Status != "pending" && p.Status != "processing"
	})
	require.EqualValues(w.t, status, p.Status)
	require.Equal(w.t, status == "completed", p.TxHash != nil)
	return p
}

func (w *tenant) rail(fields string) {
	w.t.Helper()
	w.put("/sandbox/rail", "{"+fields+"}").want(200)
}

// requireRailPaid checks the rail's own books.
func (w *tenant) requireRailPaid(transfers int) {
	w.t.Helper()
	at := signer{w.t, fmt.Sprintf("%s/rail/accounts/%d", w.deployment.supplierURL, w.id), supplierSecret, time.Now()}
	totals := decode[railapi.Totals](at.send("GET", "/totals", "", "").want(200))
	require.Equal(w.t, railapi.Totals{Transfers: transfers, Amount: fmt.Sprintf("%d.00", transfers*50)}, totals)
}

func (s signer) reportSent(payout string) reply {
	s.t.Helper()
	return s.send("POST", "/transfers", "", `{"key":"payout_`+strings.TrimPrefix(payout, "/payouts/")+`","status":"sent","tx_hash":"abc"}`)
}

func TestPayoutUnderEachModeOfTheRail(t *testing.T) {
	t.Parallel()
	for behavior, sent := range map[string]bool{
		`"ok"`: true, `"ok","delay_ms":2500`: true, `"lost_reply"`: true, `"lost_reply","times":1`: true, `"error5xx","times":2`: true,
		`"async_ok"`: true, `"async_ok","delay_ms":300`: true,
		`"error5xx"`: false, `"timeout"`: false, `"network"`: false, `"bad_signature"`: false, `"reject"`: false, `"not_found"`: false,
		`"async_fail"`: false,
	} {
		t.Run(behavior, func(t *testing.T) {
			t.Parallel()
			w := newTenant(t, "100.00")
			w.rail(`"mode":` + behavior)
			payout := w.approvedPayout()
			status, posted, available, transfers := "rejected", payoutRejected, "100.00", 0
			if sent {
				status, posted, available, transfers = "completed", payoutPaid, "49.00", 1
			}
			w.requirePayoutEnds(payout, status)
			w.post(payout+"/cancel", "").refused(409, "payout.not_cancelable")
			w.operator.post(payout+"/approve", "").refused(409, "payout.not_pending")
			w.requirePosted(posted...)
			w.requireWallet(available, "0.00")
			w.requireRailPaid(transfers)
			w.requireOpenTickets()
			assert.Equal(t, "pending processing "+status, w.eventsAbout("payout."))
		})
	}
}

func TestCancelRacingApprovalEndsTheHoldOnce(t *testing.T) {
	t.Parallel()
	w, paid := newTenant(t, "1000.00"), 0
	for range 12 {
		payout := w.newPayout()
		replies := atOnce(4, func(i int) reply {
			if i%2 == 0 {
				return w.operator.post(payout+"/approve", "")
			}
			return w.post(payout+"/cancel", "")
		})
		require.Equal(t, map[int]int{200: 1, 409: 3}, statusCounts(replies))
		if replies[0].status == 200 || replies[2].status == 200 {
			w.requirePayoutEnds(payout, "completed")
			w.requirePosted(payoutPaid...)
			paid++
		} else {
			w.requirePosted(payoutCanceled...)
		}
	}
	w.requireRailPaid(paid)
	w.requireWallet(fmt.Sprintf("%d.00", 1000-51*paid), "0.00")
}

func TestPendingPayoutIsCanceledOrRejectedAndNeverSent(t *testing.T) {
	t.Parallel()
	w, r := newTenant(t, "51.00"), newReceiver(t)
	w.endpoint(r.url, "")
	payout := w.newPayout()
	w.requireWallet("0.00", "51.00")
	w.asRail().reportSent(payout).want(404)
	w.operator.post(payout+"/complete", `{"tx_hash":"`+newTxHash()+`"}`).refused(409, "payout.not_awaiting_operator")
	other := newTenant(t, "")
	other.get(payout).refused(404, "payout.not_found")
	other.post(payout+"/cancel", "").refused(404, "payout.not_found")
	w.post(payout+"/cancel", "").want(200)
	w.requirePosted(payoutCanceled...)

	payout = w.newPayout()
	w.operator.post(payout+"/reject", `{"reason":"Under review"}`).want(200)
	assert.Equal(t, "Under review", *w.requirePayoutEnds(payout, "rejected").RejectionReason)
	w.requirePosted(payoutRejected...)
	w.requireRailPaid(0)
	assert.Len(t, data[[]partner.Payout](w.get("/payouts")), 2)
	assert.Len(t, data[[]partner.Payout](w.get("/payouts?status=canceled")), 1)
	assert.EqualValues(t, "payout.rejected", r.await(4)[3].Type)
}

func TestPayoutWithAnUnknownOutcomeStaysHeldUntilItIsKnown(t *testing.T) {
	t.Parallel()
	for name, settle := range map[string]func(w *tenant, payout string){
		"retry": func(w *tenant, payout string) {
			w.rail(`"mode":"ok"`)
			w.operator.post(payout+"/retry", "").want(200)
			w.requirePayoutEnds(payout, "completed")
			w.requirePosted(payoutPaid...)
			w.requireRailPaid(1)
			w.requireOpenTickets()
		},
		"callback": func(w *tenant, payout string) {
			w.asRail().reportSent(payout).want(204)
			w.asRail().reportSent(payout).want(204)
			w.requirePosted(payoutPaid...)
			w.requireOpenTickets()
		},
		"complete": func(w *tenant, payout string) {
			w.operator.post(payout+"/complete", `{"tx_hash":"`+newTxHash()+`"}`).want(200)
			w.requirePosted(payoutPaid...)
			w.requireOpenTickets()
			w.asRail().reportSent(payout).want(204)
			w.requireOpenTickets("payout_late_success")
		},
		"retry while frozen": func(w *tenant, payout string) {
			shared.adminCLI(w.t, "wallet", "freeze", fmt.Sprint(w.id), "USD", "Review")
			w.rail(`"mode":"ok"`)
			w.operator.post(payout+"/retry", "").want(200)
			w.requirePayoutEnds(payout, "rejected")
			w.requireRailPaid(0)
		},
		"retry on another rail": func(w *tenant, payout string) {
			shared.sql(w.t, "UPDATE payouts SET rail = 'earlier.example' WHERE workspace_id = $1", w.id)
			w.rail(`"mode":"ok"`)
			w.operator.post(payout+"/retry", "").want(200)
			eventually(w.t, "it is back with the operator", func() bool { return w.operator.post(payout+"/retry", "").status == 200 })
			w.requireWallet("49.00", "51.00")
			w.requireRailPaid(0)
		},
		"a wrong rejection": func(w *tenant, payout string) {
			w.operator.post(payout+"/reject", "").invalid("not_sent", "approved")
			w.operator.post(payout+"/reject", `{"not_sent":true}`).want(200)
			w.asRail().reportSent(payout).want(204)
			w.asRail().reportSent(payout).want(204)
			w.requirePosted(payoutRejected...)
			w.requireOpenTickets("payout_late_success")
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := newTenant(t, "100.00")
			w.rail(`"mode":"unreachable"`)
			payout := w.approvedPayout()
			eventually(t, "a ticket opens", func() bool { return len(w.tickets()) > 0 })
			w.requireOpenTickets("payout_unknown")
			w.post(payout+"/cancel", "").refused(409, "payout.not_cancelable")
			w.requireWallet("49.00", "51.00")
			settle(w, payout)
		})
	}
}

func TestPayoutThatTheRailHasInHandCannotBeReleased(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "100.00")
	w.rail(`"mode":"async_ok","delay_ms":600000`)
	payout := w.approvedPayout()
	eventually(t, "the rail has promised it", func() bool {
		return len(shared.sql(t, "SELECT status FROM payouts WHERE workspace_id = $1 AND poll_until IS NOT NULL", w.id)) == 1
	})
	asked := data[partner.Payout](w.operator.post(payout+"/reject", `{"not_sent":true}`).want(200))
	assert.Equal(t, []any{partner.PayoutStatusProcessing, true}, []any{asked.Status, asked.Stopping})
	w.operator.post(payout+"/retry", "").refused(409, "payout.not_awaiting_operator")
	w.requireWallet("49.00", "51.00")

	w.asRail().reportSent(payout).want(204)
	assert.False(t, w.requirePayoutEnds(payout, "completed").Stopping)
	w.requirePosted(payoutPaid...)
	w.operator.post(payout+"/reject", "").refused(409, "payout.not_awaiting_operator")
}

func TestQuoteIsGoodOnceAndOnlyForWhatItPriced(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "500.00")
	ether := w.payoutWallet("eth", "ethereum", ethereumAddress)
	quote := func() (partner.PayoutQuote, string) {
		q := data[partner.PayoutQuote](w.post("/payout-quotes", payoutTo(ether, "50", "")).want(201))
		return q, `,"quote_uuid":"` + q.UUID.String() + `"`
	}
	q, withQuote := quote()
	assert.Equal(t, []string{"ETH", "0.0004", "0.75", "1.00", "0.0197"}, []string{q.Asset, q.Rate, q.RoutingFee, q.Fee, q.OutputAmount})
	w.post("/payouts", payoutTo(ether, "50", "")).refused(422, "payout.asset_not_accepted")
	w.post("/payouts", payoutTo(ether, "60", withQuote)).invalid("quote_uuid", "another")
	other := newTenant(t, "500.00")
	other.post("/payouts", payoutTo(other.payoutWallet("ETH", "ethereum", ethereumAddress), "50", withQuote)).refused(422, "payout.quote_expired")

	assert.Equal(t, map[int]int{201: 1, 422: 4}, statusCounts(atOnce(5, func(int) reply { return w.post("/payouts", payoutTo(ether, "50", withQuote)) })))
	payout := "/payouts/" + data[[]partner.Payout](w.get("/payouts"))[0].UUID.String()
	w.operator.post(payout+"/approve", "").want(200)
	assert.Equal(t, "0.0197", w.requirePayoutEnds(payout, "completed").OutputAmount)
	w.requirePosted(payoutPaid...)

	q, withQuote = quote()
	shared.sql(t, "UPDATE payout_quotes SET created_at = created_at - interval '60 seconds' WHERE uuid = $1", q.UUID)
	w.post("/payouts", payoutTo(ether, "50", withQuote)).refused(422, "payout.quote_expired")
	w.post("/payout-quotes", payoutTo(w.payoutWallet("DOGE", "ethereum", ethereumAddress), "50", "")).refused(422, "payout.no_route")
}

func TestPayoutRequestsThatAreRefused(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "50.99")
	w.savePayoutWallet("USDT", "tron", strings.Replace(tronAddress, "K", "L", 1)).invalid("address", "")
	w.savePayoutWallet("USDT", "ethereum", tronAddress).invalid("address", "")
	w.savePayoutWallet("USDT", "moon", tronAddress).invalid("network", "")
	tron := w.payoutWallet("USDT", "tron", tronAddress)
	assert.Equal(t, tron, data[[]partner.PayoutWallet](w.get("/payout-wallets"))[0].UUID)

	w.post("/payouts", payoutTo(tron, "50.00", "")).refused(402, "wallet.insufficient_balance")
	w.post("/payouts", payoutTo(tron, "9.99", "")).refused(422, "payout.amount_below_minimum")
	w.post("/payouts", strings.Replace(payoutTo(tron, "10", ""), "USD", "EUR", 1)).refused(422, "payout.asset_not_accepted")
	w.post("/payouts", payoutTo(w.payoutWallet("USDT", "polygon", ethereumAddress), "10", "")).refused(422, "payout.asset_not_accepted")
	newTenant(t, "100.00").post("/payouts", payoutTo(tron, "10", "")).refused(422, "payout.wallet_not_found")

	pending := payoutPath(w.post("/payouts", payoutTo(tron, "10", "")))
	shared.adminCLI(t, "wallet", "freeze", fmt.Sprint(w.id), "USD", "Review")
	w.post("/payouts", payoutTo(tron, "10", "")).refused(409, "wallet.frozen")
	w.operator.post(pending+"/approve", "").refused(409, "wallet.frozen")
	shared.adminCLI(t, "payout-wallets", "remove", fmt.Sprint(w.id), tron.String())
	w.post("/payouts", payoutTo(tron, "10", "")).refused(422, "payout.wallet_not_found")
	w.requirePosted("withdrawal_held 11.00 available>held")
	assert.Contains(t, w.operator.post(pending+"/approve", "").refused(409, "payout.not_approvable").Message, "removed")
	w.operator.post(w.adminPath("/suspend"), "").want(200)
	assert.Contains(t, w.operator.post(pending+"/approve", "").refused(409, "payout.not_approvable").Message, "suspended")
}

func TestRailThatIsDownIsNotStoredUnderTheKey(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	for path, body := range map[string]string{
		"/invoices": `{"amount":"10","currency":"USD"}`, "/payout-quotes": payoutTo(w.payoutWallet("TRX", "tron", tronAddress), "50", ""),
	} {
		key := "X-Idempotency-Key: " + path
		for _, mode := range []string{"error5xx", "bad_signature", "unreachable"} {
			w.rail(`"mode":"` + mode + `"`)
			w.post(path, body, key).refused(502, "api.upstream_unavailable")
		}
		w.rail(`"mode":"ok"`)
		assert.False(t, w.post(path, body, key).want(201).replayed())
		w.rail(`"mode":"unreachable"`)
		assert.True(t, w.post(path, body, key).want(201).replayed(), "a replay needs no rail")
	}
	assert.Len(t, data[[]partner.Invoice](w.get("/invoices")), 1)
}
