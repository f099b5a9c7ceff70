package contracttests

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

func orderPath(o partner.Order) string { return "/orders/" + o.UUID.String() }

func (w *tenant) stuckTopUp() (card string, o partner.Order) {
	w.t.Helper()
	card = w.activeCard("120.00")
	w.supplier(`"mode":"unreachable"`)
	o = w.topUp(card, "100.00").order()
	w.awaitStatus(o, "awaiting_platform")
	w.newPairs()
	return card, o
}

func (w *tenant) auditedActions() (actions []string) {
	w.t.Helper()
	for _, entry := range data[[]admin.AuditEntry](w.operator.get(fmt.Sprintf("/audit-log?per_page=100&workspace_id=%d", w.id))) {
		actions = append(actions, entry.Action)
	}
	return actions
}

func TestOperatorsPageThroughEveryWorkspacesOrders(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	tenants := []*tenant{d.newTenant(t, "1000.00"), d.newTenant(t, "1000.00")}
	var placed, listed []uuid.UUID
	for _, i := range []int{0, 1, 1, 1, 1, 0, 1} {
		placed = append(placed, data[partner.Order](tenants[i].post("/cards", `{"card_product_id":1,"initial_topup_amount":"20.00"}`)).UUID)
	}
	for page := 1; page <= 5; page++ {
		for _, o := range data[[]admin.Order](d.operator(t).get(fmt.Sprintf("/orders?type=issue_card&per_page=2&page=%d", page))) {
			listed = append(listed, o.UUID)
		}
	}
	slices.Reverse(placed)
	assert.Equal(t, placed, listed)
}

func TestRetryOfAStuckOrder(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card, o := w.stuckTopUp()
	waiting := data[[]admin.Order](w.operator.get(fmt.Sprintf("/orders?status=awaiting_platform&workspace_id=%d", w.id)))
	require.Len(t, waiting, 1)
	assert.Equal(t, []any{3, "network", w.tickets()[0].UUID}, []any{waiting[0].Attempts, *waiting[0].LastFault, *waiting[0].TicketUUID})
	w.operator.post("/tickets/"+waiting[0].TicketUUID.String()+"/resolve", `{"note":"x"}`).refused(409, "ticket.cause_remains")

	w.operator.post(orderPath(o)+"/retry", "").want(202)
	w.awaitStatus(o, "awaiting_platform")
	w.requireOpenTickets("outcome_unknown")

	w.supplier(`"mode":"ok"`)
	w.operator.post(orderPath(o)+"/retry", "").want(202)
	w.requireOutcome(o, "completed")
	w.requirePosted("held_capture 100.00 held>card", "card_topup_fee 6.00 held>revenue")
	w.requireCard(card, "218.00", "0.00")
	w.requireOpenTickets()
	for _, action := range []string{"/retry", "/refund-close"} {
		w.operator.post(orderPath(o)+action, "").refused(409, "order.not_awaiting_platform")
		w.operator.post("/orders/019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17"+action, "").refused(404, "order.not_found")
	}
}

func TestRefundCloseReleasesTheHoldAndVoidsTheKey(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card, o := w.stuckTopUp()
	w.operator.post(orderPath(o)+"/refund-close", "").want(200)
	w.requireOutcome(o, "admin_refund_close")
	w.requirePosted("held_release_admin 106.00 held>available")
	w.requireWallet("880.00", "0.00")

	w.supplier(`"mode":"ok"`)
	eventually(t, "the key is voided", func() bool {
		return strings.Contains(string(w.atSupplier().send("GET", "/operations/"+keyOf(o), "", "").body), "voided")
	})
	w.completed(w.topUp(card, "10.00"))
	w.requireOpenTickets()
}

func TestRefundCloseOfAnOrderThatWasAppliedGetsATicket(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	_, o := w.stuckTopUp()
	w.supplier(`"mode":"ok"`)
	supplierID := shared.sql(t, "SELECT supplier_id FROM cards WHERE workspace_id = $1", w.id)[0]
	w.atSupplier().send("POST", "/cards/"+supplierID+"/topup", keyOf(o), `{"amount":"100.00","currency":"USD"}`).want(200)

	w.operator.post(orderPath(o)+"/refund-close", "").want(200)
	eventually(t, "a ticket opens", func() bool { return slices.Contains(w.openTickets(), "late_success") })
	w.requirePosted("held_release_admin 106.00 held>available")
}

func TestTwoSuccessesAndARefundCloseAtOnceEndTheHoldOnce(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("120.00")
	w.holdSupplier()
	for round := range 6 {
		o := w.topUp(card, "100.00").order()
		w.awaitStatus(o, "awaiting_platform")
		w.newPairs()
		closer := round % 3
		replies := atOnce(3, func(i int) reply {
			if i == closer {
				return w.operator.post(orderPath(o)+"/refund-close", "")
			}
			return w.asSupplier().report(o, "applied")
		})
		if replies[closer].status == 200 {
			w.requirePosted("held_release_admin 106.00 held>available")
		} else {
			replies[closer].refused(409, "order.not_awaiting_platform")
			w.requirePosted("held_capture 100.00 held>card", "card_topup_fee 6.00 held>revenue")
		}
	}
}

func (w *tenant) openTicket() (path string) {
	w.t.Helper()
	return "/tickets/" + data[admin.Ticket](w.operator.post(w.adminPath("/tickets"), `{"summary":"A mistake"}`).want(201)).UUID.String()
}

func (w *tenant) adjust(ticket, card, effect, amount string) reply {
	w.t.Helper()
	return w.operator.post(ticket+"/adjustments", fmt.Sprintf(`{"card_uuid":%q,"effect":%q,"amount":%q}`, strings.TrimPrefix(card, "/cards/"), effect, amount))
}

func TestAdjustmentsNeedAnOpenTicketWhoseNotesThePartnerNeverSees(t *testing.T) {
	t.Parallel()
	w, other := newTenant(t, "200.00"), newTenant(t, "")
	card, ticket := w.activeCard("102.00"), w.openTicket()
	w.adjust(ticket, card, "add", "5").want(201)
	w.adjust(ticket, card, "remove", "110").want(201)
	w.requireCard(card, "-5.00", "0.00")
	w.completed(w.post(card+"/close", ""))
	w.adjust(ticket, card, "add", "7").want(201)
	w.adjust(ticket, card, "add", "999999999999").invalid("amount", "12 digits")
	w.adjust(other.openTicket(), card, "add", "1").refused(404, "card.not_found")
	w.requirePosted(
		"card_reconcile_adjustment 5.00 pool>card", "card_reconcile_adjustment 110.00 card>pool",
		"card_post_close_clawback 5.00 available>card", "card_reconcile_adjustment 7.00 pool>available")
	w.requireWallet("100.00", "0.00")

	w.operator.post(ticket+"/notes", `{"note":"private one"}`).want(201)
	resolved := data[admin.Ticket](w.operator.post(ticket+"/resolve", `{"note":"private two"}`))
	assert.Equal(t, []string{"dev", "private two"}, []string{resolved.Notes[1].Operator, resolved.Notes[1].Text})
	w.operator.post(ticket+"/resolve", `{"note":"again"}`).refused(409, "ticket.resolved")
	w.adjust(ticket, card, "add", "1").refused(409, "ticket.resolved")

	row := data[[]partner.Transaction](w.get("/transactions?reference_type=Ticket"))[0]
	seen := w.get("/tickets/" + row.ReferenceUUID.String())
	assert.EqualValues(t, "resolved", data[partner.Ticket](seen).Status)
	assert.NotContains(t, string(seen.body), "private")
	other.get(ticket).refused(404, "ticket.not_found")
}

func TestReversals(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "200.00")
	card, ticket := w.activeCard("102.00"), w.openTicket()
	reverse := func(reason string) reply { return w.reverseLatest(ticket, reason) }
	w.event(card, "settlement", "30", "").want(200)
	w.newPairs()

	assert.Equal(t, map[int]int{201: 1, 409: 3}, statusCounts(atOnce(4, func(int) reply { return reverse("card_spend") })))
	reverse("card_issue_fee").want(201)
	w.operator.post(ticket+"/reversals", `{"transaction_id":7}`).refused(409, "transaction.already_reversed") // The fee's other row.
	for _, reason := range []string{"card_issue_held", "held_capture", "reversal"} {
		reverse(reason).refused(409, "transaction.not_reversible")
	}
	w.operator.post(ticket+"/reversals", `{"transaction_id":9223372036854775807}`).refused(404, "transaction.not_found")
	w.requirePosted("reversal 30.00 pool>card", "reversal 2.00 revenue>available")
	w.requireCard(card, "100.00", "0.00")
	w.requireWallet("100.00", "0.00")

	w.event(card, "settlement", "40", "").want(200)
	w.completed(w.post(card+"/close", ""))
	w.newPairs()
	reverse("card_close_refund").refused(409, "transaction.not_reversible")
	reverse("card_spend").want(201)
	reverse("usdt_deposit").want(201)
	w.requirePosted("reversal 40.00 pool>available", "reversal 200.00 available>pool")
	w.requireWallet("0.00", "0.00")
}

func TestRotatedTokenWorksThroughItsOverlap(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	first := w.newToken(`"abilities":["wallet.read"],"rate_limit_per_minute":7000`)
	rotate := func(token admin.Token, body string) reply {
		return w.operator.post(w.adminPath("/tokens/"+token.UUID.String()+"/rotate"), body)
	}
	second := data[admin.Token](rotate(first, "").want(201))
	assert.Equal(t, []any{first.Abilities, 7000, true}, []any{second.Abilities, second.RateLimitPerMinute, second.ExpiresAt == nil})
	shared.as(t, *first.Token).get("/wallet").want(200)
	listed := data[[]admin.Token](w.operator.get(w.adminPath("/tokens")))[1]
	assert.WithinDuration(t, time.Now().Add(time.Hour), listed.ExpiresAt.Time, time.Minute)

	third := data[admin.Token](rotate(second, `{"overlap_minutes":0}`))
	shared.as(t, *second.Token).get("/wallet").refused(401, "api.unauthenticated")
	shared.as(t, *third.Token).get("/wallet").want(200)
	rotate(first, "").refused(409, "token.not_active")
	rotate(second, "").refused(409, "token.not_active")
}

func TestRevenueByDay(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("120.00")
	w.completed(w.topUp(card, "100.00"))
	w.event(card, "authorization", "999", "").is("insufficient_funds")
	w.operator.post(w.openTicket()+"/reversals", `{"transaction_id":7}`).want(201)
	w.post("/sandbox/wallet/fund", `{"amount":"50","currency":"EUR"}`).want(200)
	w.completed(w.post("/cards", `{"card_product_id":2,"initial_topup_amount":"10"}`))

	rows := w.rowsAfter(0)
	today := rows[0].CreatedAt.UTC().Format(time.DateOnly)
	if rows[len(rows)-1].CreatedAt.UTC().Format(time.DateOnly) != today {
		t.Skip("midnight fell within the test")
	}
	query := fmt.Sprintf("/revenue?workspace_id=%d", w.id)
	assert.Equal(t, []admin.DailyRevenue{
		{Date: today, Currency: "EUR", Amount: "2.00", ByReason: map[string]string{"card_issue_fee": "2.00"}},
		{Date: today, Currency: "USD", Amount: "6.50", ByReason: map[string]string{
			"card_issue_fee": "2.00", "card_topup_fee": "6.00", "risk_penalty": "0.50", "reversal": "-2.00",
		}},
	}, data[[]admin.DailyRevenue](w.operator.get(query)))
	assert.Empty(t, data[[]rawJSON](w.operator.get(query+"&to=2020-01-01")))
	assert.NotEmpty(t, data[[]rawJSON](w.operator.get("/revenue")))
	w.operator.get("/revenue?from=2020-01-01").invalid("from", "366 days")
}

func TestEveryOperatorJobIsOnTheCommandLineAndInTheAuditLog(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	id := fmt.Sprint(w.id)
	run := func(args ...string) string { return shared.adminCLI(t, args...) }
	card, o := w.stuckTopUp()
	cardID := strings.TrimPrefix(card, "/cards/")

	assert.Contains(t, run("orders", "list", "--status=awaiting_platform", "--workspace", id), o.UUID.String())
	assert.Contains(t, run("tickets", "list", "--workspace", id), "outcome_unknown")
	run("orders", "retry", o.UUID.String())
	w.awaitStatus(o, "awaiting_platform")
	assert.Contains(t, run("orders", "refund-close", o.UUID.String()), "admin_refund_close")
	assert.Regexp(t, `LAST FAULT +network`, run("orders", "show", o.UUID.String()))

	ticket := adminJSON[admin.Ticket](t, shared, "tickets", "open", id, "Goodwill").UUID.String()
	assert.Regexp(t, `TO ACCOUNT +card.held`, run("adjust", ticket, cardID, "add", "1.50"))
	assert.Regexp(t, `7 +\S+ +card_issue_fee`, run("transactions", id, "--reference", cardID))
	assert.Regexp(t, `AMOUNT +2.00`, run("reverse", ticket, "7"))
	run("tickets", "note", ticket, "Asked for")
	run("tickets", "resolve", ticket, "Done")
	assert.Contains(t, run("tickets", "show", ticket), "Asked for")

	for range 10 {
		w.event(card, "authorization", "999", "").want(200)
	}
	assert.Contains(t, run("cards", "list", id, "--status=frozen"), cardID)
	run("cards", "lift-freeze", id, cardID)
	assert.Contains(t, run("wallet", "freeze", id, "USD", "Under review"), "Under review")
	run("wallet", "unfreeze", id, "USD")

	code := unique()
	run("subscription-products", "create", code, "Test", "5", "USD")
	run("subscription-products", "update", code, "--amount=6")
	assert.Regexp(t, code+` +Test +6.00`, run("subscription-products", "list"))
	subscription := adminJSON[admin.Subscription](t, shared, "subscriptions", "start", id, code)
	run("subscriptions", "cancel", id, subscription.UUID.String())
	assert.Contains(t, run("subscriptions", "list", id), "canceled")
	assert.Contains(t, run("revenue", "--workspace", id), "subscription_charge=6.00")
	assert.Contains(t, run("tokens", "rotate", id, w.newToken(anyAbility).UUID.String()), "cs_sk_")
	run("workspaces", "suspend", id)

	assert.Subset(t, w.auditedActions(), []string{
		"order.retry", "order.refund_close", "ticket.open", "adjustment.create", "reversal.create", "ticket.note", "ticket.resolve",
		"card.lift_freeze", "wallet.freeze", "wallet.unfreeze", "subscription.create", "subscription.cancel", "token.rotate", "workspace.suspend",
	})
}
