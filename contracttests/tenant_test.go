package contracttests

import (
	"crypto/rand"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

// tenant is a fresh workspace with a token that may do everything.
type tenant struct {
	caller

	deployment *deployment
	operator   caller
	id         int64
	seenRows   int64
}

func unique() string { return strings.ToLower(rand.Text()) }

func newTenant(t *testing.T, funds string) *tenant {
	t.Helper()
	return shared.newTenant(t, funds)
}

func (d *deployment) newTenant(t *testing.T, funds string) *tenant {
	t.Helper()
	w := &tenant{caller: d.as(t, ""), deployment: d, operator: d.operator(t)}
	created := w.operator.post("/workspaces", `{"slug":"`+unique()+`","name":"Test","base_currency":"USD"}`).want(201)
	w.id = data[admin.Workspace](created).ID
	w.token = *w.newToken(`"abilities":["*"],"rate_limit_per_minute":1000000`).Token
	if funds != "" {
		w.deposit(funds)
		w.newPairs()
	}
	return w
}

// adminPath is a path under the workspace, in the operator API.
func (w *tenant) adminPath(rest string) string { return fmt.Sprintf("/workspaces/%d%s", w.id, rest) }

func (w *tenant) newToken(fields string) admin.Token {
	w.t.Helper()
	return data[admin.Token](w.operator.post(w.adminPath("/tokens"), `{"name":"test",`+fields+`}`).want(201))
}

func (w *tenant) withToken(fields string) caller {
	w.t.Helper()
	return w.deployment.as(w.t, *w.newToken(fields).Token)
}

func (w *tenant) deposit(amount string) {
	w.t.Helper()
	w.operator.post(w.adminPath("/deposits"), `{"amount":"`+amount+`","currency":"USD","reference":"`+unique()+`"}`).want(201)
}

// supplier sets the simulator's behavior from the fields of its request.
func (w *tenant) supplier(fields string) {
	w.t.Helper()
	w.put("/sandbox/supplier", "{"+fields+"}").want(200)
}

// holdSupplier keeps orders from ending: the supplier promises an answer, and gives none within the test.
func (w *tenant) holdSupplier() {
	w.t.Helper()
	w.supplier(`"mode":"async_ok","delay_ms":600000`)
}

func (w *tenant) issue(amount string, headers ...string) reply {
	w.t.Helper()
	return w.post("/cards", `{"card_product_id":1,"initial_topup_amount":"`+amount+`"}`, headers...)
}

// activeCard issues a card, and returns its path.
func (w *tenant) activeCard(amount string) string {
	w.t.Helper()
	card := cardOf(w.completed(w.issue(amount)))
	w.newPairs()
	return card
}

func cardOf(o partner.Order) string { return "/cards/" + o.RelatedCardUUID.String() }

func (c caller) topUp(card, amount string, headers ...string) reply {
	c.t.Helper()
	return c.post(card+"/topup", `{"amount":"`+amount+`"}`, headers...)
}

func (w *tenant) card(path string) partner.Card {
	w.t.Helper()
	return data[partner.Card](w.get(path))
}

func (w *tenant) ended(o partner.Order) partner.Order {
	w.t.Helper()
	eventually(w.t, "the order ends", func() bool {
		o = data[partner.Order](w.get("/orders/" + o.UUID.String() + "?wait=30"))
		return o.Status == "completed" || o.Status == "failed"
	})
	return o
}

func (w *tenant) completed(accepted reply) partner.Order {
	w.t.Helper()
	return w.requireOutcome(accepted.order(), "completed")
}

// requireOutcome waits for "completed", or for a failure with the given reason.
func (w *tenant) requireOutcome(o partner.Order, outcome string) partner.Order {
	w.t.Helper()
	o = w.ended(o)
	got := string(o.Status)
	if o.FailureReason != nil {
		require.EqualValues(w.t, "failed", o.Status)
		got = *o.FailureReason
	}
	require.Equal(w.t, outcome, got)
	return o
}

func (w *tenant) statusOf(o partner.Order) string {
	w.t.Helper()
	return string(data[partner.Order](w.get("/orders/" + o.UUID.String())).Status)
}

func (w *tenant) awaitStatus(o partner.Order, status string) {
	w.t.Helper()
	eventually(w.t, "the order is "+status, func() bool { return w.statusOf(o) == status })
}

func (w *tenant) wallet() partner.CurrencyWallet {
	w.t.Helper()
	for _, wallet := range data[partner.Wallet](w.get("/wallet")).Wallets {
		if wallet.Currency == "USD" {
			return wallet
		}
	}
	require.Fail(w.t, "the workspace has no USD wallet")
	return partner.CurrencyWallet{}
}

func (w *tenant) requireWallet(available, held string) {
	w.t.Helper()
	wallet := w.wallet()
	require.Equal(w.t, "available "+available+", held "+held, "available "+wallet.Available+", held "+wallet.HeldBalance)
}

// rowsAfter follows after_id to the end of the ledger.
func (w *tenant) rowsAfter(id int64) (rows []partner.Transaction) {
	w.t.Helper()
	for {
		page := data[[]partner.Transaction](w.get(fmt.Sprintf("/transactions?per_page=100&after_id=%d", id)))
		if len(page) == 0 {
			return rows
		}
		rows, id = append(rows, page...), page[len(page)-1].ID
	}
}

// newPairs returns the pairs posted since it was last called, as "reason amount from>to".
func (w *tenant) newPairs() (pairs []string) {
	w.t.Helper()
	short := strings.NewReplacer("wallet.", "", "platform.", "", "card.held", "card")
	rows := w.rowsAfter(w.seenRows)
	for i := 0; i < len(rows); i += 2 {
		credit, debit := rows[i], rows[i+1]
		require.Equal(w.t, []any{w.seenRows + 1, 2, 1}, []any{credit.ID, credit.Direction, debit.Direction})
		require.Equal(w.t, []any{credit.TxnGroupID, credit.Amount, credit.ReasonCode}, []any{debit.TxnGroupID, debit.Amount, debit.ReasonCode})
		pairs = append(pairs, fmt.Sprintf("%s %s %s", credit.ReasonCode, credit.Amount, short.Replace(*credit.AccountCode+">"+*debit.AccountCode)))
		w.seenRows = debit.ID
		produced.Store(string(credit.ReasonCode), true)
	}
	return pairs
}

func (w *tenant) requirePosted(pairs ...string) {
	w.t.Helper()
	require.Equal(w.t, pairs, w.newPairs())
}

func (w *tenant) requireOpenTickets(kinds ...string) {
	w.t.Helper()
	require.ElementsMatch(w.t, kinds, w.openTickets())
}

func (w *tenant) openTickets() []string {
	w.t.Helper()
	var kinds []string
	for _, t := range w.tickets() {
		kinds = append(kinds, t.Kind)
	}
	return kinds
}

// tickets returns the open ones, newest first.
func (w *tenant) tickets() []admin.Ticket {
	w.t.Helper()
	return data[[]admin.Ticket](w.operator.get(fmt.Sprintf("/tickets?status=open&workspace_id=%d", w.id)))
}
