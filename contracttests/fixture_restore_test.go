package contracttests

import (
	"cmp"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const aCentury = "876000h"

// restored is the current build on the data of a release.
type restored struct {
	*deployment
	fixture

	dataDir string
	args    []string
}

// restoreRelease loads a fixture, migrates it and serves it. No worker runs, so nothing changes with the date.
func restoreRelease(t *testing.T, release string, args ...string) *restored {
	t.Helper()
	r, loaded := unpackRelease(t, release)
	r.databaseURL = copyDatabase(t, templateOf(t, release+", migrated", loaded, func(d *deployment) { d.migrate(t) }))
	r.serve(t, args...)
	return r
}

// unmigratedRelease is a fixture as the release left it. Only its database can be used until upgrade.
func unmigratedRelease(t *testing.T, release string) *restored { //nolint:unparam // There is one release so far.
	t.Helper()
	r, loaded := unpackRelease(t, release)
	r.databaseURL = copyDatabase(t, loaded)
	return r
}

// unpackRelease returns a fixture that has no database yet, and the template that holds its rows.
func unpackRelease(t *testing.T, release string) (r *restored, loaded string) {
	t.Helper()
	r = &restored{dataDir: newDataDir(t), deployment: &deployment{}}
	var dump string
	r.fixture, dump = unpackFixture(t, release, r.dataDir)
	return r, templateOf(t, release, "template1", func(d *deployment) {
		conn := d.connect(t)
		_, err := conn.Exec(t.Context(), dump)
		require.NoError(t, err)
		require.NoError(t, conn.Close(t.Context()))

		// An answer is replayed for only a day.
		d.sql(t, "UPDATE idempotency_keys SET created_at = now()")
		d.sql(t, "UPDATE operator_idempotency_keys SET created_at = now()")
	})
}

func (r *restored) upgrade(t *testing.T, args ...string) {
	t.Helper()
	r.migrate(t)
	r.serve(t, args...)
}

func (r *restored) serve(t *testing.T, args ...string) {
	t.Helper()
	r.args = append([]string{"--database-url", r.databaseURL, "--encryption-keys", r.EncryptionKey, "--event-retention", aCentury}, args...)
	r.deployment = startDev(t, r.dataDir, append([]string{"--role=api"}, r.args...)...)
}

// tenant returns a workspace of the fixture. Its newPairs begin after the rows that it has now.
func (r *restored) tenant(t *testing.T, slug string) *tenant {
	t.Helper()
	require.Contains(t, r.Workspaces, slug)
	w := &tenant{caller: r.as(t, r.Workspaces[slug].Token), deployment: r.deployment, operator: r.operator(t), id: r.Workspaces[slug].ID}
	w.seenRows = decode[page[rawJSON]](w.operator.get(w.adminPath("/transactions?per_page=1")).want(200)).Meta.Total
	return w
}

// startWorkers adds a process that takes up the open work. It returns where the fixture's webhooks now go.
func (r *restored) startWorkers(t *testing.T) *receiver {
	t.Helper()
	// Unlike newReceiver, it holds no body to today's spec: an event keeps the fields that it was recorded with.
	hooks := &receiver{t: t}
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, request *http.Request) {
		body, err := io.ReadAll(request.Body)
		if err != nil {
			return // The sender has stopped.
		}
		got := post{header: request.Header, body: body, acknowledged: true}
		if secret, released := r.WebhookSecrets[request.URL.Path]; released {
			assert.True(t, got.signedBy(secret), "a delivery to %s is signed with its secret", request.URL.Path)
		}
		hooks.mu.Lock()
		defer hooks.mu.Unlock()
		hooks.posts = append(hooks.posts, got)
	}))
	t.Cleanup(server.Close)
	hooks.url = server.URL
	// The port that the fixture names may be anyone's by now.
	r.sql(t, `UPDATE webhook_endpoints SET url = regexp_replace(url, '^http://[^/]+(?=/fixture/)', $1)`, server.URL)
	// A fresh fixture's retries are not due yet.
	r.sql(t, "UPDATE river_job SET scheduled_at = least(scheduled_at, now())")

	state, err := os.ReadFile(filepath.Join(r.dataDir, "dev.json"))
	require.NoError(t, err)
	dataDir := newDataDir(t)
	require.NoError(t, os.WriteFile(filepath.Join(dataDir, "dev.json"), state, 0o600))
	startDev(t, dataDir, append([]string{"--supplier=simulator", "--supplier-url", r.supplierURL, "--schedule-interval=200ms"}, r.args...)...)
	return hooks
}

// ask makes a recorded request again.
func (r *restored) ask(t *testing.T, a recordedAnswer) reply {
	t.Helper()
	c := r.as(t, cmp.Or(a.Token, r.Workspaces[a.Workspace].Token))
	if a.Operator {
		c = caller{t, r.adminURL, cmp.Or(a.Token, r.adminToken)}
	}
	if a.Key == "" {
		return c.get(a.Path)
	}
	// Not through c, which would want today's required fields in an answer that was stored without them.
	request, err := http.NewRequestWithContext(t.Context(), a.Method, c.url+a.Path, strings.NewReader(a.Sent))
	require.NoError(t, err)
	request.Header = http.Header{"Authorization": {"Bearer " + c.token}, "Content-Type": {"application/json"}, "X-Idempotency-Key": {a.Key}}
	response, err := transport.RoundTrip(request)
	require.NoError(t, err)
	body, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	require.NoError(t, response.Body.Close())
	got := reply{t: t, status: response.StatusCode, header: response.Header, body: body}
	assert.True(t, got.replayed(), "%s is replayed", a.request())
	return got
}
