package signed

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const bare Secret = "a-secret-that-only-these-tests-use"

// The other end knows one spelling, as a supplier or the first release does.
func TestClientFindsTheSpellingThatTheOtherEndHolds(t *testing.T) {
	for _, c := range []struct {
		ours, theirs Secret
		requests     int64 // For two calls.
		err          error
	}{
		{bare, bare, 2, nil},
		{bare + "\r", bare + "\r", 2, nil},
		{bare + " ", bare + " ", 2, nil},
		{bare + "\r", bare, 3, nil},
		{`"` + bare + `"`, bare, 3, nil},
		{bare, "another", 2, ErrSignature},
		{bare + "\r", "another", 4, ErrSignature},
	} {
		var requests atomic.Int64
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			requests.Add(1)
			stamp, _, _ := strings.Cut(strings.TrimPrefix(r.Header.Get(Header), "t="), ",")
			if body, _ := io.ReadAll(r.Body); string(body) != "{}" || r.Header.Get(Header) != c.theirs.ofRequest(r, body, stamp) {
				w.WriteHeader(http.StatusUnauthorized)
				return
			}
			w.Header().Set(Header, c.theirs.ofReply(r, http.StatusOK, nil))
		}))
		t.Cleanup(server.Close)
		client := NewClient(c.ours, time.Minute)
		for range 2 {
			r, err := http.NewRequestWithContext(t.Context(), http.MethodPost, server.URL, strings.NewReader("{}"))
			require.NoError(t, err)
			assert.ErrorIs(t, Read(client.Do(r)).Err, c.err, "%q and %q", c.ours, c.theirs) //nolint:bodyclose // Read closes it.
		}
		assert.Equal(t, c.requests, requests.Load(), "%q and %q", c.ours, c.theirs)
	}
}

func TestPaddingDoesNotAdmitAShortSecret(t *testing.T) {
	padded := Secret("short" + strings.Repeat(" ", 32))
	assert.Equal(t, []Secret{padded}, padded.spellings())
}
