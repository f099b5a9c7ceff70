package access

import (
	"context"
	"net/netip"
	"sync"
	"time"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ratelimit"
)

const (
	window = time.Minute

	partnerScope  = "ip:"
	operatorScope = "operator-ip:"

	maxFullAddresses = 10_000
)

var (
	errIPLimit    = fault.New(fault.RateLimited, "The rate limit of this IP address was reached.")
	errTokenLimit = fault.New(fault.RateLimited, "The rate limit of this token was reached.")
	errPlanLimit  = fault.New(fault.RateLimited, "The rate limit of the workspace's plan was reached.")
)

// Quota is the state of one ceiling, as the caller is told it.
type Quota struct {
	Limit, Remaining int
	ResetAt          time.Time
}

type limit struct {
	key       string
	perMinute int
	refusal   error
}

// meter applies ceilings with one call to the limiter a request. That call
// needs the token, so it comes after the look-up; remembering the addresses
// that are full keeps a flood of bad tokens away from the directory all the same.
type meter struct {
	limiter ratelimit.Limiter
	perIP   int

	mu        sync.RWMutex
	fullUntil map[string]time.Time
}

// AddressKey names an address for a limit. It counts IPv6 by /64, since one host commonly has a whole one.
func AddressKey(scope string, ip netip.Addr) string {
	if ip.Is6() {
		return scope + netip.PrefixFrom(ip, 64).Masked().String()
	}
	return scope + ip.String()
}

// take returns the quota of the first limit or, on a refusal, of the full one that frees last.
func (m *meter) take(ctx context.Context, address string, limits ...limit) (Quota, error) {
	if m.perIP > 0 && address != "" {
		limits = append(limits, limit{address, m.perIP, errIPLimit})
	}
	if len(limits) == 0 {
		return Quota{}, nil
	}
	ceilings := make([]ratelimit.Ceiling, len(limits))
	for i, l := range limits {
		ceilings[i] = ratelimit.Ceiling{Key: l.key, Limit: l.perMinute, Window: window}
	}
	verdict := m.limiter.Take(ctx, ceilings)
	now := time.Now()
	quotaOf := func(i int) Quota {
		used := verdict.Usage[i]
		return Quota{limits[i].perMinute, max(0, limits[i].perMinute-used.Count), now.Add(used.ResetIn)}
	}
	if verdict.Allowed {
		return quotaOf(0), nil
	}
	// A refusal stands even if the limiter shows no ceiling as full.
	shown, refusal := quotaOf(0), limits[0].refusal
	for i, l := range limits {
		if quota := quotaOf(i); quota.Remaining == 0 && (shown.Remaining > 0 || !quota.ResetAt.Before(shown.ResetAt)) {
			shown, refusal = quota, l.refusal
		}
	}
	return shown, refusal
}

// turnAway counts a request that has no working token. The IP ceiling's refusal comes before cause.
func (m *meter) turnAway(ctx context.Context, address string, cause error) (Quota, error) {
	quota, err := m.take(ctx, address)
	if err == nil {
		return Quota{}, cause
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.fullUntil == nil || len(m.fullUntil) >= maxFullAddresses {
		m.fullUntil = map[string]time.Time{}
	}
	m.fullUntil[address] = quota.ResetAt
	return quota, err
}

func (m *meter) stillFull(address string) (Quota, error) {
	m.mu.RLock()
	defer m.mu.RUnlock()
	if until, ok := m.fullUntil[address]; ok && time.Now().Before(until) {
		return Quota{Limit: m.perIP, ResetAt: until}, errIPLimit
	}
	return Quota{}, nil
}
