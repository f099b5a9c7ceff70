package contracttests

import (
	"context"
	"errors"
	"io"
	"iter"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/client"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (c caller) goClient(through http.RoundTripper) *client.Client {
	api, err := client.New(c.url, c.token, client.WithHTTPClient(&http.Client{Transport: through}))
	require.NoError(c.t, err)
	return api
}

// runAsPartner runs a program with the variables that the guide names, and returns what it printed.
func (c caller) runAsPartner(dir, program string, args ...string) string {
	c.t.Helper()
	ctx, cancel := context.WithTimeout(c.t.Context(), 3*patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Env, cmd.WaitDelay = dir, append(os.Environ(), "CARDSTOCK_URL="+c.url, "CARDSTOCK_TOKEN="+c.token), time.Second
	printed, err := cmd.CombinedOutput()
	require.NoError(c.t, err, "%s", printed)
	return string(printed)
}

// firstAnswerLost lets the first request take effect, and loses its answer.
type firstAnswerLost struct {
	specChecker

	lost bool
}

func (f *firstAnswerLost) RoundTrip(r *http.Request) (*http.Response, error) {
	reply, err := f.specChecker.RoundTrip(r)
	if err != nil || f.lost {
		return reply, err
	}
	f.lost = true
	return nil, errors.Join(io.ErrUnexpectedEOF, reply.Body.Close())
}

func cardFor(amount string) partner.IssueCardRequest {
	return partner.IssueCardRequest{CardProductID: 1, InitialTopupAmount: amount}
}

func allOf[T any](t *testing.T, items iter.Seq2[T, error]) []T {
	t.Helper()
	all := []T{}
	for item, err := range items {
		require.NoError(t, err)
		all = append(all, item)
	}
	return all
}

func TestGoClientIssuesOnceThoughAnAnswerIsLost(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	api := w.goClient(&firstAnswerLost{specChecker: specChecker{t}})
	accepted, err := api.IssueCardWithResponse(t.Context(), nil, cardFor("120.00"))
	require.NoError(t, err)
	assert.Equal(t, "true", accepted.HTTPResponse.Header.Get("Idempotent-Replayed"))
	order, err := api.WaitForOrder(t.Context(), accepted.JSON202.Data)
	require.NoError(t, err)
	assert.Equal(t, partner.OrderStatusCompleted, order.Status)
	w.requireWallet("880.00", "0.00")

	export, err := api.ExportTransactionsWithResponse(t.Context(), nil)
	require.NoError(t, err)
	assert.Contains(t, string(export.Body), "120.00")
}

func TestGoClientErrorsAreTyped(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "100.00")
	api := w.goClient(specChecker{t})
	_, err := api.IssueCardWithResponse(t.Context(), nil, cardFor("500.00"))
	assert.Equal(t, "wallet.insufficient_balance", client.Code(err))

	_, err = api.IssueCardWithResponse(t.Context(), nil, cardFor("20.005"))
	var invalid *client.Error
	require.ErrorAs(t, err, &invalid)
	assert.Equal(t, []any{422, "initial_topup_amount", false}, []any{invalid.Status, invalid.Details[0].Field, invalid.Retryable()})
	assert.Regexp(t, `api.validation_failed: .* \(req_\w+\)`, err)

	w.supplier(`"mode":"reject"`)
	_, err = api.WaitForOrder(t.Context(), w.issue("20.00").order())
	var failed *client.OrderFailedError
	require.ErrorAs(t, err, &failed)
	assert.Equal(t, new("business4xx"), failed.Order.FailureReason)

	w.holdSupplier()
	held := w.issue("20.00").order()
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	last, err := api.WaitForOrder(ctx, held)
	require.ErrorIs(t, err, context.DeadlineExceeded)
	assert.Equal(t, held.UUID, last.UUID)

	// With no time to wait for the window, the refusal comes back.
	slow := w.withToken(`"abilities":["*"],"rate_limit_per_minute":1`)
	slow.get("/ping").want(200)
	ctx, cancel = context.WithTimeout(t.Context(), 20*time.Second)
	defer cancel()
	_, err = slow.goClient(specChecker{t}).PingWithResponse(ctx)
	var limited *client.Error
	require.ErrorAs(t, err, &limited)
	assert.Equal(t, "api.rate_limited", limited.Code)
	assert.Greater(t, limited.RetryAfter, 20*time.Second)
}

func TestGoClientWalksEveryPage(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	api, ctx := w.goClient(specChecker{t}), t.Context()
	for range 3 {
		w.activeCard("20.00")
	}
	before := data[[]partner.Card](w.get("/cards"))
	var walked []partner.Card
	for card, err := range api.Cards(ctx, partner.ListCardsParams{PerPage: new(2)}) {
		require.NoError(t, err)
		if walked = append(walked, card); len(walked) == 1 {
			w.activeCard("20.00") // It pushes the second card onto the second page.
		}
	}
	assert.Equal(t, before, walked)

	rows := w.rowsAfter(3)
	ledger := api.Transactions(ctx, partner.ListTransactionsParams{AfterID: new(int64(3)), PerPage: new(4)})
	for row, err := range ledger {
		require.NoError(t, err)
		assert.Equal(t, rows[0], row)
		break
	}
	assert.Equal(t, rows, allOf(t, ledger))
	assert.Equal(t, data[[]partner.Order](w.get("/orders")), allOf(t, api.Orders(ctx, partner.ListOrdersParams{PerPage: new(3)})))
	assert.Len(t, allOf(t, api.Events(ctx, partner.ListEventsParams{Type: new(partner.EventType("card.issued")), PerPage: new(2)})), 4)
	assert.Empty(t, allOf(t, api.Payouts(ctx, partner.ListPayoutsParams{})))
	assert.Empty(t, allOf(t, api.PayoutWallets(ctx, partner.ListPayoutWalletsParams{})))
	assert.Empty(t, allOf(t, api.Invoices(ctx, partner.ListInvoicesParams{})))
	assert.Empty(t, allOf(t, api.Subscriptions(ctx, partner.ListSubscriptionsParams{})))
	assert.Empty(t, allOf(t, api.WebhookEndpoints(ctx, partner.ListWebhookEndpointsParams{})))

	var codes []string
	for _, err := range api.CardTransactions(ctx, partner.CardUUID{}, partner.ListCardTransactionsParams{}) {
		codes = append(codes, client.Code(err))
	}
	for _, err := range api.WebhookDeliveries(ctx, uuid.Nil, partner.ListWebhookDeliveriesParams{}) {
		codes = append(codes, client.Code(err))
	}
	assert.Equal(t, []string{"card.not_found", "webhook_endpoint.not_found"}, codes)
}

func TestGoClientExampleRuns(t *testing.T) {
	t.Parallel()
	program := filepath.Join(t.TempDir(), "example")
	require.NoError(t, build(program, "../docs/examples/client"))
	w := newTenant(t, "")
	assert.Regexp(t, `^funding the wallet\nthe card is active with 118.00\n1 \w+ 500.00\n`, w.runAsPartner(".", program))
	w.requireWallet("380.00", "0.00")
}
