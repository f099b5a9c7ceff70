package contracttests

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/httpapi"
	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/core/billing"
	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

const (
	issuePremium = `{"card_product_id":3,"initial_topup_amount":"10"}`
	charge       = "subscription_charge 20.00 available>revenue"
)

func (w *tenant) subscribe(more string) reply {
	w.t.Helper()
	return w.operator.post(w.adminPath("/subscriptions"), `{"product_code":"premium"`+more+`}`)
}

func (w *tenant) subscription() partner.Subscription {
	w.t.Helper()
	return data[[]partner.Subscription](w.get("/subscriptions"))[0]
}

// age moves the workspace's subscriptions into the past, as if that much time had gone by.
func (w *tenant) age(interval string) {
	w.t.Helper()
	w.deployment.sql(w.t, `UPDATE subscriptions SET started_at = started_at - $2::interval, next_charge_at = next_charge_at - $2::interval
		WHERE workspace_id = $1`, w.id, interval)
}

func TestSubscriptionOpensItsProductsWhileItIsPaid(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "35.00")
	available := func() bool { return data[[]partner.CardProduct](w.get("/card-products"))[2].Available }
	started := data[admin.Subscription](w.subscribe("").want(201))
	w.requirePosted(charge)
	assert.Equal(t, started.UUID, *data[[]partner.Transaction](w.get("/transactions?reference_type=Subscription"))[0].ReferenceUUID)
	w.subscribe("").refused(409, "subscription.exists")
	assert.True(t, available())
	card := cardOf(w.completed(w.post("/cards", issuePremium)))
	w.newPairs()

	w.age("32 days")
	eventually(t, "it is past due", func() bool { return w.subscription().Status == "past_due" })
	assert.WithinDuration(t, time.Now().Add(24*time.Hour), w.subscription().NextChargeAt.Time, 5*time.Minute)
	assert.False(t, available())
	w.deposit("10.00")
	w.post("/cards", issuePremium).refused(422, "card.product_unavailable")
	w.newPairs()

	w.age("100 days") // The months that passed wholly unpaid are not owed.
	w.deposit("90.00")
	w.requirePosted("usdt_deposit 90.00 pool>available", charge)
	assert.EqualValues(t, "active", w.subscription().Status)
	w.requireWallet("85.00", "0.00")
	assert.True(t, w.subscription().PaidUntil.After(time.Now()))

	cancel := w.adminPath("/subscriptions/" + started.UUID.String() + "/cancel")
	assert.Nil(t, data[admin.Subscription](w.operator.post(cancel, "")).NextChargeAt)
	w.operator.post(cancel, "").refused(409, "subscription.canceled")
	w.post("/cards", issuePremium).refused(422, "card.product_unavailable")
	w.completed(w.topUp(card, "5.00"))
	w.subscribe("").want(201)
}

func TestThirtyFirstOfJanuaryIsFollowedByTheLastDayOfFebruary(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	start := time.Date(time.Now().UTC().AddDate(0, -4, 0).Year(), 1, 31, 12, 0, 0, 0, time.UTC)
	w.subscribe(`,"started_at":"` + start.Format(time.RFC3339) + `"`).want(201)
	rows := w.rowsAfter(2)
	endOfFebruary := time.Date(start.Year(), 3, 0, 0, 0, 0, 0, time.UTC).Format("01-02")
	for i, day := range []string{"01-31", endOfFebruary, "03-31", "04-30"} {
		assert.Equal(t, fmt.Sprintf("premium, from %d-%s", start.Year(), day), *rows[2*i].Description)
	}
	newTenant(t, "30.00").subscribe(`,"started_at":"`+start.Format(time.RFC3339)+`"`).refused(402, "wallet.insufficient_balance")
	w.subscribe(`,"started_at":"2099-01-01T00:00:00Z"`).invalid("started_at", "last two years")
	w.operator.post(w.adminPath("/subscriptions"), `{"product_code":"nope"}`).invalid("product_code", "no subscription product")
	w.operator.send("PATCH", "/card-products/3", `{"required_subscription_product_code":"nope"}`).invalid("required_subscription_product_code", "no subscription product")
}

func TestReplicasRunningTheScheduleChargeOnce(t *testing.T) {
	t.Parallel()
	d := isolated(t, "--schedule-interval=100ms")
	d.replica(t, "--schedule-interval=100ms")
	// One replica queues each run, so two more stand in for runs that overlap.
	stores := atOnce(2, func(int) *postgres.Store {
		store, err := postgres.Open(t.Context(), postgres.Config{URL: d.databaseURL, Render: httpapi.RenderEvent})
		assert.NoError(t, err)
		t.Cleanup(func() { assert.NoError(t, store.Close()) })
		return store
	})
	for round := range 6 {
		w := d.newTenant(t, "100.00")
		w.subscribe("").want(201)
		w.age("32 days")
		if round > 0 {
			for _, err := range atOnce(4, func(i int) error { return billing.ChargeDue(t.Context(), stores[i%2], stores[i%2]) }) {
				require.NoError(t, err)
			}
		}
		eventually(t, "it is charged", func() bool { return w.subscription().PaidUntil.After(time.Now()) })
		defer w.requirePosted(charge, charge)
	}
}
