package rest

import (
	"net/http"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/require"
)

func FuzzClientIP(f *testing.F) {
	for _, seed := range []string{"203.0.113.7, 10.0.0.2", "[::1]:80,,", "unknown", "fe80::1%eth0"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		trusted := []netip.Prefix{netip.MustParsePrefix("10.0.0.0/8")}
		from := func(peer, forwarded string) string {
			return ClientIP(&http.Request{RemoteAddr: peer, Header: http.Header{"X-Forwarded-For": {forwarded}}}, trusted).String()
		}
		require.Equal(t, "192.0.2.1", from("192.0.2.1:1", text), "a stranger's header counts for nothing")
		require.Equal(t, "192.0.2.1", from("10.0.0.1:1", text+", 192.0.2.1"), "nor does what a stranger sent to a proxy")
		require.NotContains(t, from("10.0.0.1:1", text), "%")
	})
}
