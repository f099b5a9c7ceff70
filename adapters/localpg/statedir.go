package localpg

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
)

// The entries of a stateDir.
const (
	clusterEntry = "cluster"
	passwordFile = "password"
	portFile     = "port"
	logFile      = "postgres.log"
	ownerLock    = "owner.lock"    // held by the process that called Start
	livenessLock = "liveness.lock" // held by PostgreSQL's own processes
)

var errNoDir = errors.New("no folder was given")

// stateDir is the absolute path of Config.Dir.
type stateDir string

func createStateDir(dir string) (stateDir, error) {
	if dir == "" {
		return "", errNoDir
	}
	if err := makePassableDir(filepath.Clean(dir)); err != nil {
		return "", fmt.Errorf("create its folder: %w", err)
	}
	return openStateDir(dir)
}

func openStateDir(dir string) (stateDir, error) {
	if dir == "" {
		return "", errNoDir
	}
	path, err := filepath.Abs(dir)
	if err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	if err != nil {
		return "", fmt.Errorf("resolve %s: %w", dir, err)
	}
	return stateDir(path), nil
}

func (d stateDir) path(entry string) string { return filepath.Join(string(d), entry) }

func (d stateDir) cluster() cluster { return cluster(d.path(clusterEntry)) }

func (d stateDir) lock() (*flock.Flock, error) {
	lock := flock.New(d.path(ownerLock))
	locked, err := lock.TryLock()
	if err != nil {
		return nil, fmt.Errorf("lock %s: %w", d, err)
	}
	if !locked {
		return nil, fmt.Errorf("%s is in use by a running server: stop that one first", d)
	}
	return lock, nil
}

func (d stateDir) password() (string, error) {
	content, err := os.ReadFile(d.path(passwordFile))
	if err != nil {
		return "", fmt.Errorf("read the cluster's password: %w", err)
	}
	return strings.TrimSpace(string(content)), nil
}
