package webhookhttp

import (
	"fmt"
	"net"
	"net/url"
	"strings"
	"unicode"

	"golang.org/x/net/idna"
)

// asSent turns a URL as a browser shows it into the one that it would send. net/url escapes only the path.
func asSent(target *url.URL) error {
	var query strings.Builder
	for _, c := range []byte(target.RawQuery) {
		if c > unicode.MaxASCII || strings.IndexByte(` "<>`, c) >= 0 {
			fmt.Fprintf(&query, "%%%02X", c)
		} else {
			query.WriteByte(c)
		}
	}
	target.RawQuery = query.String()

	if !strings.ContainsFunc(target.Host, func(r rune) bool { return r > unicode.MaxASCII }) {
		return nil
	}
	host, err := idna.Lookup.ToASCII(target.Hostname())
	if port := target.Port(); port != "" {
		host = net.JoinHostPort(host, port)
	}
	target.Host = host
	return err
}
