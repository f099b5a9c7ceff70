package app

import (
	"context"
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
