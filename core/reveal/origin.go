package reveal

import (
	"net/netip"
	"regexp"
	"strconv"
	"strings"

	"github.com/cardstock/cardstock/core/fault"
)

const hostLabel = `[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?`

var (
	// originForm admits nothing that has a meaning in a Content-Security-Policy, where the origin is written as it is.
	originForm = regexp.MustCompile(`^(https?)://((?:` + hostLabel + `\.)*` + hostLabel + `)(?::([0-9]{1,5}))?/?$`)
	// numericHost is one that a browser reads as an IPv4 address.
	numericHost = regexp.MustCompile(`(^|\.)([0-9]+|0x[0-9a-f]*)$`)

	defaultPorts = map[string]uint64{"http": 80, "https": 443}
)

// cleanOrigin returns an origin as a browser spells it. An empty one stays empty.
func cleanOrigin(text string) (string, error) {
	refuse := func(reason string) (string, error) { return "", fault.Invalid("origin", reason) }
	parts := originForm.FindStringSubmatch(strings.ToLower(text))
	switch {
	case text == "":
		return "", nil
	case strings.Contains(text, "*"):
		return refuse("must name one site, with no wildcard")
	case strings.Contains(text, "://["):
		return refuse("must not be an IPv6 address, which browsers cannot match; use a name, such as localhost")
	case strings.ContainsFunc(text, func(r rune) bool { return r > '~' }):
		return refuse("must be in ASCII; write an international name in its xn-- form")
	case parts == nil:
		return refuse("must be a scheme, a host and an optional port, such as https://app.example.com, with nothing else")
	}
	scheme, host := parts[1], parts[2]
	address, err := netip.ParseAddr(host)
	if err != nil && numericHost.MatchString(host) {
		return refuse("must have a host name or a whole IPv4 address")
	}
	if scheme == "http" && !address.IsLoopback() && !strings.HasSuffix("."+host, ".localhost") {
		return refuse("must be https, unless its host is localhost or 127.0.0.1")
	}
	if parts[3] != "" {
		port, err := strconv.ParseUint(parts[3], 10, 16)
		if err != nil || port == 0 {
			return refuse("must have a port from 1 to 65535")
		}
		if port != defaultPorts[scheme] {
			host += ":" + strconv.FormatUint(port, 10)
		}
	}
	return scheme + "://" + host, nil
}
