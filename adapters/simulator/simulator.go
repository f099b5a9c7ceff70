// Package simulator is a card supplier for development and tests: a real HTTP
// server for supplier.yaml, with books of its own and faults on demand.
package simulator

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"sync"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/openapi"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

const callbackTimeout = 10 * time.Second

// Config says where the simulator keeps its state, and whom it calls back.
type Config struct {
	File        string
	Secret      string
	CallbackURL string // Cardstock's /supplier/v1. If empty, outcomes are only found by look-up.
	Log         *slog.Logger
}

// Simulator is the supplier's HTTP handler.
type Simulator struct {
	http.Handler
	server *server
}

type server struct {
	db        *bolt.DB
	secret    string
	signer    *signed.Client
	cardstock *protocol.Client // Nil if there is no one to call back.
	log       *slog.Logger

	closing   <-chan struct{}
	interrupt context.CancelFunc
	courier   sync.WaitGroup
}

// Open reads the state, or starts afresh, and resumes the callbacks that are owed.
func Open(cfg Config) (*Simulator, error) {
	router, err := signed.NewRouter(openapi.Supplier, "", signed.Secret(cfg.Secret), cfg.Log)
	if err != nil {
		return nil, err
	}
	s := &server{secret: cfg.Secret, signer: signed.NewClient(signed.Secret(cfg.Secret), callbackTimeout), log: cfg.Log}
	if cfg.CallbackURL != "" {
		if s.cardstock, err = protocol.NewClient(cfg.CallbackURL, protocol.WithHTTPClient(s.signer)); err != nil {
			return nil, err
		}
	}
	if s.db, err = openState(cfg.File); err != nil {
		return nil, fmt.Errorf("open the simulator's state in %s: %w", cfg.File, err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	s.closing, s.interrupt = ctx.Done(), cancel
	s.courier.Go(func() { s.deliverPromises(ctx) })

	strict := protocol.NewStrictHandlerWithOptions(s, nil, protocol.StrictHTTPServerOptions{
		RequestErrorHandlerFunc: signed.FailToBind,
		ResponseErrorHandlerFunc: func(w http.ResponseWriter, r *http.Request, err error) {
			if staged, ok := errors.AsType[stagedFault](err); ok {
				staged.perform(w, r)
				return
			}
			router.Fail(w, r, err)
		},
	})
	handler := protocol.HandlerWithOptions(strict, protocol.StdHTTPServerOptions{BaseRouter: router, ErrorHandlerFunc: signed.FailToBind})
	return &Simulator{Handler: handler, server: s}, nil
}

// Interrupt drops the calls that are being delayed on purpose, so that a shutdown need not wait for them.
func (s *Simulator) Interrupt() { s.server.interrupt() }

// Close stops the callbacks and closes the state. Stop serving first.
func (s *Simulator) Close() error {
	s.server.interrupt()
	s.server.courier.Wait()
	s.server.signer.Close()
	return s.server.db.Close()
}
