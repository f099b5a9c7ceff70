package postgres

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestStalledShareTurnsJobsAwayWithoutHoldingAWorker(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := newShares(1)
		waitFor := func(key share) (waited time.Duration, ok bool) {
			start := time.Now()
			_, ok = s.take(t.Context(), key)
			return time.Since(start), ok
		}
		_, ok := waitFor(share{workspace: 1})
		assert.True(t, ok)
		waited, ok := waitFor(share{workspace: 1})
		assert.Equal(t, []any{shareWait, false}, []any{waited, ok})

		<-time.After(stalledAfter)
		waited, ok = waitFor(share{workspace: 1})
		assert.Equal(t, []any{time.Duration(0), false}, []any{waited, ok})
		_, ok = waitFor(share{workspace: 2})
		assert.True(t, ok)
	})
}
