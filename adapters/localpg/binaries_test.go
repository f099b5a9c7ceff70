package localpg

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The tests here are not parallel: they set TMPDIR, and a concurrent fork makes a new script "text file busy".

func newFixtureWithoutBinaries(t *testing.T) *fixture {
	t.Helper()
	f := newFixture(t)
	f.host.binDirs = nil
	t.Setenv("TMPDIR", f.root) // the fetching library leaves an empty log file there
	return f
}

func TestPicksTheNewestSuitableMajor(t *testing.T) {
	f := newFixture(t)
	var dirs []string
	for _, version := range []string{"13.9", "15.2", "17beta1", "16.1 (Homebrew)"} {
		dir := filepath.Join(f.root, version)
		require.NoError(t, makePassableDir(dir))
		script := fmt.Appendf(nil, "#!/bin/sh\necho 'postgres (PostgreSQL) %s'\n", version)
		require.NoError(t, os.WriteFile(filepath.Join(dir, "postgres"), script, 0o700))
		require.NoError(t, os.WriteFile(filepath.Join(dir, "initdb"), nil, 0o700))
		dirs = append(dirs, dir)
	}
	for want, major := range map[majorVersion]majorVersion{anyMajor: 17, 15: 15, 16: 16, 13: 0, 18: 0} {
		found, ok := newestBinaries(t.Context(), account{}, dirs, want)
		assert.Equal(t, major != 0, ok)
		assert.Equal(t, major, found.major)
	}
}

func TestFetchesOnce(t *testing.T) {
	f := newFixtureWithoutBinaries(t)
	mirror := newMirror(t, nil)
	f.cfg.MirrorURL = mirror.URL + "/"
	a, err := accountFor(f.dir().cluster())
	require.NoError(t, err)

	var rivals sync.WaitGroup
	for range 3 {
		rivals.Go(func() {
			cfg := f.cfg
			cfg.Log = discardLog
			_, err := f.host.findBinaries(t.Context(), cfg, a, anyMajor)
			assert.NoError(t, err)
		})
	}
	server := f.start()
	rivals.Wait()
	writeNote(t, server.URL())
	require.NoError(t, server.Stop(t.Context()))
	requireNote(t, f.start().URL())

	assert.EqualValues(t, 1, mirror.downloads.Load())
	assert.NoDirExists(t, filepath.Join(f.host.cacheDir, "staging"))
}

func TestFetchHonoursTheContext(t *testing.T) {
	f := newFixtureWithoutBinaries(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	release := make(chan struct{})
	stalled := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		cancel()
		<-release
		http.NotFound(w, r)
	}))
	defer stalled.Close()
	f.cfg.MirrorURL = stalled.URL

	err := f.failToStart(ctx)
	close(release)
	require.ErrorIs(t, err, context.Canceled)
	staging := filepath.Join(f.host.cacheDir, "staging")
	require.Eventually(t, func() bool { return !exists(staging) }, patience, pollInterval)
}

func TestSaysWhatToInstall(t *testing.T) {
	f := newFixtureWithoutBinaries(t)
	message := f.failToStart(t.Context()).Error()
	assert.Contains(t, message, "install PostgreSQL 14 or newer")
	assert.NotContains(t, message, "\n")

	data := f.dir().cluster().dataDir()
	require.NoError(t, os.MkdirAll(data, 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(data, "PG_VERSION"), []byte("16\n"), 0o600))
	message = f.failToStart(t.Context()).Error()
	assert.Contains(t, message, "install PostgreSQL 16, which the existing data needs")
	assert.NotContains(t, message, "\n")
}

func TestMirrorPasswordStaysOutOfErrors(t *testing.T) {
	f := newFixtureWithoutBinaries(t)
	hangsUp := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {
		panic(http.ErrAbortHandler)
	}))
	defer hangsUp.Close()
	f.cfg.MirrorURL = strings.Replace(hangsUp.URL, "//", "//user:hush@", 1)

	message := f.failToStart(t.Context()).Error()
	assert.Contains(t, message, hangsUp.URL)
	assert.NotContains(t, message, "hush")
}
