package localpg

import (
	"bytes"
	"log/slog"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestClosedDirIsRelocatedOnlyForRoot(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	var log bytes.Buffer
	f.cfg.Log = slog.New(slog.NewTextHandler(&log, nil))
	require.NoError(t, os.MkdirAll(f.cfg.Dir, 0o700))

	server := f.start()
	writeNote(t, server.URL())
	require.NoError(t, server.Stop(t.Context()))
	assert.Equal(t, os.FileMode(0o700), modeOf(t, f.cfg.Dir))
	cluster, err := filepath.EvalSymlinks(f.dir().path(clusterEntry))
	require.NoError(t, err)
	assert.Equal(t, isRoot(), f.host.isRelocated(f.dir().path(clusterEntry)))
	if isRoot() {
		assert.Contains(t, log.String(), cluster)
	}

	server = f.start()
	requireNote(t, server.URL())
	require.NoError(t, server.Stop(t.Context()))

	require.NoError(t, f.host.remove(f.cfg.Dir))
	assert.NoDirExists(t, cluster)
	assert.NoDirExists(t, f.cfg.Dir)
	assert.NoError(t, f.host.remove(f.cfg.Dir))
}

func TestLostRelocatedClusterIsReported(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	require.NoError(t, makePassableDir(f.cfg.Dir))
	require.NoError(t, os.Symlink(filepath.Join(f.host.relocationRoot, "lost"), f.dir().path(clusterEntry)))

	require.ErrorContains(t, f.failToStart(t.Context()), "is gone")
}

func TestRemoveSparesWhatIsNotOurs(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	neighbour, elsewhere := f.dir().path("neighbour"), filepath.Join(f.root, "elsewhere")
	require.NoError(t, makePassableDir(neighbour))
	require.NoError(t, makePassableDir(elsewhere))
	require.NoError(t, os.Symlink(elsewhere, f.dir().path(clusterEntry)))

	require.NoError(t, Remove(f.cfg.Dir))
	assert.DirExists(t, neighbour)
	assert.DirExists(t, elsewhere)
	assert.False(t, exists(f.dir().path(clusterEntry)))
}
