package supplier

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/core/order"
)

type scripted struct {
	Adapter

	calls  atomic.Int32
	answer func() error
}

func (s *scripted) Send(context.Context, Call) (Outcome, error) {
	s.calls.Add(1)
	return Outcome{}, s.answer()
}

func TestCallsBeyondTheBoundAreTurnedAwayExceptFreezes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		slow := &scripted{answer: func() error { <-t.Context().Done(); return nil }}
		adapter := Pace(slow, 2, time.Hour)
		for _, kind := range []order.Type{order.TopUpCard, order.IssueCard, order.Freeze} {
			go func() { _, _ = adapter.Send(t.Context(), Call{Type: kind}) }()
			synctest.Wait()
		}
		_, err := adapter.Send(t.Context(), Call{Type: order.TopUpCard})
		assert.Equal(t, Throttled{RetryAfter: placeWait}, err)
		assert.EqualValues(t, 3, slow.calls.Load())
	})
}

func TestThrottledSupplierGetsNoCallUntilItsPauseEnds(t *testing.T) {
	for asked, pause := range map[time.Duration]time.Duration{time.Minute: time.Minute, 0: defaultPause, -1: defaultPause, time.Hour: maxPause} {
		synctest.Test(t, func(t *testing.T) {
			busy := &scripted{answer: func() error { return Throttled{RetryAfter: asked} }}
			adapter := Pace(busy, 1, time.Hour)
			for _, step := range []struct {
				left  time.Duration
				calls int32
			}{{pause, 1}, {pause / 2, 1}, {pause, 2}} {
				_, err := adapter.Send(t.Context(), Call{})
				told, _ := errors.AsType[Throttled](err)
				assert.Equal(t, []any{step.left, step.calls}, []any{told.RetryAfter, busy.calls.Load()})
				<-time.After(pause / 2)
			}
		})
	}
}

type hanging struct{ Adapter }

func (hanging) Void(ctx context.Context, _ Call) (Outcome, error) {
	<-ctx.Done()
	return Outcome{}, ctx.Err()
}

func TestEveryAdapterIsHeldToTheTimeout(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		_, err := Pace(hanging{}, 1, time.Second).Void(t.Context(), Call{})
		assert.Equal(t, []any{context.DeadlineExceeded, time.Second}, []any{err, time.Since(start)})
	})
}
