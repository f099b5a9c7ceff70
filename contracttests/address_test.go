package contracttests

import (
	"context"
	"net"
	"net/url"
	"testing"

	"github.com/stretchr/testify/require"
)

func freeAddress() (string, error) {
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return listener.Addr().String(), listener.Close()
}

func unusedAddress(t *testing.T) string {
	address, err := freeAddress()
	require.NoError(t, err)
	return address
}

func listens(address string) bool {
	conn, err := new(net.Dialer).DialContext(context.Background(), "tcp", address)
	return err == nil && conn.Close() == nil
}

func hostOf(address string) string {
	parsed, _ := url.Parse(address)
	return parsed.Host
}
