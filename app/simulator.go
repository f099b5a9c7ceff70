package app

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"os"
	"path/filepath"

	"github.com/cardstock/cardstock/adapters/httpserver"
	"github.com/cardstock/cardstock/adapters/simulator"
)

type simulatorCommand struct {
	SimulatorAddr  string      `default:"127.0.0.1:8082" help:"Where the simulator is served."`
	DataDir        string      `default:".cardstock" type:"path" help:"Where its state is kept."`
	SupplierSecret string      `secret:"signing" placeholder:"SECRET" help:"The service's --supplier-secret. It signs for the rail too."`
	CallbackURL    string      `default:"http://127.0.0.1:8080" help:"The service's --addr, for callbacks."`
	Logging        logSettings `embed:""`
}

func (cmd *simulatorCommand) Run(ctx context.Context) error {
	var bad complaints
	bad.address("simulator-addr", cmd.SimulatorAddr)
	bad.secret("supplier-secret", cmd.SupplierSecret, "be given to the service too; make one with `openssl rand -hex 32`")
	bad.httpURL("callback-url", cmd.CallbackURL)
	if err := bad.err(); err != nil {
		return err
	}
	if err := os.MkdirAll(cmd.DataDir, dataDirMode); err != nil {
		return err
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	_, stop, err := cmd.start(ctx, cmd.Logging.logger(), abort(cancel))
	if err != nil {
		return err
	}
	<-ctx.Done()
	return errors.Join(failureOf(ctx), stop())
}

func (cmd *simulatorCommand) start(ctx context.Context, log *slog.Logger, failed abort) (address net.Addr, stop func() error, err error) {
	listener, err := listenOn(ctx, "simulator-addr", cmd.SimulatorAddr, nil)
	if err != nil {
		return nil, nil, err
	}
	supplier, err := simulator.Open(simulator.Config{
		File: filepath.Join(cmd.DataDir, "simulator.db"), Secret: cmd.SupplierSecret, CallbackURL: partnerRoot(cmd.CallbackURL), Log: log,
	})
	if err != nil {
		return nil, nil, errors.Join(err, listener.Close())
	}
	server := httpserver.Start(listener, supplier, log, failed)
	log.InfoContext(ctx, "serving the simulator", "address", listener.Addr().String())
	return listener.Addr(), func() error {
		supplier.Interrupt()
		drain(ctx, server)
		return supplier.Close()
	}, nil
}
