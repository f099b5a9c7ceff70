package supplierhttp_test

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/adapters/supplierhttp"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/openapi"
)

func TestProxysNotFoundDoesNotWithdrawAbilities(t *testing.T) {
	const secret = "a-secret-that-only-these-tests-use"
	router, err := signed.NewRouter(openapi.Supplier, "", secret, slog.New(slog.DiscardHandler))
	require.NoError(t, err)
	router.HandleFunc("GET /abilities", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, `{"withdrawals":true}`) })
	var served atomic.Bool
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if served.Load() {
			router.ServeHTTP(w, r)
		} else {
			http.NotFound(w, r)
		}
	}))
	defer server.Close()
	upstream, err := supplierhttp.New(supplierhttp.Config{URL: server.URL, Secret: secret, Timeout: time.Minute})
	require.NoError(t, err)
	defer upstream.Close()

	for _, serves := range []bool{false, true} {
		served.Store(serves)
		able, err := upstream.Abilities(t.Context())
		require.NoError(t, err)
		assert.Equal(t, supplier.Abilities{Withdrawals: serves}, able)
	}
	served.Store(false)
	_, err = upstream.Abilities(t.Context())
	assert.Error(t, err)
}
