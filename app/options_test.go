package app

import (
	"log/slog"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/fx"

	"github.com/cardstock/cardstock/adapters/memory"
	"github.com/cardstock/cardstock/adapters/railmanual"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/ratelimit"
	"github.com/cardstock/cardstock/core/supplier"
)

func TestCustomAdapterIsItsPortAndItself(t *testing.T) {
	var (
		limiter ratelimit.Limiter
		own     *memory.Limiter
		via     rail.Rail
	)
	require.NoError(t, fx.New(fx.NopLogger,
		WithLimiter(memory.NewLimiter), useCustom[ratelimit.Limiter](),
		WithRail(func() (rail.Rail, error) { return railmanual.Rail{}, nil }), useCustom[rail.Rail](),
		WithSupplier(func(*slog.Logger) supplier.Adapter { panic("it was not chosen") }),
		fx.Populate(&limiter, &own, &via),
	).Err())
	assert.Same(t, own, limiter)
	assert.True(t, via.ByHand())
}

func TestCallbacksNeedAPrefixOfTheirOwn(t *testing.T) {
	for prefix, ok := range map[string]bool{
		"/acme/v1": true, "/hooks": true, "": false, "/": false, "acme": false, "/acme/": false, "/api": false, "/pay/x": false, "/taken/more": false,
	} {
		_, err := byTheirPrefix([]Callbacks{{"/taken", http.NotFoundHandler()}, {prefix, http.NotFoundHandler()}})
		assert.Equal(t, ok, err == nil, prefix)
	}
}
