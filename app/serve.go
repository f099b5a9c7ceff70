package app

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"strings"
	"time"

	"go.uber.org/dig"
	"go.uber.org/fx"

	"github.com/cardstock/cardstock/adapters/httpserver"
)

const (
	startTimeout = 30 * time.Second
	// drainTimeout is how long requests under way get to finish, and stopTimeout bounds the whole shutdown.
	drainTimeout = 10 * time.Second
	stopTimeout  = 30 * time.Second
)

type serveCommand struct {
	Settings settings `embed:"" set:"addr=:8080" set:"supplier_timeout=10s" set:"order_attempts=6" set:"order_backoff=2s" set:"order_poll_interval=30s" set:"rail=manual" set:"schedule_interval=1m" set:"webhook_retries=5s,5m,30m,2h,5h,10h,14h,20h,24h"`
	Sandbox  bool     `help:"Serve the sandbox's routes, which create money. Needs --supplier and --rail to be simulator."`

	TLSCert      string `placeholder:"FILE" help:"A PEM certificate chain, to serve --addr over TLS. A renewal needs no restart."`
	TLSKey       string `placeholder:"FILE" help:"Its key."`
	AdminTLSCert string `placeholder:"FILE" help:"The same for --admin-addr."`
	AdminTLSKey  string `placeholder:"FILE" help:"Its key."`
}

func (cmd *serveCommand) Run(ctx context.Context, extra extensions) error {
	s := &cmd.Settings
	s.sandbox = cmd.Sandbox
	bad := s.check()
	bad.unless(!cmd.Sandbox || s.Supplier == simulated && s.Money.Rail == simulated, "sandbox", "needs --supplier=simulator and --rail=simulator, since it creates money")
	s.partnerTLS, s.adminTLS = bad.tls("tls-cert", cmd.TLSCert, cmd.TLSKey), bad.tls("admin-tls-cert", cmd.AdminTLSCert, cmd.AdminTLSKey)
	if err := bad.err(); err != nil {
		return err
	}
	sockets, err := listen(ctx, s)
	if err != nil {
		return err
	}
	defer sockets.close()
	return runService(ctx, s, sockets, s.Logging.logger(), extra, func() error { return nil })
}

func (c *complaints) tls(flag, certFile, keyFile string) *tls.Config {
	if certFile == "" && keyFile == "" {
		return nil
	}
	config, err := httpserver.TLS(certFile, keyFile)
	c.add(flag, err)
	return config
}

// listeners are opened before anything else, so that a taken port fails at once.
type listeners struct {
	partner net.Listener // Nil for a worker.
	admin   net.Listener
}

func listen(ctx context.Context, s *settings) (l listeners, err error) {
	if s.Role != roleWorker {
		if l.partner, err = listenOn(ctx, "addr", s.Addr, s.partnerTLS); err != nil {
			return l, err
		}
	}
	if l.admin, err = listenOn(ctx, "admin-addr", s.AdminAddr, s.adminTLS); err != nil {
		l.close()
	}
	return l, err
}

func listenOn(ctx context.Context, flag, address string, secure *tls.Config) (net.Listener, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --%s", err, flag)
	}
	if secure != nil {
		listener = tls.NewListener(listener, secure)
	}
	return listener, nil
}

// partnerURL is empty for a worker.
func (l listeners) partnerURL() string {
	if l.partner == nil {
		return ""
	}
	return localURL(l.partner.Addr())
}

func (l listeners) close() {
	for _, listener := range []net.Listener{l.partner, l.admin} {
		if listener != nil {
			_ = listener.Close() // A server that ran has closed it already.
		}
	}
}

// abort stops the service because a part of it has failed.
type abort func(cause error)

// runService starts the service, calls ready, and stops it gracefully when ctx ends.
func runService(ctx context.Context, s *settings, sockets listeners, log *slog.Logger, extra extensions, ready func() error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	service := fx.New(
		fx.NopLogger,
		fx.Supply(s, sockets, log, abort(cancel)),
		fx.Provide(func() context.Context { return ctx }),
		serviceModule(s),
		fx.Options(extra...),
	)
	if err := service.Err(); err != nil {
		if err = dig.RootCause(err); strings.Contains(err.Error(), `[name="custom"]`) {
			err = fmt.Errorf("a setting chooses a custom adapter that this build does not have: %w", err)
		}
		return err
	}
	starting, cancelStart := context.WithTimeout(ctx, startTimeout)
	defer cancelStart()
	if err := service.Start(starting); err != nil {
		return err
	}
	if err := ready(); err != nil {
		cancel(err)
	}

	<-ctx.Done()
	log.Info("stopping")
	stopping, cancelStop := context.WithTimeout(context.WithoutCancel(ctx), stopTimeout)
	defer cancelStop()
	return errors.Join(failureOf(ctx), service.Stop(stopping))
}

// failureOf returns why ctx ended, unless that was a signal to stop.
func failureOf(ctx context.Context) error {
	if cause := context.Cause(ctx); !errors.Is(cause, context.Canceled) {
		return cause
	}
	return nil
}
