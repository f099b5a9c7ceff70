package contracttests

import (
	"crypto/x509"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

// The workspaces in which a fixture has open work.
const (
	openOrdersSlug   = "open-orders"
	openPayoutsSlug  = "open-payouts"
	openWebhooksSlug = "open-webhooks"
	dueChoresSlug    = "due-chores"
)

func TestDataOfEveryReleaseOpensWhole(t *testing.T) {
	t.Parallel()
	files, err := os.ReadDir(fixtureDir)
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		release := strings.TrimSuffix(file.Name(), ".zip")
		t.Run(release, func(t *testing.T) {
			t.Parallel()
			r := restoreRelease(t, release)
			require.NotEmpty(t, r.Answers)
			if complaints := unexplained(r.drifts(t, r.Answers), correctedResults[release]); len(complaints) > 0 {
				t.Errorf("%d differences from the release's answers; see docs/compatibility.md:\n%s",
					len(complaints), strings.Join(complaints[:min(len(complaints), 200)], "\n"))
			}
			r.requireCardSecrets(t)
			r.requireBooksRight(t)

			r.finishOpenWork(t)
			r.requireBooksRight(t)
			require.NoError(t, r.checkLog())
		})
	}
}

func TestDataThatAnUpgradeDamagedIsNoticed(t *testing.T) {
	t.Parallel()
	r := unmigratedRelease(t, firstRelease)
	r.sql(t, "UPDATE cards SET label = 'Planted' WHERE label IS NOT NULL")
	r.upgrade(t)
	lists := slices.DeleteFunc(r.Answers, func(a recordedAnswer) bool { return !strings.HasPrefix(a.Path, "/cards?page") })
	assert.Regexp(t, `cards: GET \S+ data\S+label was "Travel", and is now "Planted"`, unexplained(r.drifts(t, lists), nil))
}

func (r *restored) drifts(t *testing.T, answers []recordedAnswer) (drifts []drift) {
	t.Helper()
	for _, a := range answers {
		drifts = append(drifts, a.driftsTo(r.ask(t, a))...)
	}
	return drifts
}

// requireCardSecrets stands apart from the recorded answers, since no two encryptions are alike.
func (r *restored) requireCardSecrets(t *testing.T) {
	t.Helper()
	key, err := x509.ParsePKCS1PrivateKey(r.CardSecrets.PrivateKey)
	require.NoError(t, err)
	secrets := data[partner.CardSecrets](r.tenant(t, r.CardSecrets.Workspace).get(r.CardSecrets.Card + "/secrets"))
	require.Equal(t, r.CardSecrets.Number, openSecrets(t, secrets, key))
}

func (r *restored) finishOpenWork(t *testing.T) {
	orders, payouts, chores := r.tenant(t, openOrdersSlug), r.tenant(t, openPayoutsSlug), r.tenant(t, dueChoresSlug)
	hooked := r.tenant(t, openWebhooksSlug)
	const pendingDeliveries = "SELECT event_uuid::text FROM webhook_deliveries WHERE status = 'pending' AND workspace_id = $1"
	owed := r.sql(t, pendingDeliveries, hooked.id)
	require.NotEmpty(t, owed)
	waitingOrders := walk[admin.Order](orders.operator, fmt.Sprintf("/orders?workspace_id=%d&", orders.id), 100)
	waitingPayouts := walk[admin.Payout](payouts.operator, fmt.Sprintf("/payouts?workspace_id=%d&", payouts.id), 100)
	require.NotEmpty(t, waitingOrders)
	require.NotEmpty(t, waitingPayouts)

	hooks := r.startWorkers(t)

	// What the release left to an operator gets one. The rest must end by itself.
	for _, ticket := range orders.tickets() {
		require.NotNil(t, ticket.OrderUUID, ticket.Kind)
		orders.operator.post("/orders/"+ticket.OrderUUID.String()+"/retry", "").want(202)
	}
	for _, ticket := range payouts.tickets() {
		require.NotNil(t, ticket.PayoutUUID, ticket.Kind)
		payouts.operator.post("/payouts/"+ticket.PayoutUUID.String()+"/retry", "").want(200)
	}
	for _, p := range waitingPayouts {
		switch path := "/payouts/" + p.UUID.String(); {
		case p.Status == "pending":
			payouts.operator.post(path+"/approve", "").want(200)
		case text(p.Reference) == "by-hand":
			payouts.operator.post(path+"/complete", `{"tx_hash":"`+newTxHash()+`"}`).want(200)
		}
	}

	for _, o := range waitingOrders {
		orders.requireOutcome(partner.Order{UUID: o.UUID}, "completed")
	}
	for _, p := range waitingPayouts {
		payouts.requirePayoutEnds("/payouts/"+p.UUID.String(), "completed")
	}
	payouts.requireRailPaid(len(waitingPayouts) - 1) // Each once, but for the one that was sent by hand.
	for _, w := range []*tenant{orders, payouts} {
		assert.Equal(t, "0.00", w.wallet().HeldBalance)
		w.requireOpenTickets()
	}

	eventually(t, "the chores are done", func() bool {
		card := data[[]partner.Card](chores.get("/cards"))[0]
		invoice := data[[]partner.Invoice](chores.get("/invoices"))[0]
		return card.PendingAmount == "0.00" && invoice.Status == "expired" && chores.subscription().NextChargeAt.After(time.Now())
	})
	assert.Contains(t, chores.newPairs(), charge)
	eventually(t, "no job or reconciliation is left", func() bool {
		return len(r.sql(t, `SELECT 'job' FROM river_job WHERE kind = 'job' AND finalized_at IS NULL
			UNION ALL SELECT 'run' FROM reconciliations WHERE finished_at IS NULL`)) == 0
	})
	assert.Empty(t, r.sql(t, "SELECT args::text FROM river_job WHERE kind = 'job' AND state <> 'completed'"), "no job was given up")
	assert.Empty(t, r.sql(t, pendingDeliveries, hooked.id))
	var delivered []string
	for _, got := range hooks.all() {
		delivered = append(delivered, got.header.Get("webhook-id"))
	}
	assert.Subset(t, delivered, owed)
	assert.EqualValues(t, "clean", orders.reconcile().Status, "the supplier applied each order once")
}
