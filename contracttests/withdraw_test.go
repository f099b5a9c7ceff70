package contracttests

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (c caller) withdraw(card, amount string, headers ...string) reply {
	c.t.Helper()
	return c.post(card+"/withdraw", `{"amount":"`+amount+`"}`, headers...)
}

// requireAgreed reconciles the workspace, which also verifies its books.
func (w *tenant) requireAgreed() {
	w.t.Helper()
	w.supplier(`"mode":"ok"`)
	run := w.reconcile()
	require.Equal(w.t, "0 skipped, 0 differ", fmt.Sprintf("%d skipped, %d differ", run.CardsSkipped, run.Differences))
}

func TestWithdrawalMovesMoneyToTheWalletWithNoFee(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	o := w.completed(w.withdraw(card, "40.00", key))
	assert.Equal(t, []any{partner.OrderTypeWithdrawCard, "0.00", "40.00"}, []any{o.Type, o.HeldAmount, *o.Amount})
	assert.True(t, w.withdraw(card, "40.00", key).want(202).replayed())
	w.requirePosted("card_withdrawal 40.00 card>available")
	w.requireWallet("938.00", "0.00")
	w.requireCard(card, "60.00", "0.00")
	assert.Equal(t, []string{"order.completed", "card.updated"}, lastOf(w.eventTypes(), 2))

	w.completed(w.post(card+"/freeze", ""))
	w.completed(w.withdraw(card, "60.00"))
	w.requireAgreed()
}

func lastOf[T any](values []T, n int) []T { return values[max(0, len(values)-n):] }

func TestWithdrawalCannotBeSpentOnceAccepted(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	w.holdSupplier()
	replies := atOnce(10, func(int) reply { return w.withdraw(card, "30.00") })
	assert.Equal(t, map[int]int{202: 3, 402: 7}, statusCounts(replies))
	assert.Equal(t, "10.00", w.card(card).Available)
	w.requireWallet("898.00", "0.00")
	w.event(card, "authorization", "10.01", "a").is("insufficient_funds")
	w.event(card, "authorization", "10.00", "b").is("pending")
}

func TestWithdrawalFreesNothingPendingOrUnderReview(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	w.event(card, "authorization", "30.00", "a").is("pending")
	w.event(card, "refund", "500.00", "").is("settled")
	shown := w.card(card)
	require.Equal(t, []string{"570.00", "400.00"}, []string{shown.Available, shown.UnderReview})
	w.newPairs()

	w.withdraw(card, "170.01").refused(402, "card.insufficient_balance")
	w.withdraw(card, "0.001").invalid("amount", "decimal")
	w.requirePosted()
	w.completed(w.withdraw(card, "170.00"))
	w.withdraw(card, "0.01").refused(402, "card.insufficient_balance")
}

func TestChargeForcedDuringAWithdrawalIsReserved(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "102.00")
	card := w.activeCard("102.00")
	w.supplier(`"mode":"unreachable"`)
	o := w.withdraw(card, "100.00").order()
	w.awaitStatus(o, "awaiting_platform")
	w.event(card, "settlement", "80.00", "").is("settled")
	w.requireUsable("0.00", "0.00")

	// The supplier has not taken the charge off the card yet, so it pays the withdrawal out.
	w.put("/sandbox"+card+"/supplier-balance", `{"balance":"100.00"}`).want(200)
	w.supplier(`"mode":"ok"`)
	w.operator.post("/orders/"+o.UUID.String()+"/retry", "").want(202)
	w.requireOutcome(o, "completed")
	w.requireCard(card, "-80.00", "0.00")
	w.requireUsable("20.00", "80.00")
}

func TestWithdrawalAndReplacementUnderEachSupplierFault(t *testing.T) {
	t.Parallel()
	for behavior, outcome := range map[string]string{
		`"mode":"error5xx","times":1`: "completed", `"mode":"lost_reply"`: "completed", `"mode":"async_ok"`: "completed",
		`"mode":"async_ok","delay_ms":100`: "completed", `"mode":"error5xx"`: "supplier5xx", `"mode":"network"`: "network",
		`"mode":"bad_signature"`: "signature", `"mode":"reject"`: "business4xx", `"mode":"not_found"`: "not_found",
		`"mode":"async_fail","delay_ms":100`: "async_issue_failed",
	} {
		t.Run(behavior, func(t *testing.T) {
			t.Parallel()
			w := newTenant(t, "102.00")
			card := w.activeCard("102.00")
			w.supplier(behavior)
			w.requireOutcome(w.withdraw(card, "40.00").order(), outcome)
			w.supplier(behavior)
			next := cardOf(w.requireOutcome(w.replace(card, "lost").order(), outcome))
			if outcome == "completed" {
				w.requireWallet("40.00", "0.00")
				w.requireCard(next, "60.00", "0.00")
			} else {
				w.requirePosted()
				old := w.card(card)
				assert.Equal(t, []any{"100.00", true, (*uuid.UUID)(nil)}, []any{old.Available, old.Blocked, old.ReplacedByUUID})
				assert.EqualValues(t, "failed", w.card(next).Status)
			}
			w.requireAgreed()
		})
	}
}

func TestRiskFreezeStopsWithdrawalsAndReplacements(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	w.supplier(`"mode":"unreachable"`)
	ahead := w.topUp(card, "10.00").order()
	behind := w.withdraw(card, "50.00").order()
	w.awaitStatus(ahead, "awaiting_platform")
	for i := 0; w.card(card).Status != "frozen"; i++ {
		w.event(card, "authorization", "999.00", fmt.Sprint(i)).is("insufficient_funds")
	}
	w.withdraw(card, "1.00").refused(409, "card.frozen_by_risk")
	w.replace(card, "other").refused(409, "card.frozen_by_risk")
	w.requireOutcome(behind, "preempted_by_risk")

	w.supplier(`"mode":"ok"`)
	w.operator.post("/orders/"+ahead.UUID.String()+"/retry", "").want(202)
	w.requireOutcome(ahead, "completed")
	assert.Equal(t, "110.00", w.card(card).Available)
}

func TestSupplierOfTheFirstReleaseHasNoOptionalAbilities(t *testing.T) {
	t.Parallel()
	w := isolated(t, "--schedule-interval=1s", "--supplier-url", scriptedSupplier(t, func(_ string, r *http.Request) (int, string) {
		switch {
		case strings.HasSuffix(r.URL.Path, "/secrets"):
			return 200, `{"number":"4111110000001234","cvv":"123","expiry_month":7,"expiry_year":2099}`
		case r.Method == http.MethodGet:
			return 200, `{"id":"c","reference":"` + uuid.NewString() + `","status":"active","balance":"18.00","currency":"USD","last4":"1234"}`
		}
		body, err := io.ReadAll(r.Body)
		assert.NoError(t, err)
		assert.NotRegexp(t, `cardholder|replaces`, string(body))
		return 200, issuedCard
	})).newTenant(t, "100.00")
	product := data[[]partner.CardProduct](w.get("/card-products"))[0]
	assert.False(t, product.SupportsWithdrawal || product.SupportsReplacement || product.SupportsCardholders)

	card := w.activeCard("20.00")
	w.withdraw(card, "1.00").refused(422, "card.not_supported")
	w.replace(card, "lost").refused(422, "card.not_supported")
	w.orderCard(`"cardholder_uuid":"`+w.holder("").UUID.String()+`"`).refused(422, "card.not_supported")
	w.requirePosted()

	eventually(t, "the expiry is read from the card's secrets", func() bool { return w.card(card).ExpiryYear != nil })
	assert.Equal(t, []int{7, 2099}, []int{*w.card(card).ExpiryMonth, *w.card(card).ExpiryYear})
}

func TestSupplierThatWasNeverReachedStopsOnlyWhatNeedsAnAbility(t *testing.T) {
	t.Parallel()
	target, err := url.Parse(startSimulator(t, t.TempDir()).serving("the simulator"))
	require.NoError(t, err)
	var answers atomic.Bool
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/abilities" && !answers.Load() {
			w.WriteHeader(http.StatusServiceUnavailable)
			return
		}
		httputil.NewSingleHostReverseProxy(target).ServeHTTP(w, r)
	}))
	t.Cleanup(proxy.Close)
	w := isolated(t, "--supplier-url="+proxy.URL).demo(t)
	card := w.activeCard("20.00")
	w.withdraw(card, "1.00", key).refused(502, "api.upstream_unavailable")

	answers.Store(true)
	eventually(t, "the same key works", func() bool { return w.withdraw(card, "1.00", key).status == 202 })
}

func TestOrderSaysWhatTheSupplierObjectedTo(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	for behavior, detail := range map[string]string{
		`"mode":"reject","field":"billing_address.line1"`: "The supplier refused the order, because of billing_address.line1.",
		`"mode":"async_fail","field":"amount"`:            "The supplier refused the order, because of amount.",
		`"mode":"reject","field":"` + cardNumber + `"`:    "The supplier refused the order, and gave no reason.",
		`"mode":"not_found"`:                              "The supplier does not have the card.",
	} {
		w.supplier(behavior)
		assert.Equal(t, &detail, w.ended(w.topUp(card, "10.00").order()).FailureDetail)
	}
	w.supplier(`"mode":"ok"`)
	w.put("/sandbox"+card+"/supplier-balance", `{"balance":"5.00"}`).want(200)
	assert.Contains(t, *w.ended(w.withdraw(card, "10.00").order()).FailureDetail, "does not hold enough money")
	assert.Nil(t, w.completed(w.withdraw(card, "5.00")).FailureDetail)
}

func TestOperatorSeesWhatAStuckWithdrawalMoves(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "102.00")
	card := w.activeCard("102.00")
	w.supplier(`"mode":"unreachable"`)
	o := w.withdraw(card, "40.00").order()
	w.awaitStatus(o, "awaiting_platform")
	assert.Equal(t, new("40.00"), data[admin.Order](w.operator.get("/orders/"+o.UUID.String())).Amount)
}
