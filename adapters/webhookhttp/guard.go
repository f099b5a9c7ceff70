package webhookhttp

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net"
	"net/netip"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/webhook"
)

const lookUpTimeout = 5 * time.Second

// refusal is a reason not to call a URL. It continues a field's name.
type refusal string

func (r refusal) Error() string { return "the URL " + string(r) }

const (
	notAURL     refusal = "must be a whole URL, such as https://example.com/hooks"
	severalURLs refusal = "must be one URL, and has a second after a space"
	notHTTPS    refusal = "must use HTTPS"
	hasUserInfo refusal = "must not hold a user name or password"
	noSuchHost  refusal = "has a host name that does not resolve"
	loopback    refusal = "leads to a loopback address"
	private     refusal = "leads to a private address"
	linkLocal   refusal = "leads to a link-local address"
	reserved    refusal = "leads to a reserved or internal address"
)

var secondURL = regexp.MustCompile(`(?i)\S[\s\p{Z}]+https?://`)

var (
	globalV6 = netip.MustParsePrefix("2000::/3")
	nat64    = netip.MustParsePrefix("64:ff9b::/96")

	// What IANA's special-purpose registries mark as not globally reachable, beyond
	// what netip knows; ranges that tunnel IPv4; and Azure's host address, which looks public.
	reservedRanges = prefixes(
		"0.0.0.0/8", "100.64.0.0/10", "192.0.0.0/24", "192.0.2.0/24", "192.88.99.0/24", "198.18.0.0/15", "198.51.100.0/24",
		"203.0.113.0/24", "240.0.0.0/4", "168.63.129.16/32", "2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20",
	)
)

func prefixes(texts ...string) (parsed []netip.Prefix) {
	for _, text := range texts {
		parsed = append(parsed, netip.MustParsePrefix(text))
	}
	return parsed
}

// CheckURL implements webhook.Guard.
func (s *Sender) CheckURL(ctx context.Context, field, text string) error {
	target, err := s.checkForm(text)
	if secondURL.MatchString(text) { // Not in checkForm, since one that is already stored is still called.
		err = severalURLs
	}
	if err == nil && !s.open {
		ctx, cancel := context.WithTimeout(ctx, lookUpTimeout)
		defer cancel()
		_, err = s.publicAddresses(ctx, target.Hostname())
	}
	if cause, refused := errors.AsType[refusal](err); refused {
		return fault.OnField(webhook.CodeURLInvalid, field, string(cause))
	}
	if err != nil {
		return fmt.Errorf("%w: a webhook's host could not be looked up", fault.ErrUpstream)
	}
	return nil
}

// checkForm returns the URL as it is called.
func (s *Sender) checkForm(text string) (*url.URL, error) {
	target, err := url.Parse(strings.TrimSpace(text))
	if err != nil || target.Hostname() == "" || asSent(target) != nil {
		return nil, notAURL
	}
	if port, err := strconv.ParseUint(target.Port(), 10, 16); target.Port() != "" && (err != nil || port == 0) {
		return nil, notAURL
	}
	switch {
	case target.Scheme != "https" && (target.Scheme != "http" || !s.open):
		return nil, notHTTPS
	case target.User != nil:
		return nil, hasUserInfo
	}
	return target, nil
}

// publicAddresses returns a host's addresses, if every one of them is public.
func (s *Sender) publicAddresses(ctx context.Context, host string) ([]netip.Addr, error) {
	if name := strings.ToLower(strings.TrimSuffix(host, ".")); name == "localhost" || strings.HasSuffix(name, ".localhost") {
		return nil, loopback
	}
	literal, err := netip.ParseAddr(host)
	addresses := []netip.Addr{literal}
	if err != nil {
		addresses, err = s.lookUp(ctx, "ip", host)
		if dns, ok := errors.AsType[*net.DNSError](err); ok && dns.IsNotFound || err == nil && len(addresses) == 0 {
			return nil, noSuchHost
		}
		if err != nil {
			return nil, err
		}
	}
	for _, address := range addresses {
		if err := checkAddress(address); err != nil {
			return nil, err
		}
	}
	return addresses, nil
}

func checkAddress(address netip.Addr) error {
	address = address.Unmap().WithZone("")
	if nat64.Contains(address) {
		address = netip.AddrFrom4([4]byte(address.AsSlice()[12:]))
	}
	switch {
	case address.IsLoopback():
		return loopback
	case address.IsPrivate():
		return private
	case address.IsLinkLocalUnicast():
		return linkLocal
	case !address.IsGlobalUnicast(), address.Is6() && !globalV6.Contains(address), access.InRanges(reservedRanges, address):
		return reserved
	}
	return nil
}

// dialPublic connects to the very addresses that it has checked, so a name cannot change its meaning in between.
func (s *Sender) dialPublic(ctx context.Context, network, hostPort string) (conn net.Conn, err error) {
	host, port, err := net.SplitHostPort(hostPort)
	if err != nil {
		return nil, err
	}
	// The transport gives a dial no deadline, so it would outlive its attempt.
	ctx, cancel := context.WithTimeout(ctx, s.timeout)
	defer cancel()
	addresses, err := s.publicAddresses(ctx, host)
	// There is time for only a few, so each attempt takes them in another order.
	for _, i := range rand.Perm(len(addresses)) {
		if conn, err = s.dial(ctx, network, net.JoinHostPort(addresses[i].Unmap().String(), port)); err == nil || ctx.Err() != nil {
			break
		}
	}
	return conn, err
}
