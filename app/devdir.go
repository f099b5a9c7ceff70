package app

import (
	"crypto/rand"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"

	"github.com/cardstock/cardstock/core/access"
)

// dataDirMode lets PostgreSQL pass through when it runs as another user. The files inside are private.
const dataDirMode = 0o711

// devDir is the data folder of one running `cardstock dev`.
type devDir struct {
	path  string
	lock  *flock.Flock
	state devState
}

// devState is what must be the same after a restart.
type devState struct {
	SupplierSecret     string `json:"supplier_secret"`
	EncryptionKey      string `json:"encryption_key"`
	Token              string `json:"token"`
	AdminToken         string `json:"admin_token"`
	DashboardSecret    string `json:"dashboard_secret"`
	PrivateDatabaseURL string `json:"private_database_url"`
}

func openDevDir(path string) (*devDir, error) {
	if err := os.MkdirAll(path, dataDirMode); err != nil {
		return nil, err
	}
	d := &devDir{path: path, lock: flock.New(filepath.Join(path, "dev.lock"))}
	switch locked, err := d.lock.TryLock(); {
	case err != nil:
		return nil, err
	case !locked:
		return nil, fmt.Errorf("another `cardstock dev` is using %s; stop it, or choose another folder with --data-dir", path)
	}
	if err := d.load(); err != nil {
		d.unlock()
		return nil, err
	}
	return d, nil
}

func (d *devDir) unlock()           { _ = d.lock.Close() } // Exiting frees it too.
func (d *devDir) envFile() string   { return filepath.Join(d.path, "dev.env") }
func (d *devDir) stateFile() string { return filepath.Join(d.path, "dev.json") }

func (d *devDir) load() error {
	// Scripts take dev.env to mean "ready".
	if err := os.Remove(d.envFile()); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	stored, err := os.ReadFile(d.stateFile())
	if errors.Is(err, fs.ErrNotExist) {
		key := make([]byte, 32)
		_, _ = rand.Read(key) // It never fails.
		d.state = devState{SupplierSecret: access.NewSecret(""), EncryptionKey: base64.StdEncoding.EncodeToString(key)}
		return nil
	}
	if err == nil && json.Unmarshal(stored, &d.state) != nil {
		return fmt.Errorf("%s is damaged; delete it to get new demo tokens", d.stateFile())
	}
	return err
}

func (d *devDir) save() error {
	encoded, err := json.MarshalIndent(d.state, "", "  ")
	if err != nil {
		return err
	}
	return writePrivate(d.stateFile(), encoded)
}

func (d *devDir) writeEnv(variables [][2]string) error {
	var lines strings.Builder
	for _, v := range variables {
		fmt.Fprintf(&lines, "CARDSTOCK_%s=%s\n", v[0], shellWord(v[1]))
	}
	return writePrivate(d.envFile(), []byte(lines.String()))
}

// shellWord quotes a value only if a shell would misread it, so that plainer readers of the file are served too.
func shellWord(value string) string {
	if !strings.ContainsAny(value, " \t\n&;|<>()$`\\\"'#~") {
		return value
	}
	return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
}

// writePrivate replaces a file whole or not at all, with mode 0600.
func writePrivate(path string, content []byte) error {
	draft, err := os.CreateTemp(filepath.Dir(path), ".draft-")
	if err != nil {
		return err
	}
	_, err = draft.Write(content)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return errors.Join(err, os.Remove(draft.Name()))
	}
	return os.Rename(draft.Name(), path)
}
