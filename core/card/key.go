package card

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	minKeyBits = 2048
	maxKeyBits = 16384
)

// ErrNoEncryptionKey means that the workspace has no key to encrypt secrets to.
var ErrNoEncryptionKey = fault.New("card.encryption_key_missing",
	"Card secrets are only returned encrypted. Register an RSA public key with PUT /encryption-key first.")

// ErrKeyNotFound is ErrNoEncryptionKey for a request about the key itself.
var ErrKeyNotFound = fault.New("encryption_key.not_found", "The workspace has no encryption key.")

// EncryptionKey is the public key that a workspace's card secrets are encrypted to.
type EncryptionKey struct {
	Workspace workspace.ID
	DER       []byte    // SubjectPublicKeyInfo. It is nil in the record of a key's removal.
	Token     uuid.UUID // That registered it, if known.
	CreatedAt time.Time
}

// Fingerprint names the key.
func (k EncryptionKey) Fingerprint() string {
	sum := sha256.Sum256(k.DER)
	return hex.EncodeToString(sum[:])
}

// ParseEncryptionKey reads an RSA public key in either PEM form. Its error continues a field's name.
func ParseEncryptionKey(text string) (EncryptionKey, error) {
	if strings.Contains(text, "PRIVATE KEY") {
		return EncryptionKey{}, errors.New("holds a private key: treat that as exposed, make a new pair, and send only the public half")
	}
	block, _ := pem.Decode([]byte(strings.TrimSpace(strings.TrimPrefix(text, "\ufeff"))))
	if block == nil {
		return EncryptionKey{}, errors.New("must be in PEM, with its line breaks, starting -----BEGIN PUBLIC KEY-----")
	}
	parsed, err := x509.ParsePKIXPublicKey(block.Bytes)
	if err != nil {
		parsed, err = x509.ParsePKCS1PublicKey(block.Bytes)
	}
	key, isRSA := parsed.(*rsa.PublicKey)
	switch {
	case err != nil || !isRSA:
		return EncryptionKey{}, errors.New("must be an RSA public key")
	case key.N.BitLen() < minKeyBits || key.N.BitLen() > maxKeyBits:
		return EncryptionKey{}, errors.New("must have from 2,048 to 16,384 bits")
	}
	if _, err := rsa.EncryptOAEP(sha256.New(), rand.Reader, key, nil, nil); err != nil {
		return EncryptionKey{}, errors.New("must be an RSA public key that can encrypt")
	}
	der, err := x509.MarshalPKIXPublicKey(key)
	return EncryptionKey{DER: der}, err
}
