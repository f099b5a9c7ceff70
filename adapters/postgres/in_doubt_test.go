package postgres

import (
	"io"
	"net"
	"net/url"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
)

// replyCutter passes the server's replies on, but once armed it cuts the connection instead.
type replyCutter struct {
	client net.Conn
	armed  *atomic.Bool
}

func (c replyCutter) Write(reply []byte) (int, error) {
	if c.armed.Swap(false) {
		return 0, net.ErrClosed
	}
	return c.client.Write(reply)
}

func behindCutter(t *testing.T, armed *atomic.Bool) (proxiedURL string) {
	target, err := url.Parse(databaseURL)
	require.NoError(t, err)
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	var copying sync.WaitGroup
	t.Cleanup(func() {
		assert.NoError(t, listener.Close())
		copying.Wait()
	})
	server := target.Host
	copying.Go(func() {
		for client, err := listener.Accept(); err == nil; client, err = listener.Accept() {
			upstream, err := new(net.Dialer).DialContext(t.Context(), "tcp", server)
			if err != nil {
				_ = client.Close()
				continue
			}
			pass := func(to io.Writer, from net.Conn) {
				_, _ = io.Copy(to, from)
				_, _ = client.Close(), upstream.Close()
			}
			copying.Go(func() { pass(upstream, client) })
			copying.Go(func() { pass(replyCutter{client, armed}, upstream) })
		}
	})
	target.Host = listener.Addr().String()
	return target.String()
}

func TestGroupWhoseCommitGoesUnansweredIsNotRunAgain(t *testing.T) {
	direct := openStore(t)
	ws := addWorkspace(t, direct)
	var armed atomic.Bool
	s, err := Open(t.Context(), Config{URL: behindCutter(t, &armed), Lanes: 1})
	require.NoError(t, err)
	defer func() { require.NoError(t, s.Close()) }()
	require.NoError(t, s.Update(t.Context(), ws, books.Needs{}, deposit(1, ""))) // The statements are now prepared.

	runs := 0
	err = s.Update(t.Context(), ws, books.Needs{}, func(b *books.Book) error {
		runs++
		armed.Store(true)
		return deposit(10, "")(b)
	})
	require.ErrorIs(t, err, fault.ErrUnavailable)
	assert.Equal(t, 1, runs)
	requireAvailable(t, direct, ws, 11)
}
