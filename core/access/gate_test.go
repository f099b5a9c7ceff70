package access_test

import (
	"context"
	"net/netip"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/memory"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ratelimit"
)

type oneToken struct {
	access.Directory

	lookUps int
}

func (d *oneToken) Partner(_ context.Context, digest access.Digest) (access.Partner, error) {
	if d.lookUps++; digest != access.DigestOf("cs_sk_good") {
		return access.Partner{}, access.ErrTokenNotFound
	}
	return access.Partner{Token: access.Token{PerMinute: 1}}, nil
}

func attempt(secret, ip string) access.Attempt {
	return access.Attempt{Secret: secret, IP: netip.MustParseAddr(ip)}
}

// The clock in these tests is simulated, so their waits take no time.

func TestWaitingUntilTheResetGetsThroughEveryFullCeiling(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		gate := access.NewGate(&oneToken{}, memory.NewLimiter(), 1)
		_, _, err := gate.AdmitPartner(t.Context(), attempt("cs_sk_good", "192.0.2.1"))
		require.NoError(t, err)
		time.Sleep(20 * time.Second)
		_, err = gate.AdmitAnyone(t.Context(), netip.MustParseAddr("192.0.2.2"))
		require.NoError(t, err)

		// The token frees in 40 s and this address in 60.
		_, quota, err := gate.AdmitPartner(t.Context(), attempt("cs_sk_good", "192.0.2.2"))
		require.Equal(t, fault.RateLimited, fault.CodeOf(err))
		require.Equal(t, time.Minute, time.Until(quota.ResetAt))
		time.Sleep(time.Minute - time.Millisecond)
		_, _, err = gate.AdmitPartner(t.Context(), attempt("cs_sk_good", "192.0.2.2"))
		require.Error(t, err)
		time.Sleep(time.Millisecond)
		_, _, err = gate.AdmitPartner(t.Context(), attempt("cs_sk_good", "192.0.2.2"))
		require.NoError(t, err)
	})
}

func TestFloodOfBadTokensStopsReachingTheDirectory(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		directory := &oneToken{}
		gate := access.NewGate(directory, memory.NewLimiter(), 5)
		for range 100 {
			_, _, err := gate.AdmitPartner(t.Context(), attempt("cs_sk_guess", "192.0.2.1"))
			require.Error(t, err)
		}
		assert.Equal(t, 6, directory.lookUps)
		time.Sleep(time.Minute)
		_, _, err := gate.AdmitPartner(t.Context(), attempt("cs_sk_good", "192.0.2.1"))
		assert.NoError(t, err)
	})
}

type refusesWithoutCounts struct{}

func (refusesWithoutCounts) Take(_ context.Context, ceilings []ratelimit.Ceiling) ratelimit.Verdict {
	return ratelimit.Verdict{Usage: make([]ratelimit.Usage, len(ceilings))}
}

func TestALimitersRefusalStandsWhateverItCounted(t *testing.T) {
	_, _, err := access.NewGate(&oneToken{}, refusesWithoutCounts{}, 1).AdmitPartner(t.Context(), attempt("cs_sk_good", "192.0.2.1"))
	require.Equal(t, fault.RateLimited, fault.CodeOf(err))
}
