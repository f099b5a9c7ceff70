package contracttests

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/hex"
	"encoding/pem"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	collector "go.opentelemetry.io/proto/otlp/collector/trace/v1"
	"google.golang.org/protobuf/proto"
)

// probe reads a path of the operator listener, with no token.
func (d *deployment) probe(t *testing.T, path string) (status int, body string) {
	t.Helper()
	return fetch(t, transport, strings.TrimSuffix(d.adminURL, "/admin/v1")+path)
}

func fetch(t *testing.T, via http.RoundTripper, url string) (status int, body string) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, url, nil)
	require.NoError(t, err)
	response, err := via.RoundTrip(request)
	require.NoError(t, err)
	read, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	require.NoError(t, response.Body.Close())
	return response.StatusCode, string(read)
}

func TestMetricsAndHealthFollowWhatHappens(t *testing.T) {
	t.Parallel()
	d := isolated(t, "--redis-url=redis://"+unusedAddress(t), "--webhook-retries=1h")
	w := d.demo(t)
	w.endpoint("http://"+unusedAddress(t), `,"events":["card.issued"]`)
	card := w.activeCard("20.00")
	w.event(card, "authorization", "1.00", "a1").want(200)
	w.holdSupplier()
	w.awaitStatus(w.topUp(card, "10.00").order(), "awaiting_platform")
	d.sql(t, "UPDATE orders SET created_at = created_at - interval '1000 seconds'")
	d.sql(t, "INSERT INTO chain_networks (name, chain_id, token, watched, since, version, stopped) VALUES ('bsc', 56, '', true, now(), 1, false)")

	_, metrics := d.probe(t, "/metrics")
	for _, line := range []string{
		`request_duration_seconds_count{route="POST /api/v1/cards",status="202"} 1`,
		`request_duration_seconds_count{route="POST /supplier/v1/callbacks/accounts/{account}/card-events",status="200"} 1`,
		`supplier_call_duration_seconds_count{call="issue_card",result="applied",supplier="http"} 1`,
		`orders_open{status="awaiting_platform"} 1`, `orders_open{status="pending"} 0`,
		`order_oldest_age_seconds{status="awaiting_platform"} 10`, `queue_depth{queue="freezes"} 0`,
		`commit_batch_size_count `, `webhook_backlog 1`, `tickets_open 0`, `redis_up 0`,
	} {
		assert.Contains(t, metrics, "\ncardstock_"+line)
	}
	assert.NotContains(t, metrics, strings.TrimPrefix(card, "/cards/"))
	checkAlertsAgainst(t, metrics)
	caller{t, strings.TrimSuffix(d.url, "/api/v1"), ""}.get("/metrics").refused(404, "api.not_found")

	statuses := func() (all []int) {
		for _, path := range []string{"/healthz", "/readyz", "/metrics"} {
			status, _ := d.probe(t, path)
			all = append(all, status)
		}
		return all
	}
	assert.Equal(t, []int{200, 200, 200}, statuses())
	name := d.sql(t, "SELECT current_database()::text")[0]
	shared.sql(t, "ALTER DATABASE "+name+" ALLOW_CONNECTIONS false")
	shared.sql(t, "SELECT pg_terminate_backend(pid, 30000)::text FROM pg_stat_activity WHERE datname = $1", name)
	assert.Equal(t, []int{200, 503, 200}, statuses())
	shared.sql(t, "ALTER DATABASE "+name+" ALLOW_CONNECTIONS true")
	eventually(t, "it is ready again", func() bool { return statuses()[1] == 200 })
}

// beforeSimulator returns the URL of a proxy to a new simulator. The filter gets the calls about an account, and reports whether it answered one itself.
func beforeSimulator(t *testing.T, filter func(http.ResponseWriter, *http.Request) bool) string {
	target, err := url.Parse(startSimulator(t, t.TempDir()).serving("the simulator"))
	require.NoError(t, err)
	forward := httputil.NewSingleHostReverseProxy(target)
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/abilities" || !filter(w, r) {
			forward.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(proxy.Close)
	return proxy.URL
}

func TestOneTraceLeadsFromTheRequestToTheSupplier(t *testing.T) {
	t.Parallel()
	var traceOf sync.Map
	receiver := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		assert.NotRegexp(t, secretInLog, string(body))
		var export collector.ExportTraceServiceRequest
		assert.NoError(t, proto.Unmarshal(body, &export))
		for _, resource := range export.GetResourceSpans() {
			for _, scope := range resource.GetScopeSpans() {
				for _, span := range scope.GetSpans() {
					traceOf.Store(span.GetName(), hex.EncodeToString(span.GetTraceId()))
				}
			}
		}
	}))
	t.Cleanup(receiver.Close)
	passedOn := make(chan string, 100)
	supplierURL := beforeSimulator(t, func(_ http.ResponseWriter, r *http.Request) bool {
		passedOn <- r.Header.Get("Traceparent")
		return false
	})
	w := isolated(t, "--traces-url="+receiver.URL+"/v1/traces", "--supplier-url="+supplierURL).demo(t)
	w.activeCard("20.00")

	trace := strings.Split(<-passedOn, "-")[1]
	for _, name := range []string{"POST /api/v1/cards", "advance_order", "supplier issue_card"} {
		eventually(t, name+" is exported", func() bool { _, ok := traceOf.Load(name); return ok })
		got, _ := traceOf.Load(name)
		assert.Equal(t, trace, got, name)
	}
}

func TestThrottledOrderLosesNoAttemptUntilItIsOld(t *testing.T) {
	t.Parallel()
	var refusals atomic.Int32
	supplierURL := beforeSimulator(t, func(w http.ResponseWriter, _ *http.Request) bool {
		if refusals.Add(-1) < 0 {
			return false
		}
		w.Header().Set("Retry-After", "1")
		w.WriteHeader(http.StatusTooManyRequests)
		return true
	})
	d := isolated(t, "--order-attempts=1", "--supplier-url="+supplierURL)
	w := d.demo(t)
	refusals.Store(3)
	w.completed(w.issue("20.00"))
	_, metrics := d.probe(t, "/metrics")
	assert.Contains(t, metrics, `_count{call="issue_card",result="throttled",supplier="http"} 3`)

	refusals.Store(1000)
	w.issue("20.00").want(202)
	eventually(t, "a ticket opens", func() bool {
		d.sql(t, "UPDATE orders SET created_at = now() - interval '2 hours'")
		return len(w.tickets()) > 0
	})
	w.requireWallet("960.00", "20.00")
}

func TestBothListenersServeTLS(t *testing.T) {
	t.Parallel()
	lender := httptest.NewTLSServer(nil) // For its certificate, which is good for loopback.
	lender.Close()
	key, err := x509.MarshalPKCS8PrivateKey(lender.TLS.Certificates[0].PrivateKey)
	require.NoError(t, err)
	certFile, keyFile := filepath.Join(t.TempDir(), "cert.pem"), filepath.Join(t.TempDir(), "key.pem")
	require.NoError(t, os.WriteFile(certFile, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: lender.Certificate().Raw}), 0o600))
	require.NoError(t, os.WriteFile(keyFile, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}), 0o600))
	printed, _ := cardstock(nil, "serve", "--tls-cert", certFile)
	assert.Contains(t, printed, "CARDSTOCK_TLS_CERT")

	d := shared.replica(t, "--role=api", "--tls-cert", certFile, "--tls-key", keyFile, "--admin-tls-cert", certFile, "--admin-tls-key", keyFile)
	roots := x509.NewCertPool()
	roots.AddCert(lender.Certificate())
	secure := &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}, DisableKeepAlives: true}
	for _, base := range []string{d.url + "/cards", d.adminURL + "/workspaces"} {
		status, body := fetch(t, secure, strings.Replace(base, "http:", "https:", 1))
		assert.Equal(t, 401, status)
		assert.Contains(t, body, "api.unauthenticated")
	}
}

func TestCustomSupplierIsChosenBySettings(t *testing.T) {
	t.Parallel()
	dataDir, database := newDataDir(t), "--database-url="+migratedDatabase(t)
	printed, code := cardstock([]string{"CARDSTOCK_ADDR=127.0.0.1:0", "CARDSTOCK_ADMIN_ADDR=127.0.0.1:0"}, "dev", "--data-dir", dataDir, database, "--supplier=custom")
	assert.Equal(t, 1, code)
	assert.Contains(t, printed, "a custom adapter that this build does not have")

	example := filepath.Join(t.TempDir(), "example")
	require.NoError(t, build(example, "../docs/examples/adapter"))
	d, err := launchDevOf(example, dataDir, database, "--supplier=custom")
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, d.stop()) })
	w := d.demo(t)
	assert.Equal(t, "0000", *w.card(w.activeCard("120.00")).Last4)
	w.requireWallet("880.00", "0.00")
	w.post("/sandbox/wallet/fund", `{"amount":"1","currency":"USD"}`).refused(404, "api.not_found")
}
