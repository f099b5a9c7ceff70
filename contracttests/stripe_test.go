package contracttests

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v85/webhook"

	"github.com/cardstock/cardstock/openapi/admin"
)

// oneCardStripe is enough of Stripe to show the wiring. The adapter's own tests have a whole fake.
type oneCardStripe struct {
	mu       sync.Mutex
	metadata map[string]string
	limit    string
	events   []string
}

func (s *oneCardStripe) card() string {
	metadata, _ := json.Marshal(s.metadata)
	return fmt.Sprintf(`{"id":"ic_1","object":"issuing.card","status":"active","currency":"usd","last4":"4242","metadata":%s}`, metadata)
}

func (s *oneCardStripe) locked(do func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	do()
}

func (s *oneCardStripe) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	_ = r.ParseForm()
	switch route := r.Method + " " + r.URL.Path; {
	case route == "POST /v1/issuing/cardholders":
		fmt.Fprint(w, `{"id":"ich_1"}`)
	case strings.HasPrefix(route, "POST /v1/issuing/cards"):
		for field := range r.PostForm {
			if name, ok := strings.CutPrefix(field, "metadata["); ok {
				s.metadata[strings.TrimSuffix(name, "]")] = r.PostForm.Get(field)
			}
		}
		s.limit = r.PostForm.Get("spending_controls[spending_limits][0][amount]")
		fallthrough
	case route == "GET /v1/issuing/cards/ic_1":
		fmt.Fprint(w, s.card())
	case route == "GET /v1/events":
		fmt.Fprintf(w, `{"data":[%s]}`, strings.Join(s.events, ","))
	default:
		fmt.Fprint(w, `{"data":[]}`)
	}
}

func TestStripeIsChosenBySettingsAlone(t *testing.T) {
	t.Parallel()
	printed, _ := cardstock(nil, "serve", "--supplier=stripe", "--stripe-key=hunter2")
	assert.Regexp(t, `(?s)CARDSTOCK_STRIPE_KEY.*CARDSTOCK_STRIPE_WEBHOOK_SECRETS`, printed)
	assert.NotRegexp(t, `hunter2|SUPPLIER_URL`, printed)

	stripe := &oneCardStripe{metadata: map[string]string{}}
	server := httptest.NewServer(stripe)
	t.Cleanup(server.Close)
	d := isolated(t, "--supplier=stripe", "--stripe-url="+server.URL, "--stripe-key=sk_test_1", "--stripe-webhook-secrets=whsec_1",
		"--stripe-cardholder-name=Test", "--stripe-billing-address=line1=1 Test Street;city=Salem;postal_code=97301;country=US")
	w := d.demo(t)
	card := w.activeCard("102.00")
	var atStripe string
	stripe.locked(func() { atStripe = stripe.card() })
	event := func(kind, object string) string {
		return fmt.Sprintf(`{"id":"evt_%s","object":"event","type":%q,"data":{"object":%s}}`, unique(), kind, object)
	}
	authorize := func(id string, cents int) (approved bool) {
		body := event("issuing_authorization.request", fmt.Sprintf(`{"id":%q,"currency":"usd","card":%s,"pending_request":{"amount":%d,"currency":"usd"}}`, id, atStripe, cents))
		request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, strings.TrimSuffix(d.url, "/api/v1")+"/stripe/v1/authorizations", strings.NewReader(body))
		require.NoError(t, err)
		request.Header.Set("Stripe-Signature", webhook.GenerateTestSignedPayload(&webhook.UnsignedPayload{Payload: []byte(body), Secret: "whsec_1"}).Header)
		response, err := transport.RoundTrip(request)
		require.NoError(t, err)
		var answer struct{ Approved bool }
		require.NoError(t, json.NewDecoder(response.Body).Decode(&answer))
		require.NoError(t, response.Body.Close())
		return answer.Approved
	}
	assert.Equal(t, []bool{true, false}, []bool{authorize("iauth_1", 6000), authorize("iauth_2", 6000)})
	w.requirePosted("risk_penalty 0.50 available>revenue")
	_, metrics := d.probe(t, "/metrics")
	assert.Contains(t, metrics, `_count{route="POST /stripe/v1/authorizations",status="200"} 2`)

	ticket := adminJSON[admin.Ticket](t, d, "tickets", "open", "1", "A won dispute")
	d.adminCLI(t, "adjust", ticket.UUID.String(), strings.TrimPrefix(card, "/cards/"), "add", "25.00")
	eventually(t, "the backstop covers the adjustment", func() (covered bool) {
		stripe.locked(func() { covered = stripe.limit == "12500" })
		return covered
	})

	capture := `{"id":"ipi_1","type":"capture","amount":-6000,"currency":"usd","card":"ic_1","authorization":"iauth_1"}`
	stripe.locked(func() { stripe.events = []string{event("issuing_transaction.created", capture)} })
	eventually(t, "the backfill finds the capture", func() bool { return w.card(card).Balance == "65.00" })
	d.requireBooksRight(t)
	assert.NotRegexp(t, `sk_test_1|whsec_1`, d.log.String())
}
