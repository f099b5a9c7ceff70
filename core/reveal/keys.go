package reveal

import (
	"context"
	"errors"

	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/workspace"
)

// SetKey replaces a workspace's key.
type SetKey struct {
	Key card.EncryptionKey
	By  audit.Actor // The token.
}

// Needs implements books.Command.
func (s SetKey) Needs() books.Needs { return books.Needs{Token: s.By.ID} }

// Decide implements books.Command.
func (s SetKey) Decide(b *books.Book) (card.EncryptionKey, error) {
	s.Key.Token = s.By.ID
	b.Audit(audit.Entry{Actor: s.By, Action: "encryption_key.set", Target: s.Key.Fingerprint()})
	return *b.SetEncryptionKey(s.Key), b.CheckToken(s.By.ID)
}

// RemoveKey leaves a workspace with no key, so that no card's secrets are returned or sent.
type RemoveKey struct{ By audit.Actor }

// Needs implements books.Command.
func (RemoveKey) Needs() books.Needs { return books.Needs{EncryptionKey: true} }

// Decide implements books.Command.
func (r RemoveKey) Decide(b *books.Book) (struct{}, error) {
	key := b.EncryptionKey()
	if key == nil {
		return struct{}{}, card.ErrKeyNotFound
	}
	b.Audit(audit.Entry{Actor: r.By, Action: "encryption_key.remove", Target: key.Fingerprint()})
	b.RemoveEncryptionKey()
	return struct{}{}, nil
}

// KeyOf returns a workspace's key, or card.ErrKeyNotFound.
func KeyOf(ctx context.Context, keys Keys, ws workspace.ID) (card.EncryptionKey, error) {
	key, err := keys.EncryptionKey(ctx, ws)
	if errors.Is(err, card.ErrNoEncryptionKey) {
		err = card.ErrKeyNotFound
	}
	return key, err
}
