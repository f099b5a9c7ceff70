// Package reveal holds the use cases that give a partner a card's number.
package reveal

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	announceFor      = 24 * time.Hour
	minAnnouncePause = time.Second

	readAction = "card_secrets.read"
)

// Keys reads workspaces' keys.
type Keys interface {
	// EncryptionKey returns card.ErrNoEncryptionKey if the workspace has none.
	EncryptionKey(ctx context.Context, ws workspace.ID) (card.EncryptionKey, error)
}

// Encrypt returns a compact JWE of a card's secrets.
type Encrypt func(key card.EncryptionKey, cardID uuid.UUID, secrets card.Secrets) (string, error)

// Service fetches secrets from the supplier. They are in the clear only within seal, and on their way to a link's page.
type Service struct {
	Books   books.Store
	Cards   card.Reader
	Keys    Keys
	Vault   supplier.Vault
	Encrypt Encrypt
	Audit   audit.Log
	Log     *slog.Logger

	Sessions Sessions
}

// Reveal returns a card's secrets, once the read is in the audit log.
func (s *Service) Reveal(ctx context.Context, by audit.Actor, ws workspace.ID, cardID uuid.UUID) (card.SealedSecrets, error) {
	sealed, err := s.seal(ctx, ws, cardID)
	if err == nil {
		err = s.Audit.Record(ctx, readEntry(by, ws, sealed))
	}
	if err != nil {
		return card.SealedSecrets{}, err
	}
	return sealed, nil
}

// Announce is the job that follows an issue. The secrets take a network call, so their event needs a commit of its own.
func (s *Service) Announce(ctx context.Context, ws workspace.ID, job books.Job) (books.Next, error) {
	sealed, err := s.seal(ctx, ws, job.ID)
	switch age := time.Since(job.Since); {
	case fault.IsRefusal(err):
		return books.Next{}, nil // There is no key, or the card has already closed.
	case errors.Is(err, fault.ErrUpstream) && age >= announceFor:
		s.Log.ErrorContext(ctx, "gave up on a new card's card.issued.secrets event", "workspace", ws, "card", job.ID, "error", err)
		return books.Next{}, nil
	case errors.Is(err, fault.ErrUpstream):
		s.Log.WarnContext(ctx, "a new card's secrets could not be fetched", "workspace", ws, "card", job.ID, "error", err)
		return books.Next{Again: true, After: max(minAnnouncePause, age/2)}, nil
	case err != nil:
		return books.Next{}, err
	}
	var next books.Next
	err = s.Books.Update(ctx, ws, books.Needs{Card: job.ID, EncryptionKey: true}, func(b *books.Book) error {
		c, err := b.Card(job.ID)
		// The key may have been replaced or removed meanwhile, perhaps because it leaked.
		key := b.EncryptionKey()
		if next.Again = key != nil && key.Fingerprint() != sealed.Fingerprint; err != nil || key == nil || next.Again || c.SecretsAnnounced {
			return err
		}
		c.SecretsAnnounced = true
		b.Emit(event.CardSecrets, event.Subject{Secrets: &sealed})
		b.Audit(readEntry(audit.System, ws, sealed))
		return nil
	})
	return next, err
}

func (s *Service) seal(ctx context.Context, ws workspace.ID, cardID uuid.UUID) (sealed card.SealedSecrets, err error) {
	c, err := s.Cards.Card(ctx, ws, cardID)
	if err != nil {
		return sealed, err
	}
	key, err := s.Keys.EncryptionKey(ctx, ws)
	switch {
	case err != nil:
		return sealed, err
	case c.Status == card.Closed:
		return sealed, card.ErrClosed
	case c.SupplierID == "":
		return sealed, card.ErrNotActive
	}
	secrets, err := s.Vault.Secrets(ctx, c)
	if err != nil {
		return sealed, fmt.Errorf("%w: %w", fault.ErrUpstream, err)
	}
	sealed = card.SealedSecrets{Card: c.ID, BIN: c.BIN, Last4: c.Last4, Fingerprint: key.Fingerprint()}
	sealed.JWE, err = s.Encrypt(key, c.ID, secrets)
	return sealed, err
}

func readEntry(by audit.Actor, ws workspace.ID, sealed card.SealedSecrets) audit.Entry {
	return audit.Entry{
		Actor: by, Action: readAction, Workspace: ws, Target: sealed.Card.String(),
		Details: audit.Details{"key_fingerprint": sealed.Fingerprint},
	}
}
