package httpserver

import (
	"crypto/tls"
	"errors"
	"os"
	"sync"
	"time"
)

// certificate is a pair of PEM files that may be replaced while they are in use.
type certificate struct {
	certFile, keyFile string

	mu       sync.Mutex
	loaded   *tls.Certificate
	modified time.Time
}

// TLS returns settings that serve a certificate, and pick up its renewal.
func TLS(certFile, keyFile string) (*tls.Config, error) {
	c := &certificate{certFile: certFile, keyFile: keyFile}
	if _, err := c.current(nil); err != nil {
		return nil, err
	}
	return &tls.Config{MinVersion: tls.VersionTLS12, GetCertificate: c.current}, nil
}

// current keeps the last good pair, since a renewal writes one file before the other.
func (c *certificate) current(*tls.ClientHelloInfo) (*tls.Certificate, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if file, err := os.Stat(c.certFile); err == nil && !file.ModTime().Equal(c.modified) {
		if pair, err := tls.LoadX509KeyPair(c.certFile, c.keyFile); err == nil {
			c.loaded, c.modified = &pair, file.ModTime()
		}
	}
	if c.loaded == nil {
		return nil, errors.New("must be a readable PEM certificate, given together with the file of its own key")
	}
	return c.loaded, nil
}
