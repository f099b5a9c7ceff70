package localpg

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const patience = 15 * time.Second

// fixture keeps a server, and all that it may write outside Dir, in one temporary folder.
type fixture struct {
	t    *testing.T
	root string
	host host
	cfg  Config
}

func newFixture(t *testing.T) *fixture {
	t.Helper()
	// t.TempDir is closed to the unprivileged user, and so is root's TMPDIR on some systems.
	parent := ""
	if isRoot() {
		parent = "/tmp"
	}
	root, err := os.MkdirTemp(parent, "localpg-")
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, os.RemoveAll(root)) })
	require.NoError(t, os.Chmod(root, passable))

	// Tests must never fall through to the default mirror.
	emptyMirror := httptest.NewServer(http.NotFoundHandler())
	t.Cleanup(emptyMirror.Close)

	f := &fixture{t: t, root: root, host: thisHost()}
	f.host.cacheDir = filepath.Join(root, "cache")
	f.host.relocationRoot = filepath.Join(root, "relocated")
	f.cfg = Config{Dir: filepath.Join(root, "my state", "pg"), MirrorURL: emptyMirror.URL}
	return f
}

func (f *fixture) dir() stateDir { return stateDir(f.cfg.Dir) }

func (f *fixture) start() *Server {
	f.t.Helper()
	ctx, cancel := context.WithTimeout(f.t.Context(), patience)
	defer cancel() // the server must outlive this
	server, err := f.host.start(ctx, f.cfg)
	require.NoError(f.t, err)
	f.t.Cleanup(func() { assert.NoError(f.t, server.Stop(context.Background())) })
	return server
}

func (f *fixture) failToStart(ctx context.Context) error {
	f.t.Helper()
	server, err := f.host.start(ctx, f.cfg)
	if err == nil {
		_ = server.Stop(context.Background())
	}
	require.Error(f.t, err)
	return err
}

func connect(t *testing.T, url string) *pgx.Conn {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), url)
	require.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close(context.Background()) })
	return conn
}

func queryText(t *testing.T, conn *pgx.Conn, query string) string {
	t.Helper()
	var text string
	require.NoError(t, conn.QueryRow(t.Context(), query).Scan(&text))
	return text
}

func writeNote(t *testing.T, url string) {
	t.Helper()
	_, err := connect(t, url).Exec(t.Context(), "CREATE TABLE notes AS SELECT 'kept' AS note")
	require.NoError(t, err)
}

func requireNote(t *testing.T, url string) {
	t.Helper()
	require.Equal(t, "kept", queryText(t, connect(t, url), "SELECT note FROM notes"))
}

func awaitClosed(t *testing.T, done <-chan struct{}) {
	t.Helper()
	select {
	case <-done:
	case <-time.After(patience):
		require.FailNow(t, "timed out")
	}
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func modeOf(t *testing.T, path string) os.FileMode {
	t.Helper()
	info, err := os.Stat(path)
	require.NoError(t, err)
	return info.Mode().Perm()
}
