package localpg

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

const (
	fetchTimeout      = 10 * time.Minute
	cacheLockInterval = 50 * time.Millisecond
)

// bundleDir is not the first release's postgres-N, which may hold a download that was never verified.
func (h host) bundleDir(major majorVersion) string {
	return filepath.Join(h.cacheDir, fmt.Sprintf("postgres-%d-verified", major))
}

func (h host) cached(ctx context.Context, a account, want majorVersion) (binaries, bool) {
	var dirs []string
	for major := range bundleVersions {
		dirs = append(dirs, filepath.Join(h.bundleDir(major), "bin"))
	}
	return newestBinaries(ctx, a, dirs, want)
}

// cachedOrFetched fetches under a lock, so that servers that start together share one download.
func (h host) cachedOrFetched(ctx context.Context, cfg Config, a account, want majorVersion) (binaries, error) {
	if h.cacheDir == "" {
		return binaries{}, errors.New("there is no cache folder, since HOME is not set")
	}
	if found, ok := h.cached(ctx, a, want); ok {
		return found, nil
	}
	if err := makePassableDir(h.cacheDir); err != nil {
		return binaries{}, fmt.Errorf("create the cache: %w", err)
	}
	ctx, cancel := context.WithTimeout(ctx, fetchTimeout)
	defer cancel()
	lock := flock.New(filepath.Join(h.cacheDir, "fetch.lock"))
	if _, err := lock.TryLockContext(ctx, cacheLockInterval); err != nil {
		return binaries{}, fmt.Errorf("lock the cache: %w", err)
	}
	if found, ok := h.cached(ctx, a, want); ok {
		return found, lock.Unlock()
	}

	// Extraction cannot be interrupted. If ctx ends it is left to finish alone, so it takes the lock with it.
	fetched := make(chan error, 1)
	go func() {
		err := h.fillCache(ctx, cfg, a, want)
		fetched <- errors.Join(err, lock.Unlock())
	}()
	select {
	case <-ctx.Done():
		return binaries{}, ctx.Err()
	case err := <-fetched:
		if err != nil {
			return binaries{}, err
		}
	}
	if found, ok := h.cached(ctx, a, want); ok {
		return found, nil
	}
	return binaries{}, fmt.Errorf("the binaries in %s do not run", h.cacheDir)
}

// fillCache moves a bundle into the cache only once it has been seen to run.
func (h host) fillCache(ctx context.Context, cfg Config, a account, want majorVersion) error {
	staging := filepath.Join(h.cacheDir, "staging")
	if err := os.RemoveAll(staging); err != nil {
		return fmt.Errorf("clear an interrupted fetch: %w", err)
	}
	if err := makePassableDir(staging); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(staging) }()

	major := want
	if major == anyMajor {
		major = defaultMajor
	}
	cfg.Log.InfoContext(ctx, "fetching PostgreSQL, since none is installed", "major", int(major), "cache", h.cacheDir)
	bundle, err := fetchBundle(ctx, cfg.MirrorURL, major, staging)
	if err != nil {
		return err
	}
	found, err := inspectBinaries(ctx, a, filepath.Join(bundle, "bin"))
	if err != nil {
		return fmt.Errorf("the fetched binaries do not run: %w", err)
	}
	if !found.satisfies(want) {
		return fmt.Errorf("the mirror served PostgreSQL %d", found.major)
	}
	if err := os.RemoveAll(h.bundleDir(major)); err != nil {
		return fmt.Errorf("clear a damaged bundle: %w", err)
	}
	return os.Rename(bundle, h.bundleDir(major))
}
