package contracttests

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

// caller sends requests as they are written, which a generated client would not allow.
type caller struct {
	t          *testing.T
	url, token string
}

func (d *deployment) as(t *testing.T, token string) caller { return caller{t, d.url, token} }
func (d *deployment) operator(t *testing.T) caller         { return caller{t, d.adminURL, d.adminToken} }

func (c caller) get(path string, headers ...string) reply { return c.send("GET", path, "", headers...) }
func (c caller) put(path, body string, headers ...string) reply {
	return c.send("PUT", path, body, headers...)
}

func (c caller) post(path, body string, headers ...string) reply {
	return c.send("POST", path, body, headers...)
}

func (c caller) patch(path, body string, headers ...string) reply {
	return c.send("PATCH", path, body, headers...)
}

// send takes headers as "Name: value". It is safe to call from any goroutine.
func (c caller) send(method, path, body string, headers ...string) reply {
	c.t.Helper()
	r := reply{t: c.t}
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.url+path, strings.NewReader(body))
	if !assert.NoError(c.t, err) {
		return r
	}
	if c.token != "" {
		request.Header.Set("Authorization", "Bearer "+c.token)
	}
	if body != "" {
		request.Header.Set("Content-Type", "application/json")
	}
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Set(name, value)
	}
	response, err := specChecker{c.t}.RoundTrip(request)
	if !assert.NoError(c.t, err) {
		return r
	}
	r.status, r.header = response.StatusCode, response.Header
	r.body, err = io.ReadAll(response.Body)
	assert.NoError(c.t, err)
	assert.NoError(c.t, response.Body.Close())
	return r
}

// generated returns the client that a partner would generate.
func (c caller) generated() *partner.ClientWithResponses {
	client, err := partner.NewClientWithResponses(c.url,
		partner.WithHTTPClient(&http.Client{Transport: specChecker{c.t}}),
		partner.WithRequestEditorFn(func(_ context.Context, r *http.Request) error {
			r.Header.Set("Authorization", "Bearer "+c.token)
			return nil
		}))
	require.NoError(c.t, err)
	return client
}

type reply struct {
	t      *testing.T
	status int
	header http.Header
	body   []byte
}

func (r reply) want(status int) reply {
	r.t.Helper()
	require.Equal(r.t, status, r.status, "%s", r.body)
	return r
}

func (r reply) refused(status int, code string) partner.Error {
	r.t.Helper()
	failure := decode[partner.Error](r.want(status))
	require.Equal(r.t, code, failure.Code, "%s", r.body)
	return failure
}

// invalid requires a validation failure that blames one field, for a reason with these words in it.
func (r reply) invalid(field, words string) {
	r.t.Helper()
	failure := r.refused(422, "api.validation_failed")
	require.Equal(r.t, &field, failure.Param, "%s", r.body)
	require.Len(r.t, *failure.Details, 1, "%s", r.body)
	assert.Contains(r.t, (*failure.Details)[0].Reason, words)
	assert.Contains(r.t, failure.Message, field)
}

func (r reply) replayed() bool { return r.header.Get("Idempotent-Replayed") == "true" }

func (r reply) order() partner.Order {
	r.t.Helper()
	return data[partner.Order](r.want(202))
}

func decode[T any](r reply) (value T) {
	r.t.Helper()
	require.NoError(r.t, json.Unmarshal(r.body, &value), "%s", r.body)
	return value
}

func data[T any](r reply) T {
	r.t.Helper()
	require.Less(r.t, r.status, 300, "%s", r.body)
	return decode[struct{ Data T }](r).Data
}

func statusCounts(replies []reply) map[int]int {
	counts := map[int]int{}
	for _, r := range replies {
		counts[r.status]++
	}
	return counts
}

func quoted(text string) string {
	encoded, _ := json.Marshal(text)
	return string(encoded)
}
