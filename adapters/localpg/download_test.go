package localpg

import (
	"crypto/sha1" //nolint:gosec // Maven repositories serve it.
	"crypto/sha256"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// onlySHA1 answers as a repository with no SHA-256 does, with the digest of the jar and some extra bytes.
func onlySHA1(extra string) func(http.ResponseWriter, string, []byte) {
	return func(w http.ResponseWriter, extension string, jar []byte) {
		if extension != ".sha1" {
			w.WriteHeader(http.StatusNotFound)
			return
		}
		_, _ = fmt.Fprintf(w, "%X  postgres.jar\n", sha1.Sum([]byte(string(jar)+extra))) //nolint:gosec // As at the import.
	}
}

func TestUnverifiedDownloadIsNeverUsed(t *testing.T) {
	const unfetched, mismatched = "its checksum could not be fetched", "does not match its checksum"
	for name, c := range map[string]struct {
		answer func(http.ResponseWriter, string, []byte)
		want   string
	}{
		"none":        {func(w http.ResponseWriter, _ string, _ []byte) { w.WriteHeader(http.StatusNotFound) }, unfetched},
		"failing":     {func(w http.ResponseWriter, _ string, _ []byte) { w.WriteHeader(http.StatusBadGateway) }, unfetched},
		"cut off":     {func(w http.ResponseWriter, _ string, _ []byte) { w.Header().Set("Content-Length", "64") }, unfetched},
		"empty":       {func(http.ResponseWriter, string, []byte) {}, mismatched},
		"wrong":       {func(w http.ResponseWriter, _ string, _ []byte) { _, _ = fmt.Fprintf(w, "%x", sha256.Sum256(nil)) }, mismatched},
		"wrong SHA-1": {onlySHA1("more"), mismatched},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixtureWithoutBinaries(t)
			f.cfg.MirrorURL = strings.Replace(newMirror(t, c.answer).URL, "//", "//user:hush@", 1)
			message := f.failToStart(t.Context()).Error()
			assert.Regexp(t, "install PostgreSQL.*"+c.want+".*--postgres-mirror", message)
			assert.NotContains(t, message, "hush")
			left, _ := filepath.Glob(filepath.Join(f.host.cacheDir, "*"))
			assert.Equal(t, []string{filepath.Join(f.host.cacheDir, "fetch.lock")}, left)
		})
	}
}

func TestBundleOfTheFirstReleaseIsFetchedAgainAndSHA1WillDo(t *testing.T) {
	f := newFixtureWithoutBinaries(t)
	mirror := newMirror(t, onlySHA1(""))
	f.cfg.MirrorURL, f.cfg.Log = mirror.URL, discardLog
	_, err := f.host.findBinaries(t.Context(), f.cfg, account{}, anyMajor)
	require.NoError(t, err)

	require.NoError(t, os.Rename(f.host.bundleDir(defaultMajor), filepath.Join(f.host.cacheDir, "postgres-18")))
	_, err = f.host.findBinaries(t.Context(), f.cfg, account{}, anyMajor)
	require.NoError(t, err)
	assert.EqualValues(t, 2, mirror.downloads.Load())
}
