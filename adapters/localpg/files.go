package localpg

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// passable lets other users through a folder without letting them list it.
const passable fs.FileMode = 0o711

// makePassableDir creates dir and its missing parents. Folders that already exist keep their mode.
func makePassableDir(dir string) error {
	err := os.Mkdir(dir, passable)
	if parent := filepath.Dir(dir); errors.Is(err, fs.ErrNotExist) && parent != dir {
		if err := makePassableDir(parent); err != nil {
			return err
		}
		err = os.Mkdir(dir, passable)
	}
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	if err != nil {
		return err
	}
	return os.Chmod(dir, passable) // the umask may have closed it
}

// writePrivateFile durably replaces path with a new file, so an old file's mode or link target is never inherited.
func writePrivateFile(path, content string) error {
	if err := removeIfPresent(path); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(content + "\n")
	return errors.Join(err, file.Sync(), file.Close())
}

func syncDir(dir string) error {
	file, err := os.Open(dir)
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}

func removeIfPresent(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
