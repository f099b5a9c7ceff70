// Package httpserver runs an HTTP handler with the limits that every listener needs.
package httpserver

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"
)

const (
	headerTimeout = 5 * time.Second
	readTimeout   = 15 * time.Second
	// writeTimeout outlasts the longest wait for an order. An export extends it as it goes.
	writeTimeout   = 45 * time.Second
	idleTimeout    = 2 * time.Minute
	maxHeaderBytes = 32 << 10
)

// Server is one listener being served.
type Server struct {
	http    *http.Server
	serving sync.WaitGroup
}

// Start serves the listener until Stop. If it fails before that, it calls failed.
func Start(listener net.Listener, handler http.Handler, log *slog.Logger, failed func(error)) *Server {
	s := &Server{http: &http.Server{
		Handler:                      handler,
		ReadHeaderTimeout:            headerTimeout,
		ReadTimeout:                  readTimeout,
		WriteTimeout:                 writeTimeout,
		IdleTimeout:                  idleTimeout,
		MaxHeaderBytes:               maxHeaderBytes,
		DisableGeneralOptionsHandler: true,
		ErrorLog:                     slog.NewLogLogger(log.Handler(), slog.LevelWarn),
	}}
	s.serving.Go(func() {
		if err := s.http.Serve(envelopeListener{listener, log}); !errors.Is(err, http.ErrServerClosed) {
			failed(err)
		}
	})
	return s
}

// Stop takes no more requests, and lets those under way finish until ctx ends.
func (s *Server) Stop(ctx context.Context) {
	if s.http.Shutdown(ctx) != nil {
		_ = s.http.Close()
	}
	s.serving.Wait()
}
