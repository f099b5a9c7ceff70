package localpg

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"syscall"
	"time"
)

const (
	leftoverTimeout = 30 * time.Second
	identifyTimeout = time.Second
)

// clearLeftovers ends what an earlier run left behind and returns the liveness lock, held. The caller must hold the
// owner lock.
//
// Every PostgreSQL process inherits the liveness lock, and the kernel frees it when the last one dies. That answers
// what a pid cannot: a pid may be a zombie or reused, and says nothing of backends that outlive their postmaster.
func clearLeftovers(ctx context.Context, dir stateDir, log *slog.Logger) (*os.File, error) {
	// Not gofrs/flock, which has no file to pass on and unlocks for all holders when it closes.
	liveness, err := os.OpenFile(dir.path(livenessLock), os.O_RDONLY|os.O_CREATE, 0o600)
	if err != nil {
		return nil, fmt.Errorf("open the liveness lock: %w", err)
	}
	if err = awaitLeftoversGone(ctx, dir, liveness, log); err == nil {
		err = removeStalePIDFile(ctx, dir)
	}
	if err != nil {
		return nil, errors.Join(err, liveness.Close())
	}
	return liveness, nil
}

func awaitLeftoversGone(ctx context.Context, dir stateDir, liveness *os.File, log *slog.Logger) error {
	ctx, cancel := context.WithTimeout(ctx, leftoverTimeout)
	defer cancel()

	signalled := false
	for {
		err := syscall.Flock(int(liveness.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
		if err == nil {
			return nil
		}
		if !errors.Is(err, syscall.EWOULDBLOCK) {
			return fmt.Errorf("take the liveness lock: %w", err)
		}
		// A server that is shutting down cannot be identified, but then it needs no signal either.
		if !signalled {
			if pid, ok := identifyServer(ctx, dir); ok {
				log.InfoContext(ctx, "stopping the PostgreSQL that an earlier run left behind", "pid", pid)
				if err := syscall.Kill(pid, fastShutdown); err != nil && !errors.Is(err, syscall.ESRCH) {
					return fmt.Errorf("stop the earlier server, pid %d: %w", pid, err)
				}
				signalled = true
			}
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("PostgreSQL processes of an earlier run still hold %s: %w", liveness.Name(), ctx.Err())
		case <-time.After(pollInterval):
		}
	}
}

// removeStalePIDFile is needed because PostgreSQL takes a zombie or a reused pid for a running server.
func removeStalePIDFile(ctx context.Context, dir stateDir) error {
	// A server started by hand holds no liveness lock.
	if pid, ok := identifyServer(ctx, dir); ok {
		return fmt.Errorf("%s is in use by a server that was started by hand, pid %d: stop that one first", dir, pid)
	}
	if err := ctx.Err(); err != nil {
		return err // the check above was cut short, so it showed nothing
	}
	if err := removeIfPresent(dir.cluster().pidFile()); err != nil {
		return fmt.Errorf("remove the stale pid file: %w", err)
	}
	return nil
}

// identifyServer returns the pid in postmaster.pid if a live server proves that the file is its own. The password alone
// is no proof: a copy of the folder has the same one, so the data directory must match too.
func identifyServer(ctx context.Context, dir stateDir) (pid int, ok bool) {
	recorded := dir.cluster().postmaster()
	password, err := dir.password()
	if err != nil || !recorded.ready || recorded.pid <= 0 || recorded.port == anyPort {
		return 0, false
	}
	ctx, cancel := context.WithTimeout(ctx, identifyTimeout)
	defer cancel()
	conn, err := connectAsAdmin(ctx, password, recorded.port)
	if err != nil {
		return 0, false
	}
	defer func() { _ = conn.Close(ctx) }()

	var dataDir string
	if err := conn.QueryRow(ctx, "SHOW data_directory").Scan(&dataDir); err != nil {
		return 0, false
	}
	theirs, theirErr := os.Stat(dataDir)
	ours, ourErr := os.Stat(dir.cluster().dataDir())
	return recorded.pid, theirErr == nil && ourErr == nil && os.SameFile(theirs, ours)
}
