package chaos

import (
	"bytes"
	"context"
	"io"
	"net"
	"sync"
	"sync/atomic"
)

// commitTag is how PostgreSQL tells a client that its transaction is durable.
var commitTag = []byte("COMMIT\x00")

// Relay is a fixed loopback address for servers that move when they restart. It can also lose replies.
type Relay struct {
	listener net.Listener
	targets  func() []string
	turn     atomic.Int64
	toLose   atomic.Int64
	running  sync.WaitGroup
	stop     context.CancelFunc
}

// NewRelay passes each connection to the next of the targets that takes it.
func NewRelay(targets func() []string) (*Relay, error) {
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(context.Background())
	r := &Relay{listener: listener, targets: targets, stop: stop}
	r.running.Go(func() {
		for client, err := listener.Accept(); err == nil; client, err = listener.Accept() {
			r.running.Go(func() { r.serve(ctx, client) })
		}
	})
	return r, nil
}

// Address is the host and port to dial.
func (r *Relay) Address() string { return r.listener.Addr().String() }

// Close drops every connection.
func (r *Relay) Close() {
	_ = r.listener.Close()
	r.stop()
	r.running.Wait()
}

// LoseCommitReplies cuts n connections to PostgreSQL between a commit and its reply, so that their clients cannot
// know that it happened.
func (r *Relay) LoseCommitReplies(ctx context.Context, n int) error {
	r.toLose.Store(int64(n))
	return await(ctx, func() bool { return r.toLose.Load() <= 0 })
}

func (r *Relay) serve(ctx context.Context, client net.Conn) {
	defer func() { _ = client.Close() }()
	server := r.dial(ctx)
	if server == nil {
		return
	}
	hangUp := func() { _ = server.Close() }
	defer hangUp()
	defer context.AfterFunc(ctx, hangUp)()
	r.running.Go(func() {
		r.pass(server, client, false)
		hangUp()
	})
	r.pass(client, server, true)
}

func (r *Relay) dial(ctx context.Context) net.Conn {
	targets, first := r.targets(), int(r.turn.Add(1))
	for i := range targets {
		if server, err := new(net.Dialer).DialContext(ctx, "tcp", targets[(first+i)%len(targets)]); err == nil {
			return server
		}
	}
	return nil
}

func (r *Relay) pass(to io.Writer, from io.Reader, replies bool) {
	buffer := make([]byte, 32<<10)
	for {
		n, err := from.Read(buffer)
		if err != nil || replies && r.toLose.Load() > 0 && bytes.Contains(buffer[:n], commitTag) && r.toLose.Add(-1) >= 0 {
			return
		}
		if _, err := to.Write(buffer[:n]); err != nil {
			return
		}
	}
}
