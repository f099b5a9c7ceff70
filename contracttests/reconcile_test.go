package contracttests

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
)

func (w *tenant) reconcile() admin.Reconciliation {
	w.t.Helper()
	run := data[admin.Reconciliation](w.operator.post("/reconciliations", fmt.Sprintf(`{"workspace_id":%d}`, w.id)).want(202))
	eventually(w.t, "the run ends", func() bool {
		run = data[admin.Reconciliation](w.operator.get("/reconciliations/" + run.UUID.String()))
		return run.FinishedAt != nil
	})
	return run
}

func TestPlantedDifferenceIsFoundAndFixedByAnAdjustment(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card, closed := w.activeCard("120.00"), w.activeCard("20.00")
	w.completed(w.post(closed+"/close", ""))
	w.put("/sandbox"+card+"/supplier-balance", `{"balance":"100"}`).want(200)
	w.newPairs()

	for range 2 {
		run := w.reconcile()
		assert.Equal(t, []any{admin.ReconciliationStatusDifferences, int64(1), int64(2), w.seenRows}, []any{run.Status, run.Differences, run.CardsChecked, run.RowsChecked})
	}
	w.requireOpenTickets("card_mismatch")
	w.requirePosted()
	assert.Nil(t, w.wallet().LastReconciledAt)
	ticket := w.tickets()[0]
	assert.Equal(t, []string{"active, 118.00 USD", "active, 100.00 USD"}, []string{ticket.Details["ours"], ticket.Details["supplier"]})
	printed, code := cardstock(nil, "admin", "--admin-url", shared.adminURL, "--admin-token", shared.adminToken, "reconcile", "--workspace", fmt.Sprint(w.id))
	assert.Equal(t, 1, code, printed)

	w.adjust("/tickets/"+ticket.UUID.String(), card, "remove", "18.00").want(201)
	w.requirePosted("card_reconcile_adjustment 18.00 card>pool")
	w.requireCard(card, "100.00", "0.00")
	printed = shared.adminCLI(t, "reconcile", "--workspace", fmt.Sprint(w.id))
	assert.Regexp(t, `STATUS +clean`, printed)
	assert.NotContains(t, printed, "\r", "progress is for terminals alone")
	assert.NotNil(t, w.wallet().LastReconciledAt)
	assert.Contains(t, w.auditedActions(), "reconciliation.start")
}

func TestReconciliationFindsCardsThatOnlyOneSideHas(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	w.holdSupplier()
	lost := w.issue("20.00").order()
	w.awaitStatus(lost, "awaiting_platform")
	w.asSupplier().send("POST", "/operations", "", strings.Replace(issuedCard, "KEY", keyOf(lost), 1)).want(204)
	w.awaitStatus(w.issue("20.00").order(), "awaiting_platform") // Under way, so no difference.
	w.supplier(`"mode":"ok"`)
	w.atSupplier().send("POST", "/cards", unique(), `{"reference":"019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17","bin":"411111","amount":"5.00","currency":"USD"}`).want(200)

	run := w.reconcile()
	assert.Equal(t, []int64{2, 1}, []int64{run.Differences, run.CardsSkipped})
	var found []string
	for _, ticket := range w.tickets() {
		found = append(found, ticket.Details["ours"]+" / "+ticket.Details["supplier"])
	}
	assert.ElementsMatch(t, []string{"active, 18.00 USD / no such card", "no such card / active, 5.00 USD"}, found)
}

func TestReconciliationBesideLiveSpendingFindsNothing(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("900.00")
	stop, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for range 2000 {
			select {
			case <-stop:
				return
			default:
				w.event(card, "settlement", "0.01", "")
			}
		}
	}()
	defer func() { close(stop); <-stopped }()
	for range 3 {
		assert.EqualValues(t, "clean", w.reconcile().Status)
	}
}

func TestDailyRunChecksTheBooksAndSaysWhatItCouldNotCheck(t *testing.T) {
	t.Parallel()
	d := isolated(t, "--schedule-interval=100ms")
	sound, damaged := d.newTenant(t, "10.00"), d.newTenant(t, "10.00")
	d.sql(t, "UPDATE wallets SET available = 1 WHERE workspace_id = $1", damaged.id)
	d.sql(t, "UPDATE workspaces SET created_at = created_at - interval '2 days'")
	var runs []admin.Reconciliation
	eventually(t, "the daily run ends", func() bool {
		runs = data[[]admin.Reconciliation](sound.operator.get("/reconciliations"))
		return len(runs) > 0 && runs[0].FinishedAt != nil
	})
	assert.Equal(t, []any{true, int64(3), int64(1)}, []any{runs[0].Scheduled, runs[0].WorkspacesDone, runs[0].Differences})
	assert.NotNil(t, sound.wallet().LastReconciledAt)
	assert.Nil(t, damaged.wallet().LastReconciledAt)
	damaged.requireOpenTickets("books_wrong")

	require.NoError(t, d.stop())
	d.supplierURL = "http://" + unusedAddress(t)
	cutOff := d.replica(t, "--schedule-interval=100ms")
	fresh := cutOff.newTenant(t, "10.00")
	assert.EqualValues(t, "incomplete", fresh.reconcile().Status)
	assert.Nil(t, fresh.wallet().LastReconciledAt)
	assert.Len(t, data[[]rawJSON](fresh.operator.get("/reconciliations")), 2, "the daily run is queued once")
}

func TestClosingACardDoesNotHideADifference(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	w.put("/sandbox"+card+"/supplier-balance", `{"balance":"10"}`).want(200)
	w.completed(w.post(card+"/close", ""))
	w.requireOpenTickets("card_mismatch")
	assert.Equal(t, "closed with 10.00", w.tickets()[0].Details["supplier"])
}

func TestOperatorClosesACardThatTheSupplierHasLost(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	w.supplier(`"mode":"not_found"`)
	w.requireOutcome(w.post(card+"/close", "").order(), "not_found")
	id, cardID := fmt.Sprint(w.id), strings.TrimPrefix(card, "/cards/")
	assert.Regexp(t, `STATUS +closed`, shared.adminCLI(t, "cards", "force-close", id, cardID))
	w.requirePosted("card_close_refund 100.00 card>available")
	w.operator.post(w.adminPath(card+"/force-close"), "").refused(409, "card.closed")
	assert.Len(t, adminJSON[[]rawJSON](t, shared, "transactions", id, "--card", cardID), 2)
}
