package httpserver

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestRenewalIsServedOnceBothFilesAreWritten(t *testing.T) {
	certFile, keyFile := filepath.Join(t.TempDir(), "cert.pem"), filepath.Join(t.TempDir(), "key.pem")
	write := func(file, kind string, der []byte, at int64) {
		require.NoError(t, os.WriteFile(file, pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}), 0o600))
		require.NoError(t, os.Chtimes(file, time.Time{}, time.Unix(at, 0)))
	}
	newPair := func() (cert, key []byte) {
		public, private, err := ed25519.GenerateKey(nil)
		require.NoError(t, err)
		cert, err = x509.CreateCertificate(rand.Reader, &x509.Certificate{}, &x509.Certificate{}, public, private)
		require.NoError(t, err)
		key, err = x509.MarshalPKCS8PrivateKey(private)
		require.NoError(t, err)
		return cert, key
	}
	old, oldKey := newPair()
	write(certFile, "CERTIFICATE", old, 1)
	write(keyFile, "PRIVATE KEY", oldKey, 1)
	config, err := TLS(certFile, keyFile)
	require.NoError(t, err)
	requireServed := func(want []byte) {
		served, err := config.GetCertificate(nil)
		require.NoError(t, err)
		require.Equal(t, want, served.Certificate[0])
	}

	renewed, renewedKey := newPair()
	write(certFile, "CERTIFICATE", renewed, 2)
	requireServed(old)
	write(keyFile, "PRIVATE KEY", renewedKey, 2)
	requireServed(renewed)
}
