package stripe_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/supplier"
)

func TestARefundAndATopUpThatCrossBothRaiseTheLimit(t *testing.T) {
	w := issuedWorld(t)
	refund := encode(posted(w.transaction("r1", "refund", 300, nil)))
	w.stripe.plan(mishap{path: cardsPath, first: func() {
		assert.Equal(t, http.StatusOK, w.post("/events", refund, hookSecret, time.Now()).Code)
	}})
	w.expect(supplier.Applied, w.Send, w.call(order.TopUpCard, 5000))
	assert.EqualValues(t, 15300, w.stripe.limit())

	topUp := w.call(order.TopUpCard, 1000)
	w.stripe.plan(mishap{path: cardsPath, first: func() {
		_, err := w.Send(t.Context(), topUp)
		assert.NoError(t, err)
	}})
	w.deliver(posted(w.transaction("r2", "refund", 20, nil)))
	assert.EqualValues(t, 16320, w.stripe.limit())
}

func TestACorrectionRaisesTheLimitOnce(t *testing.T) {
	w := issuedWorld(t)
	w.deliver(posted(w.transaction("t", "capture", -4000, nil)))
	w.store.card().Balance.Minor += 2500
	for range 2 {
		require.NoError(t, w.Cover(t.Context(), *w.store.card()))
		assert.EqualValues(t, 12500, w.stripe.limit())
	}
	w.deliver(posted(w.transaction("r", "refund", 100, nil)))
	assert.EqualValues(t, 12600, w.stripe.limit())
}

func TestABackstopThatBlocksMoneyIsMended(t *testing.T) {
	w := issuedWorld(t)
	w.store.card().Balance.Minor += 2500
	w.deliver(w.updated(w.authorization("a", "closed", 12000, object{"amount": 12000, "reason": "spending_controls"})))
	assert.EqualValues(t, 12500, w.stripe.limit())
}

func TestAHistoryTooLongToAddUpLiftsTheBackstop(t *testing.T) {
	w := issuedWorld(t)
	for n := range 2000 {
		w.transaction(fmt.Sprint(n), "capture", -1, nil)
	}
	w.deliver(posted(w.transaction("r", "refund", 1, nil)))
	assert.EqualValues(t, 1_000_010_000, w.stripe.limit())
}
