package contracttests

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func dial(t *testing.T, start string) net.Conn {
	t.Helper()
	conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", hostOf(shared.url))
	require.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	require.NoError(t, conn.SetDeadline(time.Now().Add(patience)))
	_, err = io.WriteString(conn, start)
	require.NoError(t, err)
	return conn
}

func readFailure(t *testing.T, conn net.Conn) reply {
	t.Helper()
	response, err := http.ReadResponse(bufio.NewReader(conn), nil)
	require.NoError(t, err)
	body, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	require.NoError(t, response.Body.Close())
	require.NoError(t, checkEnvelope(response, body), "%s", body)
	return reply{t, response.StatusCode, response.Header, body}
}

func TestRequestsThatAreNotValidHTTPGetTheEnvelope(t *testing.T) {
	t.Parallel()
	for _, request := range []string{
		"GET /api/v1/ping HTTP/1.1\r\nHost: x\r\nX-Idempotency-Key: a\x00b\r\n\r\n",
		"GET /api/v1/cards/%zz HTTP/1.1\r\nHost: x\r\n\r\n",
		"GET /api/v1/ping HTTP/1.1\r\n\r\n",
		"GET /api/v1/ping HTTP/3.0\r\nHost: x\r\n\r\n",
		"GET /api/v1/ping HTTP/1.1\r\nHost: x\r\nX-Long: " + strings.Repeat("x", 40<<10) + "\r\n\r\n",
		"POST /api/v1/cards HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: gzip\r\n\r\n",
		"POST /api/v1/cards HTTP/1.1\r\nHost: x\r\nExpect: magic\r\n\r\n",
		"hello\r\n\r\n",
	} {
		readFailure(t, dial(t, request)).refused(400, "api.malformed_request")
	}
	for _, target := range []string{"OPTIONS *", "CONNECT x:1", "GET /api/v1/cards/%2F/x"} {
		readFailure(t, dial(t, target+" HTTP/1.1\r\nHost: x\r\n\r\n")).refused(404, "api.not_found")
	}
}

func TestEndlessBodyIsRefusedWithoutBeingRead(t *testing.T) {
	t.Parallel()
	const gibibyte = 1 << 30
	head := "POST /api/v1/cards HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nAuthorization: Bearer " + newTenant(t, "").token + "\r\n"
	readFailure(t, dial(t, fmt.Sprintf("%sContent-Length: %d\r\n\r\n", head, gibibyte))).refused(413, "api.payload_too_large")

	conn := dial(t, head+"Transfer-Encoding: chunked\r\n\r\n")
	taken := make(chan int)
	go func() {
		chunk, sent := "8000\r\n"+strings.Repeat(" ", 0x8000)+"\r\n", 0
		for ; sent < gibibyte; sent += 0x8000 {
			if _, err := io.WriteString(conn, chunk); err != nil {
				break
			}
		}
		taken <- sent
	}()
	readFailure(t, conn).refused(413, "api.payload_too_large")
	assert.Less(t, <-taken, gibibyte/10, "only what the socket's buffers hold may be taken")
}

func TestNoBodyIsReadBeforeTheTokenPasses(t *testing.T) {
	t.Parallel()
	// A server that began to read would first answer "100 Continue".
	conn := dial(t, "POST /api/v1/cards HTTP/1.1\r\nHost: x\r\nExpect: 100-continue\r\nContent-Length: 10\r\n\r\n")
	readFailure(t, conn).refused(401, "api.unauthenticated")
}

func TestHeadersSentAByteASecondAreCutOff(t *testing.T) {
	t.Parallel()
	conn := dial(t, "GET /api/v1/ping HTTP/1.1\r\nHost: x\r\nX-Slow: ")
	for range time.Tick(time.Second) {
		if _, err := io.WriteString(conn, "x"); err != nil {
			require.NotContains(t, err.Error(), "timeout", "the server never hung up")
			return
		}
	}
}
