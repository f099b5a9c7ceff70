package pace

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/supplier"
)

type scripted struct {
	supplier.Adapter

	calls  atomic.Int32
	answer func() error
}

func (s *scripted) Send(context.Context, supplier.Call) (supplier.Outcome, error) {
	s.calls.Add(1)
	return supplier.Outcome{}, s.answer()
}

func TestCallsBeyondTheBoundAreTurnedAwayExceptFreezes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		slow := &scripted{answer: func() error { <-t.Context().Done(); return nil }}
		adapter := Supplier(slow, 2, time.Hour)
		for _, kind := range []order.Type{order.TopUpCard, order.IssueCard, order.Freeze} {
			go func() { _, _ = adapter.Send(t.Context(), supplier.Call{Type: kind}) }()
			synctest.Wait()
		}
		_, err := adapter.Send(t.Context(), supplier.Call{Type: order.TopUpCard})
		assert.Equal(t, supplier.Throttled{RetryAfter: placeWait}, err)
		assert.EqualValues(t, 3, slow.calls.Load())
	})
}

func TestThrottledSupplierGetsNoCallUntilItsPauseEnds(t *testing.T) {
	for asked, pause := range map[time.Duration]time.Duration{time.Minute: time.Minute, 0: time.Second, -1: time.Second, time.Hour: 5 * time.Minute} {
		synctest.Test(t, func(t *testing.T) {
			busy := &scripted{answer: func() error { return supplier.Throttled{RetryAfter: asked} }}
			adapter := Supplier(busy, 1, time.Hour)
			for _, step := range []struct {
				left  time.Duration
				calls int32
			}{{pause, 1}, {pause / 2, 1}, {pause, 2}} {
				_, err := adapter.Send(t.Context(), supplier.Call{})
				told, _ := errors.AsType[supplier.Throttled](err)
				assert.Equal(t, []any{step.left, step.calls}, []any{told.RetryAfter, busy.calls.Load()})
				<-time.After(pause / 2)
			}
		})
	}
}

type hanging struct{ supplier.Adapter }

func (hanging) Void(ctx context.Context, _ supplier.Call) (supplier.Outcome, error) {
	<-ctx.Done()
	return supplier.Outcome{}, ctx.Err()
}

func TestEveryAdapterIsHeldToTheTimeout(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		_, err := Supplier(hanging{}, 1, time.Second).Void(t.Context(), supplier.Call{})
		assert.Equal(t, []any{context.DeadlineExceeded, time.Second}, []any{err, time.Since(start)})
	})
}
