package contracttests

import (
	"crypto/rand"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/ratelimit"
)

// Limiter checks a rate limiter. It counts under random keys, which expire within an hour.
func Limiter(t *testing.T, limiter ratelimit.Limiter) {
	ceiling := func(limit int, window time.Duration) ratelimit.Ceiling {
		return ratelimit.Ceiling{Key: rand.Text(), Limit: limit, Window: window}
	}
	take := func(ceilings ...ratelimit.Ceiling) ratelimit.Verdict { return limiter.Take(t.Context(), ceilings) }

	t.Run("requests at once never pass the limit", func(t *testing.T) {
		ten := ceiling(10, time.Hour)
		allowed := atOnce(30, func(int) bool { return take(ten).Allowed })
		assert.Len(t, slices.DeleteFunc(allowed, func(ok bool) bool { return !ok }), 10)
	})
	t.Run("a refused request counts against no ceiling", func(t *testing.T) {
		wide, narrow := ceiling(5, time.Hour), ceiling(1, time.Hour)
		require.True(t, take(wide, narrow).Allowed)
		refused := take(wide, narrow)
		require.False(t, refused.Allowed)
		require.Len(t, refused.Usage, 2)
		for _, usage := range refused.Usage {
			assert.Equal(t, 1, usage.Count)
			assert.True(t, usage.ResetIn > time.Hour-patience && usage.ResetIn <= time.Hour+time.Second, "ResetIn is %s", usage.ResetIn)
		}
		assert.Equal(t, 2, take(wide).Usage[0].Count)
	})
	t.Run("waiting as long as it says is enough", func(t *testing.T) {
		brief := ceiling(1, 300*time.Millisecond)
		var refused ratelimit.Verdict
		eventually(t, "the ceiling refuses", func() bool { refused = take(brief); return !refused.Allowed })
		<-time.After(refused.Usage[0].ResetIn + tick) // The wait is what is being tested.
		assert.True(t, take(brief).Allowed)
	})
	t.Run("a window ends, however often it is tried", func(t *testing.T) {
		brief := ceiling(1, 200*time.Millisecond)
		require.True(t, take(brief).Allowed)
		eventually(t, "the window ends", func() bool { return take(brief).Allowed })
	})
}
