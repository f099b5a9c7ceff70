package rest

import (
	"net/http"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/fault"
)

const maxKeyLength = 200

var keyHeaders = []string{"X-Idempotency-Key", "Idempotency-Key"}

func bearerToken(header http.Header) string {
	scheme, token, _ := strings.Cut(header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return ""
	}
	return strings.TrimSpace(token)
}

// ClientIP returns the address that a request counts against. It believes X-Forwarded-For only as far
// back as trusted proxies wrote it. If a hop cannot be read, the address is invalid and passes no allowlist.
func ClientIP(r *http.Request, trusted []netip.Prefix) netip.Addr {
	ip := parseHop(r.RemoteAddr)
	forwarded := strings.Join(r.Header.Values("X-Forwarded-For"), ",")
	if forwarded == "" {
		return ip
	}
	for _, hop := range slices.Backward(strings.Split(forwarded, ",")) {
		if !access.InRanges(trusted, ip) {
			break
		}
		ip = parseHop(strings.TrimSpace(hop))
	}
	return ip
}

func parseHop(text string) netip.Addr {
	withPort, err := netip.ParseAddrPort(text)
	addr := withPort.Addr()
	if err != nil {
		addr, _ = netip.ParseAddr(text)
	}
	return addr.Unmap().WithZone("")
}

func showQuota(w http.ResponseWriter, r *http.Request, quota access.Quota) {
	if quota.Limit == 0 {
		return
	}
	callOf(r.Context()).quota = quota
	reset := quota.ResetAt.Unix()
	if quota.ResetAt.Nanosecond() > 0 {
		reset++
	}
	// Set directly, since Set would respell the names as X-Ratelimit.
	header := w.Header()
	header["X-RateLimit-Limit"] = []string{strconv.Itoa(quota.Limit)}
	header["X-RateLimit-Remaining"] = []string{strconv.Itoa(quota.Remaining)}
	header["X-RateLimit-Reset"] = []string{strconv.FormatInt(reset, 10)}
}

func isQuota(name string, _ []string) bool { return strings.HasPrefix(name, "X-RateLimit-") }

// takeIdempotencyKey removes the key from the headers, since nothing after it should read it there.
func takeIdempotencyKey(header http.Header) (key string, err error) {
	for _, name := range keyHeaders {
		for _, value := range header.Values(name) {
			switch {
			case value == "":
			case utf8.RuneCountInString(value) > maxKeyLength:
				return "", fault.OnField(fault.IdempotencyKeyInvalid, name, "must have at most 200 characters")
			case key != "" && key != value:
				return "", fault.OnField(fault.IdempotencyKeyInvalid, name, "must not differ from another idempotency key in the request")
			default:
				key = value
			}
		}
		header.Del(name)
	}
	return key, nil
}
