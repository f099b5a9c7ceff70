package webhookhttp

import (
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/webhook"
)

// No test here opens a connection to this, or to any address but its own loopback server.
const looksPublic = "93.184.216.34"

// fakeNetwork answers look-ups from a table, and leads every dial to one loopback server.
type fakeNetwork struct {
	hosts  map[string]string
	dialed []string
}

func guarded(t *testing.T, network *fakeNetwork, handler http.HandlerFunc) *Sender {
	server := httptest.NewTLSServer(handler)
	t.Cleanup(server.Close)
	s := New()
	t.Cleanup(s.Close)
	s.transport.TLSClientConfig = server.Client().Transport.(*http.Transport).TLSClientConfig
	s.transport.DisableKeepAlives = true
	s.lookUp = func(_ context.Context, _, host string) (found []netip.Addr, err error) {
		if host == "flaky.test" {
			return nil, &net.DNSError{IsTemporary: true}
		}
		for text := range strings.FieldsSeq(network.hosts[host]) {
			found = append(found, netip.MustParseAddr(text))
		}
		if found == nil {
			err = &net.DNSError{IsNotFound: true}
		}
		return found, err
	}
	s.dial = func(ctx context.Context, _, address string) (net.Conn, error) {
		network.dialed = append(network.dialed, address)
		return new(net.Dialer).DialContext(ctx, "tcp", server.Listener.Addr().String())
	}
	return s
}

func TestGuardNamesEachCauseAtRegistrationAndAtDelivery(t *testing.T) {
	network := &fakeNetwork{hosts: map[string]string{
		"example.com": looksPublic + " 2606:2800:220:1::1", "mixed.test": looksPublic + " 10.0.0.1", "2130706433": "127.0.0.1",
	}}
	s := guarded(t, network, func(http.ResponseWriter, *http.Request) { t.Error("a refused URL was called") })
	for cause, urls := range map[refusal]string{
		notAURL:     "example.com/hook https:// https://example.com:99999 https://exa%mple.com file:///etc/hosts",
		notHTTPS:    "http://example.com ftp://example.com",
		hasUserInfo: "https://example.com@10.0.0.1 https://user:password@example.com",
		noSuchHost:  "https://missing.test https://bücher.test",
		loopback:    "https://127.0.0.1 https://127.9.9.9:8443 https://[::1] https://[::ffff:127.0.0.1] https://LocalHost. https://a.localhost https://2130706433",
		private:     "https://10.1.2.3 https://172.16.0.1 https://192.168.1.1 https://[fd00::1] https://mixed.test https://[64:ff9b::a00:1]",
		linkLocal:   "https://169.254.1.1 https://[fe80::1%25eth0] https://[::ffff:169.254.1.1]",
		reserved:    "https://0.0.0.0 https://[::] https://100.64.0.1 https://198.18.0.1 https://224.0.0.1 https://255.255.255.255 https://[2002:a00:1::] https://[::a00:1] https://[fec0::1]",
	} {
		for url := range strings.FieldsSeq(urls) {
			refused, _ := errors.AsType[*fault.Error](s.CheckURL(t.Context(), "url", url))
			assert.Equal(t, fault.OnField("webhook.url_invalid", "url", string(cause)), refused, url)
			assert.Equal(t, "The URL "+string(cause)+".", s.Send(t.Context(), webhook.Message{URL: url}).Failure, url)
		}
	}
	for _, url := range []string{"https://example.com/hooks?token=1", "HTTPS://example.com:8443", "https://" + looksPublic} {
		assert.NoError(t, s.CheckURL(t.Context(), "url", url), url)
	}
	assert.ErrorIs(t, s.CheckURL(t.Context(), "url", "https://flaky.test"), fault.ErrUpstream)
	assert.Empty(t, network.dialed)
}

func TestTwoURLsPastedTogetherAreRefused(t *testing.T) {
	s := guarded(t, &fakeNetwork{hosts: map[string]string{"example.com": looksPublic}}, func(http.ResponseWriter, *http.Request) {})
	for _, between := range []string{"/a ", " ", "/a?b=1, ", "/a\n", "/a\u00a0"} {
		assert.ErrorContains(t, s.CheckURL(t.Context(), "url", "https://example.com"+between+"https://example.com/b"), string(severalURLs), between)
	}
	for _, url := range []string{" https://example.com/a b", "https://example.com/a?next=https://example.com/b"} {
		assert.NoError(t, s.CheckURL(t.Context(), "url", url), url)
	}
}

func TestNameThatTurnsInternalAfterRegistrationIsNotDialed(t *testing.T) {
	secrets := []string{"whsec_b25l", "whsec_dHdv"}
	network := &fakeNetwork{hosts: map[string]string{"example.com": looksPublic}}
	s := guarded(t, network, func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		for _, secret := range secrets {
			verifier, err := standardwebhooks.NewWebhook(secret)
			assert.NoError(t, errors.Join(err, verifier.Verify(body, r.Header)))
		}
		w.WriteHeader(http.StatusAccepted)
	})
	message := webhook.Message{URL: "https://example.com/hook", ID: "one", Body: []byte("{}"), Secrets: secrets}
	attempt := s.Send(t.Context(), message)
	assert.Equal(t, []any{202, ""}, []any{attempt.StatusCode, attempt.Failure})

	network.hosts["example.com"] = "192.168.0.1"
	assert.Contains(t, s.Send(t.Context(), message).Failure, "private address")
	assert.Equal(t, []string{looksPublic + ":443"}, network.dialed)
}

func TestRedirectsEndlessRepliesSilenceAndBadCertificates(t *testing.T) {
	var calls atomic.Int32
	stoppedReading := make(chan struct{})
	network := &fakeNetwork{hosts: map[string]string{"example.com": looksPublic, "other.test": looksPublic}}
	s := guarded(t, network, func(w http.ResponseWriter, r *http.Request) {
		calls.Add(1)
		switch r.URL.Path {
		case "/redirect":
			http.Redirect(w, r, "/elsewhere", http.StatusTemporaryRedirect)
		case "/endless":
			defer close(stoppedReading)
			for range 1 << 14 {
				if _, err := w.Write(make([]byte, 1<<16)); err != nil {
					return
				}
			}
			t.Error("a gibibyte of reply was read")
		case "/upgrade":
			conn, _, err := http.NewResponseController(w).Hijack()
			if assert.NoError(t, err) {
				_, _ = io.WriteString(conn, "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n")
				_, _ = io.Copy(io.Discard, conn)
				_ = conn.Close()
			}
		case "/silent":
			<-t.Context().Done() // Returning when the sender hangs up would race a 200 against its timeout.
		}
	})
	send := func(url string) string { return s.Send(t.Context(), webhook.Message{URL: url}).Failure }
	assert.Contains(t, send("https://example.com/redirect"), "redirect")
	require.EqualValues(t, 1, calls.Load())
	assert.Empty(t, send("https://example.com/endless"))
	<-stoppedReading
	assert.Contains(t, send("https://other.test/"), "certificate")
	assert.Contains(t, send("https://example.com/upgrade"), "101")
	s.timeout = 200 * time.Millisecond
	assert.Contains(t, send("https://example.com/silent"), "in time")
}

func TestDialingEndsWithItsAttempt(t *testing.T) {
	network := &fakeNetwork{hosts: map[string]string{"example.com": strings.Repeat(looksPublic+" ", 30)}}
	s, dials := guarded(t, network, nil), 0
	s.timeout = time.Millisecond
	s.dial = func(ctx context.Context, _, _ string) (net.Conn, error) {
		dials++
		<-ctx.Done()
		return nil, ctx.Err()
	}
	_, err := s.dialPublic(t.Context(), "tcp", "example.com:443")
	require.ErrorIs(t, err, context.DeadlineExceeded)
	assert.Equal(t, 1, dials)
}
