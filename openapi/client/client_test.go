package client_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/client"
)

func TestNewTakesPastedValuesAndAWrongPathSaysWhatToWrite(t *testing.T) {
	t.Parallel()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		assert.Equal(t, "Bearer token", r.Header.Get("Authorization"))
		if r.URL.Path != "/api/v1/ping" {
			http.NotFound(w, r)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_, _ = io.WriteString(w, "{}")
	}))
	t.Cleanup(server.Close)
	ping := func(base string) error {
		api, err := client.New(base, "\ufefftoken\r\n")
		require.NoError(t, err)
		_, err = api.PingWithResponse(t.Context())
		return err
	}
	assert.NoError(t, ping(" "+server.URL+"/api/v1\r"))
	assert.NoError(t, ping(server.URL+"/api/v1//"))
	assert.ErrorContains(t, ping(server.URL), "ends in /api/v1")
}
