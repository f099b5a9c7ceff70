// Package upstream reads the names that suppliers and rails send back.
package upstream

import (
	"strings"

	"github.com/google/uuid"
)

// IDOf returns the id from which keyOf made a key. No other spelling of the key will do.
func IDOf(key string, keyOf func(uuid.UUID) string) (id uuid.UUID, ok bool) {
	_, text, _ := strings.Cut(key, "_")
	id, err := uuid.Parse(text)
	return id, err == nil && keyOf(id) == key
}

// PlainHash gives every spelling of a transaction's hash one form.
func PlainHash(txHash string) string {
	return strings.TrimPrefix(strings.ToLower(strings.TrimSpace(txHash)), "0x")
}
