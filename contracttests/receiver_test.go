package contracttests

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

// receiver is a partner's endpoint. It checks each body against the spec's schema for its type.
type receiver struct {
	t      *testing.T
	url    string
	status atomic.Int32

	mu    sync.Mutex
	posts []post
}

type post struct {
	partner.Event

	header       http.Header
	body         []byte
	acknowledged bool
}

func (p post) signedBy(secret string) bool {
	verifier, err := standardwebhooks.NewWebhook(secret)
	return err == nil && verifier.Verify(p.body, p.header) == nil
}

func newReceiver(t *testing.T) *receiver {
	needsDev(t)
	r := &receiver{t: t}
	r.status.Store(http.StatusNoContent)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		body, err := io.ReadAll(request.Body)
		if err != nil {
			return // The sender was killed.
		}
		status := int(r.status.Load())
		got := post{header: request.Header, body: body, acknowledged: status/100 == 2}
		assert.NoError(t, json.Unmarshal(body, &got.Event))
		assert.Equal(t, got.UUID.String(), request.Header.Get("webhook-id"))
		checkPayload(t, string(got.Type), body)
		r.mu.Lock()
		r.posts = append(r.posts, got)
		r.mu.Unlock()
		w.WriteHeader(status)
	}))
	t.Cleanup(server.Close)
	r.url = server.URL
	return r
}

func checkPayload(t *testing.T, kind string, body []byte) {
	var value any
	assert.NoError(t, json.Unmarshal(body, &value))
	for _, callback := range partnerSpec().Paths.Find("/webhook-endpoints").Post.Callbacks {
		for _, item := range callback.Value.Map() {
			schema := item.Post.RequestBody.Value.Content.Get("application/json").Schema.Value
			if slices.Contains(schema.Properties["type"].Value.Enum, any(kind)) {
				assert.NoError(t, schema.VisitJSON(value), "%s", body)
				return
			}
		}
	}
	t.Errorf("the spec has no payload for %s", kind)
}

func (r *receiver) all() []post {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.posts)
}

// await returns the acknowledged posts once there are n, in the order of their events.
func (r *receiver) await(n int) (posts []post) {
	r.t.Helper()
	eventually(r.t, "the webhooks arrive", func() bool {
		posts = slices.DeleteFunc(r.all(), func(p post) bool { return !p.acknowledged })
		return len(posts) >= n
	})
	require.Len(r.t, posts, n)
	slices.SortStableFunc(posts, func(a, b post) int { return int(a.ID - b.ID) })
	return posts
}

// endpoint registers a URL, and returns its path and its secret.
func (w *tenant) endpoint(url, more string) (path, secret string) {
	w.t.Helper()
	needsDev(w.t)
	created := data[partner.WebhookEndpoint](w.post("/webhook-endpoints", `{"url":"`+url+`"`+more+`}`).want(201))
	return "/webhook-endpoints/" + created.UUID.String(), *created.Secret
}

func (w *tenant) events() []partner.Event {
	w.t.Helper()
	return walk[partner.Event](w.caller, "/events?after_id=0&", 100)
}

func (w *tenant) eventTypes() (types []string) {
	w.t.Helper()
	for i, e := range w.events() {
		require.EqualValues(w.t, i+1, e.ID)
		types = append(types, string(e.Type))
	}
	return types
}

func (w *tenant) deliveries(endpoint, query string) []partner.WebhookDelivery {
	w.t.Helper()
	return data[[]partner.WebhookDelivery](w.get(endpoint + "/deliveries?per_page=100&" + query))
}
