// Package simulator is a card supplier and a payment rail for development and tests:
// a real HTTP server for supplier.yaml and rail.yaml, with books of its own and faults on demand.
package simulator

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"
	"sync"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/adapters/internal/together"
	"github.com/cardstock/cardstock/openapi"
	railapi "github.com/cardstock/cardstock/openapi/rail"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

// RailPath is where the rail is served. The supplier is at the root.
const RailPath = "/rail"

const callbackTimeout = 10 * time.Second

var errNoCallbacks = errors.New("there is no callback URL")

// Config says where the simulator keeps its state, and whom it calls back.
type Config struct {
	File        string
	Secret      string
	CallbackURL string // Cardstock's partner listener. If empty, outcomes are only found by look-up.
	Log         *slog.Logger
}

// Simulator is the supplier's HTTP handler.
type Simulator struct {
	http.Handler
	server *server
}

type server struct {
	db            *bolt.DB
	updates       *together.Group[*update]
	secret        string
	signer        *signed.Client
	cardstock     *protocol.Client // Nil if there is no one to call back.
	railCallbacks *railapi.Client
	log           *slog.Logger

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
	railRouter, err := signed.NewRouter(openapi.Rail, RailPath, signed.Secret(cfg.Secret), cfg.Log)
	if err != nil {
		return nil, err
	}
	s := &server{secret: cfg.Secret, signer: signed.NewClient(signed.Secret(cfg.Secret), callbackTimeout), log: cfg.Log}
	if base := strings.TrimSuffix(cfg.CallbackURL, "/"); base != "" {
		s.cardstock = &protocol.Client{Server: base + "/supplier/v1/", Client: s.signer}
		s.railCallbacks = &railapi.Client{Server: base + "/rail/v1/", Client: s.signer}
	}
	if s.db, err = openState(cfg.File); err != nil {
		return nil, fmt.Errorf("open the simulator's state in %s: %w", cfg.File, err)
	}
	s.updates = together.NewGroup(s.commit)
	ctx, cancel := context.WithCancel(context.Background())
	s.closing, s.interrupt = ctx.Done(), cancel
	s.courier.Go(func() { s.deliverPromises(ctx) })

	fail := func(w http.ResponseWriter, r *http.Request, err error) {
		if staged, ok := errors.AsType[stagedFault](err); ok {
			staged.perform(w, r)
			return
		}
		router.Fail(w, r, err)
	}
	mux := http.NewServeMux()
	mux.Handle("/", protocol.HandlerWithOptions(
		protocol.NewStrictHandlerWithOptions(s, nil, protocol.StrictHTTPServerOptions{RequestErrorHandlerFunc: signed.FailToBind, ResponseErrorHandlerFunc: fail}),
		protocol.StdHTTPServerOptions{BaseRouter: router, ErrorHandlerFunc: signed.FailToBind}))
	mux.Handle(RailPath+"/", railapi.HandlerWithOptions(
		railapi.NewStrictHandlerWithOptions(railServer{s}, nil, railapi.StrictHTTPServerOptions{RequestErrorHandlerFunc: signed.FailToBind, ResponseErrorHandlerFunc: fail}),
		railapi.StdHTTPServerOptions{BaseURL: RailPath, BaseRouter: railRouter, ErrorHandlerFunc: signed.FailToBind}))
	return &Simulator{Handler: mux, server: s}, nil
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
