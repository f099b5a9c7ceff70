package localpg

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"net/http"
	"net/http/httptest"
	"path"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
)

// mirror is a Maven repository whose bundle wraps the installed binaries.
type mirror struct {
	*httptest.Server
	downloads atomic.Int32
}

// newMirror leaves the requests for checksums to answer, or serves a SHA-256 if that is nil.
func newMirror(t *testing.T, answer func(w http.ResponseWriter, extension string, jar []byte)) *mirror {
	t.Helper()
	jar := buildJar(t)
	if answer == nil {
		answer = func(w http.ResponseWriter, _ string, jar []byte) { _, _ = fmt.Fprintf(w, "%x", sha256.Sum256(jar)) }
	}
	m := &mirror{}
	m.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if extension := path.Ext(r.URL.Path); extension != ".jar" {
			answer(w, extension, jar)
			return
		}
		m.downloads.Add(1)
		_, _ = w.Write(jar)
	}))
	t.Cleanup(m.Close)
	return m
}

func buildJar(t *testing.T) []byte {
	t.Helper()
	installed, ok := newestBinaries(t.Context(), account{}, installedBinDirs(), anyMajor)
	require.True(t, ok, "these tests need an installed PostgreSQL")

	var tarball bytes.Buffer
	files := tar.NewWriter(&tarball)
	for _, program := range []string{"initdb", "pg_ctl", "postgres"} {
		script := fmt.Appendf(nil, "#!/bin/sh\nexec '%s/%s' \"$@\"\n", installed.dir, program)
		require.NoError(t, files.WriteHeader(&tar.Header{Name: "bin/" + program, Mode: 0o755, Size: int64(len(script))}))
		_, err := files.Write(script)
		require.NoError(t, err)
	}
	require.NoError(t, files.Close())

	var jar bytes.Buffer
	entries := zip.NewWriter(&jar)
	entry, err := entries.Create("postgres.txz")
	require.NoError(t, err)
	_, err = entry.Write(storeAsXZ(tarball.Bytes()))
	require.NoError(t, err)
	require.NoError(t, entries.Close())
	return jar.Bytes()
}

// storeAsXZ wraps up to 64 KiB in an xz container without compressing it, since Go has no xz writer.
func storeAsXZ(data []byte) []byte {
	crc := func(b []byte) []byte { return binary.LittleEndian.AppendUint32(nil, crc32.ChecksumIEEE(b)) }
	pad := func(b []byte) []byte { return append(b, make([]byte, -len(b)&3)...) }

	flags := []byte{0, 0}                            // no integrity check
	blockHeader := []byte{2, 0, 0x21, 1, 8, 0, 0, 0} // one LZMA2 filter
	rawChunkHeader := binary.BigEndian.AppendUint16([]byte{1}, uint16(len(data)-1))
	block := slices.Concat(blockHeader, crc(blockHeader), rawChunkHeader, data, []byte{0})
	index := pad(binary.AppendUvarint(binary.AppendUvarint([]byte{0, 1}, uint64(len(block))), uint64(len(data))))
	footer := slices.Concat(binary.LittleEndian.AppendUint32(nil, uint32(len(index)/4)), flags)
	return slices.Concat([]byte("\xfd7zXZ\x00"), flags, crc(flags),
		pad(block), index, crc(index), crc(footer), footer, []byte("YZ"))
}
