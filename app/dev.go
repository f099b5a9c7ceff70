package app

import (
	"cmp"
	"context"
	"errors"
	"io"
	"log/slog"
	"path/filepath"
	"time"

	"github.com/cardstock/cardstock/adapters/dashboard"
	"github.com/cardstock/cardstock/adapters/localpg"
	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/adapters/simulator"
	"github.com/cardstock/cardstock/core/access"
)

// databaseStopTimeout allows for a last checkpoint on a busy disk.
const databaseStopTimeout = 45 * time.Second

type devCommand struct {
	Settings       settings `embed:"" set:"addr=127.0.0.1:8080" set:"supplier_timeout=2s" set:"order_attempts=3" set:"order_backoff=200ms" set:"order_poll_interval=1s" set:"rail=simulator" set:"chain_poll_interval=200ms" set:"schedule_interval=2s" set:"webhook_retries=1s,1s,2s,3s,4s,5s,10s,20s,40s" set:"log_format=text" set:"dashboard=true"`
	DataDir        string   `default:".cardstock" type:"path" help:"Where the private database, the simulator's state and dev.env are kept."`
	PostgresMirror string   `placeholder:"URL" help:"A Maven mirror to fetch PostgreSQL from, if none is installed."`
}

func (cmd *devCommand) Run(ctx context.Context, out io.Writer, extra extensions) error {
	err := cmd.run(ctx, out, extra)
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		return nil // Ctrl-C came before it was ready.
	}
	return err
}

func (cmd *devCommand) run(ctx context.Context, out io.Writer, extra extensions) (err error) {
	s := &cmd.Settings
	if err := s.checkOwn().err(); err != nil {
		return err
	}
	log := s.Logging.logger()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)

	dir, err := openDevDir(cmd.DataDir)
	if err != nil {
		return err
	}
	defer dir.unlock()
	sockets, err := listen(ctx, s)
	if err != nil {
		return err
	}
	defer sockets.close()

	ownSupplier := s.uses(overHTTP) && s.SupplierURL == ""
	s.development, s.sandbox = true, (ownSupplier || s.Supplier == simulated) && len(s.ExtraSuppliers) == 0 &&
		(s.Money.Rail == simulated || s.Money.Rail == manualRail)
	s.SupplierSecret = cmp.Or(s.SupplierSecret, dir.state.SupplierSecret)
	s.EncryptionKeys = append(s.EncryptionKeys, dir.state.EncryptionKey)
	// A shell that has read dev.env hands the private database's own URL back to us.
	if s.DatabaseURL == "" || s.DatabaseURL == dir.state.PrivateDatabaseURL {
		stop, startErr := cmd.startDatabase(ctx, log, abort(cancel))
		if startErr != nil {
			return startErr
		}
		defer func() { err = errors.Join(err, stop()) }()
		dir.state.PrivateDatabaseURL = s.DatabaseURL
	}
	s.completeSimulatedRail()
	if ownSupplier || s.Money.Rail == simulated && s.Money.RailURL == "" {
		stop, startErr := cmd.startSimulator(ctx, sockets, log, abort(cancel))
		if startErr != nil {
			return startErr
		}
		defer func() { err = errors.Join(err, stop()) }()
	}
	if err := s.check().err(); err != nil {
		return err
	}

	migration := migrateCommand{databaseFlag: databaseFlag{s.DatabaseURL, s.DatabasePooler}, Limits: s.Limits}
	show := progressLines(func(line string) { log.InfoContext(ctx, line) })
	onlyRows := func(step string, done, total int64) {
		if total > 0 { // So a first start is quiet.
			show(step, done, total)
		}
	}
	err = migration.migrate(ctx, onlyRows, func(store *postgres.Store, _ []string) error {
		demo, err := seedDemo(ctx, store, &dir.state)
		dir.state.DashboardSecret = cmp.Or(dir.state.DashboardSecret, access.NewSecret(""))
		s.Partners.demo = dashboard.Demo{Secret: dir.state.DashboardSecret, Workspace: demo}
		return err
	})
	if err != nil {
		return err
	}
	if err := dir.save(); err != nil {
		return err
	}
	return runService(ctx, s, sockets, log, extra, func() error { return cmd.announce(out, dir, sockets) })
}

func (cmd *devCommand) startDatabase(ctx context.Context, log *slog.Logger, failed abort) (stop func() error, err error) {
	server, err := localpg.Start(ctx, localpg.Config{Dir: filepath.Join(cmd.DataDir, "postgres"), MirrorURL: cmd.PostgresMirror, Log: log})
	if err != nil {
		return nil, err
	}
	cmd.Settings.DatabaseURL = server.URL()
	go func() {
		<-server.Done()
		failed(errors.New("the private PostgreSQL has stopped; start again to recover it"))
	}()
	return func() error {
		stopping, cancel := context.WithTimeout(context.WithoutCancel(ctx), databaseStopTimeout)
		defer cancel()
		return server.Stop(stopping)
	}, nil
}

func (cmd *devCommand) startSimulator(ctx context.Context, sockets listeners, log *slog.Logger, failed abort) (stop func() error, err error) {
	s := &cmd.Settings
	own := simulatorCommand{SimulatorAddr: "127.0.0.1:0", DataDir: cmd.DataDir, SupplierSecret: s.SupplierSecret, CallbackURL: sockets.partnerURL()}
	address, stop, err := own.start(ctx, log, failed)
	if err != nil {
		return nil, err
	}
	s.SupplierURL = cmp.Or(s.SupplierURL, localURL(address))
	if s.Money.Rail == simulated {
		s.Money.RailURL = cmp.Or(s.Money.RailURL, localURL(address)+simulator.RailPath)
	}
	return stop, nil
}
