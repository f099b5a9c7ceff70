package backoffice

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/reveal"
	"github.com/cardstock/cardstock/core/webhook"
	"github.com/cardstock/cardstock/core/workspace"
)

// TokenSetup is what a token set up that goes on working without it.
type TokenSetup struct {
	KeyFingerprint string // Of the encryption key, if the token registered that.
	KeyRemoved     bool
	Endpoints      []webhook.Endpoint
}

// RetireToken is DisableToken that returns what the token set up. If it is
// compromised, those endpoints are disabled and that key is removed, in the same commit.
func (tn *Tenants) RetireToken(ctx context.Context, by audit.Actor, ws workspace.ID, id uuid.UUID, compromised bool) (TokenSetup, error) {
	return audited(ctx, tn.Journal, by, "token.disable", func(ctx context.Context, entry *audit.Entry) (TokenSetup, error) {
		entry.Workspace, entry.Target = ws, id.String()
		if compromised {
			entry.Details = audit.Details{"compromised": "true"}
		}
		_, err := tn.Tokens.EditToken(ctx, ws, id, func(t *access.Token) error {
			if t.DisabledAt.IsZero() {
				t.DisabledAt = time.Now()
			}
			return nil
		})
		if err != nil {
			return TokenSetup{}, err
		}
		return books.Run(ctx, tn.Books, ws, setUpByToken{[]uuid.UUID{id}, compromised, by})
	})
}

type setUpByToken struct {
	tokens []uuid.UUID // A member who used the dashboard counts as one.
	undo   bool
	by     audit.Actor
}

func (s setUpByToken) has(id uuid.UUID) bool { return slices.Contains(s.tokens, id) }

func (setUpByToken) Needs() books.Needs { return books.Needs{EncryptionKey: true} }

func (s setUpByToken) Decide(b *books.Book) (found TokenSetup, err error) {
	for _, e := range append(b.Endpoints(), b.Hook()) {
		if e == nil || !slices.ContainsFunc(e.Tokens, s.has) {
			continue
		}
		if s.undo {
			disableEndpoint(b, e, s.by)
		}
		found.Endpoints = append(found.Endpoints, *e)
	}
	slices.SortFunc(found.Endpoints, func(x, y webhook.Endpoint) int { return slices.Compare(y.ID[:], x.ID[:]) })

	if key := b.EncryptionKey(); key != nil && s.has(key.Token) {
		if found.KeyFingerprint, found.KeyRemoved = key.Fingerprint(), s.undo; s.undo {
			_, err = reveal.RemoveKey{By: s.by}.Decide(b)
		}
	}
	return found, err
}

func disableEndpoint(b *books.Book, e *webhook.Endpoint, by audit.Actor) {
	e.Enabled = false
	b.Audit(audit.Entry{Actor: by, Action: "webhook_endpoint.disable", Target: e.ID.String(), Details: audit.Details{"origin": e.Origin()}})
}

// DisableEndpoint stops an endpoint's deliveries, or the calls to an authorization hook.
func (tn *Tenants) DisableEndpoint(ctx context.Context, by audit.Actor, ws workspace.ID, id uuid.UUID) (disabled webhook.Endpoint, err error) {
	err = tn.Books.Update(ctx, ws, books.Needs{}, func(b *books.Book) error {
		e, err := b.Endpoint(id)
		if hook := b.Hook(); hook != nil && hook.ID == id {
			e, err = hook, nil
		}
		if err == nil {
			disableEndpoint(b, e, by)
			disabled = *e
		}
		return err
	})
	return disabled, err
}

// RemoveEncryptionKey leaves a workspace with no key.
func (tn *Tenants) RemoveEncryptionKey(ctx context.Context, by audit.Actor, ws workspace.ID) error {
	_, err := books.Run(ctx, tn.Books, ws, reveal.RemoveKey{By: by})
	return err
}
