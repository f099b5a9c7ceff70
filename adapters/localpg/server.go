package localpg

import (
	"context"
	"fmt"

	"github.com/gofrs/flock"
)

// Server is a running PostgreSQL. Its methods are safe for concurrent use.
type Server struct {
	postgres *process
	url      string
	done     chan struct{}
}

func newServer(postgres *process, url string, lock *flock.Flock) *Server {
	s := &Server{postgres: postgres, url: url, done: make(chan struct{})}
	go func() {
		<-postgres.exited
		// Unlock first, so that whoever sees Done can call Start or Remove at once.
		_ = lock.Unlock()
		close(s.done)
	}()
	return s
}

// URL connects to the cardstock database as a superuser. It holds the password, so keep it out of logs.
func (s *Server) URL() string { return s.url }

// Done is closed when the postgres process has exited, for any reason.
func (s *Server) Done() <-chan struct{} { return s.done }

// Stop disconnects all clients, shuts the server down and waits for it to exit. If ctx ends first, the shutdown becomes
// immediate, which loses no commit, and Stop returns ctx's error once the server has exited. Stopping a server that has
// already exited does nothing.
func (s *Server) Stop(ctx context.Context) error {
	if s.postgres.hasExited() {
		<-s.done
		return nil
	}
	s.postgres.signal(fastShutdown)
	select {
	case <-s.done:
		return nil
	case <-ctx.Done():
		s.postgres.abort()
		<-s.done
		return fmt.Errorf("local PostgreSQL was stopped without a clean shutdown: %w", ctx.Err())
	}
}
