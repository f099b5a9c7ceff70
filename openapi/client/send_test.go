package client_test

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/client"
	"github.com/cardstock/cardstock/openapi/partner"
)

type arrival struct {
	key, body string
	at        time.Time
}

// fake gives its answers in turn, and repeats the last.
func fake(t *testing.T, attempts int, answers ...http.HandlerFunc) (*client.Client, func() []arrival) {
	var (
		mu      sync.Mutex
		arrived []arrival
	)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(r.Body)
		assert.NoError(t, err)
		mu.Lock()
		next := answers[min(len(arrived), len(answers)-1)]
		arrived = append(arrived, arrival{r.Header.Get("X-Idempotency-Key") + r.Header.Get("Idempotency-Key"), string(body), time.Now()})
		mu.Unlock()
		next(w, r)
	}))
	t.Cleanup(server.Close)
	api, err := client.New(server.URL, "token", client.WithAttempts(attempts))
	require.NoError(t, err)
	return api, func() []arrival {
		mu.Lock()
		defer mu.Unlock()
		return slices.Clone(arrived)
	}
}

func answer(status int, body string, headers ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		w.Header().Set("Connection", "close") // On a reused connection, net/http retries by itself.
		for _, header := range headers {
			name, value, _ := strings.Cut(header, ": ")
			w.Header().Set(name, value)
		}
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	}
}

func drop(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }

var accepted = answer(202, `{"data":{"status":"pending"}}`)

func issue(ctx context.Context, api *client.Client, params *partner.IssueCardParams) error {
	_, err := api.IssueCardWithResponse(ctx, params, partner.IssueCardRequest{CardProductID: 1, InitialTopupAmount: "20.00"})
	return err
}

func TestRetryRepeatsTheKeyAndBody(t *testing.T) {
	t.Parallel()
	for name, fault := range map[string]http.HandlerFunc{
		"429": answer(429, "{}"), "500": answer(500, "{}"), "502": answer(502, "<html>"), "503": answer(503, ""),
		"504": answer(504, ""), "dropped": drop, "cut short": answer(202, `{"da`, "Content-Length: 99"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			api, arrived := fake(t, 2, fault, accepted)
			// A reader that net/http cannot rewind.
			_, err := api.IssueCardWithBodyWithResponse(t.Context(), nil, "application/json", io.MultiReader(strings.NewReader("{}")))
			require.NoError(t, err)
			require.NoError(t, issue(t.Context(), api, nil))
			got := arrived()
			require.Len(t, got, 3)
			assert.NotEmpty(t, got[0].key)
			assert.Equal(t, []string{got[0].key, "{}"}, []string{got[1].key, got[1].body})
			assert.NotEqual(t, got[0].key, got[2].key)
		})
	}
}

func TestLaterRefusalDoesNotHideAnUnknownOutcome(t *testing.T) {
	t.Parallel()
	limited := answer(429, `{"code":"api.rate_limited","message":"Wait."}`, "Retry-After: 200")
	for name, c := range map[string]struct {
		answers []http.HandlerFunc
		unknown bool
	}{
		"lost, then limited": {[]http.HandlerFunc{drop, limited}, true},
		"a 503, then a 401":  {[]http.HandlerFunc{answer(503, ""), answer(401, `{"code":"api.unauthenticated","message":"No."}`)}, true},
		"lost, then a 402":   {[]http.HandlerFunc{drop, answer(402, `{"code":"wallet.insufficient_balance","message":"No."}`)}, false},
		"only limited":       {[]http.HandlerFunc{limited}, false},
	} {
		api, _ := fake(t, 3, c.answers...)
		err := issue(t.Context(), api, nil)
		require.ErrorAs(t, err, new(*client.Error), name)
		_, unknown := errors.AsType[*client.NoAnswerError](err)
		assert.Equal(t, c.unknown, unknown, name)
	}
}

func TestCallersOwnKeyIsKept(t *testing.T) {
	t.Parallel()
	api, arrived := fake(t, 1, accepted)
	require.NoError(t, issue(t.Context(), api, &partner.IssueCardParams{XIdempotencyKey: new("a")}))
	require.NoError(t, issue(t.Context(), api, &partner.IssueCardParams{IdempotencyKeyAlias: new("b")}))
	assert.Equal(t, []string{"a", "b"}, []string{arrived()[0].key, arrived()[1].key})
}

func TestRetryWaitsAsLongAsItIsTold(t *testing.T) {
	t.Parallel()
	date := time.Now().Add(3 * time.Second).Truncate(time.Second)
	api, arrived := fake(t, 3, answer(503, "", "Retry-After: "+date.UTC().Format(http.TimeFormat)), answer(429, "", "Retry-After: 1"), accepted)
	require.NoError(t, issue(t.Context(), api, nil))
	got := arrived()
	assert.False(t, got[1].at.Before(date))
	assert.GreaterOrEqual(t, got[2].at.Sub(got[1].at), time.Second)
}

func TestSomeAnswersAreReturnedAtOnce(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		status   int
		header   string
		deadline time.Duration
	}{
		{402, "Retry-After: 1", time.Minute},
		{302, "Location: /elsewhere", time.Minute},
		{200, "Content-Type: text/html", time.Minute},
		{429, "Retry-After: 60", 30 * time.Second},
		{503, "Retry-After: 600", time.Hour},
	} {
		api, arrived := fake(t, 5, answer(c.status, "", c.header))
		ctx, cancel := context.WithTimeout(t.Context(), c.deadline)
		var failure *client.Error
		require.ErrorAs(t, issue(ctx, api, nil), &failure)
		assert.Equal(t, c.status, failure.Status)
		assert.Len(t, arrived(), 1)
		assert.NoError(t, ctx.Err())
		cancel()
	}
}

func TestGivingUpTellsTheKey(t *testing.T) {
	t.Parallel()
	api, arrived := fake(t, 2, drop, drop, answer(503, `{"code":"api.unavailable"}`))
	var silence *client.NoAnswerError
	require.ErrorAs(t, issue(t.Context(), api, nil), &silence)
	var failure *client.Error
	require.ErrorAs(t, issue(t.Context(), api, nil), &failure)
	got := arrived()
	require.Len(t, got, 4)
	assert.Equal(t, []string{got[0].key, got[2].key, "api.unavailable"}, []string{silence.IdempotencyKey, failure.IdempotencyKey, failure.Code})
}

func TestCancelingEndsAWait(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	api, err := client.New("http://127.0.0.1", "token", client.WithHTTPClient(doer(func(r *http.Request) (*http.Response, error) {
		recorded := httptest.NewRecorder()
		answer(429, `{"code":"api.rate_limited"}`, "Retry-After: 100")(recorded, r)
		go cancel()
		return recorded.Result(), nil
	})))
	require.NoError(t, err)
	start := time.Now()
	assert.Equal(t, "api.rate_limited", client.Code(issue(ctx, api, nil)))
	assert.Less(t, time.Since(start), time.Minute)
}

type doer func(*http.Request) (*http.Response, error)

func (d doer) Do(r *http.Request) (*http.Response, error) { return d(r) }

func TestWaitForOrderPacesEarlyAnswers(t *testing.T) {
	t.Parallel()
	api, arrived := fake(t, 1, answer(200, `{"data":{"status":"awaiting_platform"}}`), answer(200, `{"data":{"status":"completed"}}`))
	start := time.Now()
	order, err := api.WaitForOrder(t.Context(), partner.Order{})
	require.NoError(t, err)
	assert.Equal(t, partner.OrderStatusCompleted, order.Status)
	assert.GreaterOrEqual(t, arrived()[1].at.Sub(start), time.Second)
}

func TestNewRefusesWhatCannotWork(t *testing.T) {
	t.Parallel()
	_, noScheme := client.New("localhost:8080/api/v1", "token")
	_, noToken := client.New("http://127.0.0.1", "")
	_, noAttempts := client.New("http://127.0.0.1", "token", client.WithAttempts(0))
	assert.Regexp(t, `base URL.*\n.*token.*\n.*attempt`, errors.Join(noScheme, noToken, noAttempts))
}
