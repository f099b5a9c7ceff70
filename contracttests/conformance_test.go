package contracttests

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/memory"
	"github.com/cardstock/cardstock/adapters/railhttp"
	"github.com/cardstock/cardstock/adapters/railmanual"
	"github.com/cardstock/cardstock/adapters/supplierhttp"
	"github.com/cardstock/cardstock/core/payout"
)

func TestAdaptersConform(t *testing.T) {
	t.Parallel()
	simulator := startSimulator(t, t.TempDir()).serving("the simulator")
	to := payout.Destination{Asset: "USDT", Network: "tron", Address: tronAddress}
	t.Run("supplierhttp", func(t *testing.T) {
		adapter, err := supplierhttp.New(supplierhttp.Config{URL: simulator, Secret: supplierSecret, Timeout: patience})
		require.NoError(t, err)
		defer adapter.Close()
		Supplier(t, adapter)
	})
	t.Run("railhttp", func(t *testing.T) {
		adapter, err := railhttp.New(railhttp.Config{URL: simulator + "/rail", Secret: supplierSecret, Timeout: patience})
		require.NoError(t, err)
		defer adapter.Close()
		Rail(t, adapter, to)
	})
	t.Run("railmanual", func(t *testing.T) { Rail(t, railmanual.Rail{"tron": tronAddress}, to) })
	t.Run("memory", func(t *testing.T) { Limiter(t, memory.NewLimiter()) })
}
