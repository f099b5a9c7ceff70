package localpg

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
)

// placeCluster returns the real path of the cluster's folder, creating it where the account can reach it.
func (h host) placeCluster(ctx context.Context, dir stateDir, a account, log *slog.Logger) (cluster, error) {
	entry := dir.path(clusterEntry)
	if _, err := os.Lstat(entry); errors.Is(err, fs.ErrNotExist) {
		if err := h.createClusterDir(ctx, dir, a); err != nil {
			return "", fmt.Errorf("create the cluster's folder: %w", err)
		}
	}
	path, err := filepath.EvalSymlinks(entry)
	if err != nil {
		// Starting empty here would hide that data was lost.
		return "", fmt.Errorf("the cluster that %s links to is gone (delete the link to start empty): %w", entry, err)
	}
	// Only a folder of our making is handed over, never one that somebody else's link points to.
	if path == entry || h.isRelocated(entry) {
		if err := a.own(path); err != nil {
			return "", fmt.Errorf("hand the cluster to an unprivileged user: %w", err)
		}
	}
	reachable, err := a.canReach(ctx, path)
	if err != nil {
		return "", err
	}
	if !reachable {
		return "", fmt.Errorf("user %d, who runs PostgreSQL in place of root, cannot reach %s", a.credential.Uid, path)
	}
	if path != entry {
		log.InfoContext(ctx, "the PostgreSQL cluster is kept where an unprivileged user can reach it",
			"cluster", path, "link", entry)
	}
	return cluster(path), nil
}

func (h host) createClusterDir(ctx context.Context, dir stateDir, a account) error {
	reachable, err := a.canReach(ctx, string(dir))
	if err != nil {
		return err
	}
	if reachable {
		return os.Mkdir(dir.path(clusterEntry), 0o700)
	}
	if err := makePassableDir(h.relocationRoot); err != nil {
		return err
	}
	relocated, err := os.MkdirTemp(h.relocationRoot, "postgres-")
	if err != nil {
		return err
	}
	if err := os.Symlink(relocated, dir.path(clusterEntry)); err != nil {
		return errors.Join(err, os.Remove(relocated))
	}
	return nil
}

// isRelocated reports whether entry is a link that createClusterDir made.
func (h host) isRelocated(entry string) bool {
	target, err := os.Readlink(entry)
	return err == nil && target == filepath.Clean(target) && filepath.Dir(target) == h.relocationRoot
}
