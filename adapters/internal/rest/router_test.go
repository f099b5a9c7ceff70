package rest

import (
	"bytes"
	"errors"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/openapi"
)

func TestOperationWithNoAbilityStopsTheStart(t *testing.T) {
	_, err := NewRouter(Config{Document: strings.Replace(openapi.Partner, "x-ability: any", "", 1)})
	assert.EqualError(t, err, "GET /ping has no x-ability")
}

func TestEveryCodeInTheTableIsInASpec(t *testing.T) {
	for code := range statuses {
		assert.True(t, strings.Contains(openapi.Partner+openapi.Admin, "`"+string(code)+"`"), code)
	}
}

func TestFaultsAreLoggedAndNeverShown(t *testing.T) {
	var log bytes.Buffer
	router, err := NewRouter(Config{Document: openapi.Partner, Gate: access.NewGate(nil, nil, 0), Log: slog.New(slog.NewTextHandler(&log, nil))})
	require.NoError(t, err)
	router.HandlePublic("/panic", func(http.ResponseWriter, *http.Request) { panic("inner detail") })
	router.HandlePublic("/error", func(w http.ResponseWriter, r *http.Request) { Fail(w, r, errors.New("inner detail")) })
	router.HandlePublic("/midway", func(w http.ResponseWriter, r *http.Request) {
		_, _ = w.Write(make([]byte, 1<<16))
		Fail(w, r, errors.New("inner detail"))
	})
	server := httptest.NewServer(router)
	get := func(path string) (status int, body string, err error) {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, server.URL+path, nil)
		require.NoError(t, err)
		reply, err := server.Client().Do(request)
		require.NoError(t, err)
		read, err := io.ReadAll(reply.Body)
		return reply.StatusCode, string(read), errors.Join(err, reply.Body.Close())
	}

	for _, path := range []string{"/panic", "/error"} {
		status, body, err := get(path)
		require.NoError(t, err)
		assert.Equal(t, 500, status)
		assert.Contains(t, body, `"code":"api.internal_error"`)
		assert.NotContains(t, body, "inner detail")
	}
	_, _, err = get("/midway")
	require.ErrorIs(t, err, io.ErrUnexpectedEOF, "half a response must not pass for a whole one")
	server.Close()
	assert.Equal(t, 3, strings.Count(log.String(), "inner detail"))
}
