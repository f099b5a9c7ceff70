// Package seal encrypts secrets that must be stored and read back.
package seal

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
)

const (
	keyBytes      = 32
	keyIDBytes    = 4
	formatVersion = 1
)

var errUnknownKey = errors.New("seal: the value was sealed under a key that is not configured")

// Keyring seals with its first key and opens with any, so keys can be rotated.
// A sealed value is a version byte, four bytes that name the key, and
// AES-256-GCM output with its nonce in front.
type Keyring struct{ keys []key }

type key struct {
	header []byte
	cipher cipher.AEAD
}

// NewKeyring reads keys of 32 bytes in base64.
func NewKeyring(encoded []string) (*Keyring, error) {
	if len(encoded) == 0 {
		return nil, errors.New("needs a key of 32 bytes in base64; make one with `openssl rand -base64 32`")
	}
	ring := &Keyring{}
	for i, text := range encoded {
		secret, err := base64.StdEncoding.DecodeString(text)
		if err != nil || len(secret) != keyBytes {
			return nil, fmt.Errorf("key %d is not %d bytes in base64", i+1, keyBytes)
		}
		block, err := aes.NewCipher(secret)
		if err != nil {
			return nil, err
		}
		gcm, err := cipher.NewGCMWithRandomNonce(block)
		if err != nil {
			return nil, err
		}
		id := sha256.Sum256(secret)
		ring.keys = append(ring.keys, key{append([]byte{formatVersion}, id[:keyIDBytes]...), gcm})
	}
	return ring, nil
}

// Seal encrypts plain. Opening needs the same place, so a value copied to another row is useless.
func (r *Keyring) Seal(plain, place []byte) []byte {
	current := r.keys[0]
	return current.cipher.Seal(bytes.Clone(current.header), nil, plain, place)
}

// Prefix is how everything sealed under the current key begins.
func (r *Keyring) Prefix() []byte { return bytes.Clone(r.keys[0].header) }

// Open decrypts what Seal returned.
func (r *Keyring) Open(sealed, place []byte) ([]byte, error) {
	for _, k := range r.keys {
		if body, ok := bytes.CutPrefix(sealed, k.header); ok {
			return k.cipher.Open(nil, nil, body, place)
		}
	}
	return nil, errUnknownKey
}
