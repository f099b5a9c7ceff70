package localpg

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// cluster is the folder that PostgreSQL's account owns. The data directory is one level down, so that it can be staged
// beside its final place.
type cluster string

func (c cluster) dataDir() string { return filepath.Join(string(c), "data") }

func (c cluster) pidFile() string { return filepath.Join(c.dataDir(), "postmaster.pid") }

// major returns the version that the data needs, or anyMajor if there is no data yet.
func (c cluster) major() (majorVersion, error) {
	if _, err := os.Stat(c.dataDir()); errors.Is(err, fs.ErrNotExist) {
		return anyMajor, nil
	}
	content, err := os.ReadFile(filepath.Join(c.dataDir(), "PG_VERSION"))
	if err != nil {
		return 0, fmt.Errorf("read the cluster's version: %w", err)
	}
	major, err := strconv.Atoi(strings.TrimSpace(string(content)))
	if err != nil || majorVersion(major) < oldestMajor {
		return 0, fmt.Errorf("the cluster in %s has the unsupported version %q", c, content)
	}
	return majorVersion(major), nil
}

// postmaster is what a server says about itself in postmaster.pid.
type postmaster struct {
	pid   int
	port  tcpPort
	ready bool
}

// postmaster leaves zero whatever it cannot read: the file may be missing or half written.
func (c cluster) postmaster() postmaster {
	const pidLine, portLine, statusLine = 0, 3, 7

	content, _ := os.ReadFile(c.pidFile())
	lines := strings.Split(string(content), "\n")
	if len(lines) <= statusLine {
		return postmaster{}
	}
	pid, _ := strconv.Atoi(lines[pidLine])
	return postmaster{
		pid:   pid,
		port:  parsePort(lines[portLine]),
		ready: strings.TrimSpace(lines[statusLine]) == "ready",
	}
}
