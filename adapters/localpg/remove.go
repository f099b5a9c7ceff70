package localpg

import (
	"context"
	"errors"
	"io/fs"
	"os"
)

func (h host) remove(path string) error {
	dir, err := openStateDir(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	lock, err := dir.lock()
	if err != nil {
		return err
	}
	defer func() { _ = lock.Unlock() }()
	liveness, err := clearLeftovers(context.Background(), dir, discardLog)
	if err != nil {
		return err
	}
	defer func() { _ = liveness.Close() }()

	if link := dir.path(clusterEntry); h.isRelocated(link) {
		target, err := os.Readlink(link)
		if err != nil {
			return err
		}
		if err := os.RemoveAll(target); err != nil {
			return err
		}
	}
	// Entry by entry, because the folder may hold files that are not ours.
	for _, entry := range []string{clusterEntry, passwordFile, portFile, logFile, livenessLock, ownerLock} {
		if err := os.RemoveAll(dir.path(entry)); err != nil {
			return err
		}
	}
	_ = os.Remove(string(dir)) // stays if it is not empty, or is a mount point
	return nil
}
