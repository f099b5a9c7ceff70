package localpg

import (
	"context"
	"fmt"
	"net"
	"os"
	"strconv"
	"strings"
)

const loopback = "127.0.0.1"

type tcpPort uint16

const anyPort tcpPort = 0

func parsePort(text string) tcpPort {
	port, err := strconv.ParseUint(strings.TrimSpace(text), 10, 16)
	if err != nil {
		return anyPort
	}
	return tcpPort(port)
}

func (p tcpPort) String() string { return strconv.Itoa(int(p)) }

func (p tcpPort) address() string { return net.JoinHostPort(loopback, p.String()) }

// freePort returns preferred if it is free, and otherwise a port that is.
func freePort(ctx context.Context, preferred tcpPort) (tcpPort, error) {
	var config net.ListenConfig
	listener, err := config.Listen(ctx, "tcp4", preferred.address())
	if err != nil {
		listener, err = config.Listen(ctx, "tcp4", anyPort.address())
	}
	if err != nil {
		return 0, fmt.Errorf("find a free port: %w", err)
	}
	defer func() { _ = listener.Close() }()
	return tcpPort(listener.Addr().(*net.TCPAddr).Port), nil
}

func (d stateDir) recordedPort() tcpPort {
	content, _ := os.ReadFile(d.path(portFile)) // without a record, any port will do
	return parsePort(string(content))
}

func (d stateDir) recordPort(port tcpPort) error {
	if err := writePrivateFile(d.path(portFile), port.String()); err != nil {
		return fmt.Errorf("record the port: %w", err)
	}
	return nil
}
