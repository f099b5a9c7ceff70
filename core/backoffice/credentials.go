package backoffice

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/workspace"
)

// Issued is a new credential with its secret, which cannot be read again.
type Issued[T any] struct {
	Credential T
	Secret     string
}

// CreateToken creates a token like the template, which needs no id, digest or creation time.
func (tn *Tenants) CreateToken(ctx context.Context, by audit.Actor, template access.Token) (Issued[access.Token], error) {
	if !template.ExpiresAt.IsZero() && !template.ExpiresAt.After(time.Now()) {
		return Issued[access.Token]{}, fault.Invalid("expires_at", "must be in the future")
	}
	return audited(ctx, tn.Journal, by, "token.create", func(ctx context.Context, entry *audit.Entry) (Issued[access.Token], error) {
		if _, err := tn.Workspaces.Workspace(ctx, template.Workspace); err != nil {
			return Issued[access.Token]{}, err
		}
		issued, err := tn.addToken(ctx, template)
		t := issued.Credential
		entry.Workspace, entry.Target = t.Workspace, t.ID.String()
		entry.Details = audit.Details{
			"name": t.Name, "abilities": fmt.Sprint(t.Abilities), "allowed_ips": fmt.Sprint(t.AllowedIPs),
			"rate_limit_per_minute": number(t.PerMinute),
		}
		return issued, err
	})
}

func (tn *Tenants) addToken(ctx context.Context, t access.Token) (Issued[access.Token], error) {
	secret := access.NewSecret(access.TokenPrefix)
	t.ID, t.Digest, t.CreatedAt = books.NewID(), access.DigestOf(secret), time.Now()
	t.Abilities = slices.Compact(slices.Sorted(slices.Values(t.Abilities)))
	return Issued[access.Token]{t, secret}, tn.Tokens.AddToken(ctx, t)
}

// RotateToken creates a token like an old one, which expires after the overlap at the latest.
func (tn *Tenants) RotateToken(
	ctx context.Context, by audit.Actor, ws workspace.ID, id uuid.UUID, overlap time.Duration,
) (Issued[access.Token], error) {
	return tn.rotateToken(ctx, by, ws, id, overlap, func(*access.Token) error { return nil })
}

// rotateToken lets its caller refuse the new token, or change it.
func (tn *Tenants) rotateToken(
	ctx context.Context, by audit.Actor, ws workspace.ID, id uuid.UUID, overlap time.Duration, adjust func(*access.Token) error,
) (Issued[access.Token], error) {
	return audited(ctx, tn.Journal, by, "token.rotate", func(ctx context.Context, entry *audit.Entry) (Issued[access.Token], error) {
		var template access.Token
		_, err := tn.Tokens.EditToken(ctx, ws, id, func(old *access.Token) error {
			now := time.Now()
			if !old.DisabledAt.IsZero() || old.Expired(now) || old.Rotated {
				return access.ErrTokenNotActive
			}
			template = *old
			if old.Rotated = true; !old.Expired(now.Add(overlap)) {
				old.ExpiresAt = now.Add(overlap)
			}
			return adjust(&template)
		})
		if err != nil {
			return Issued[access.Token]{}, err
		}
		issued, err := tn.addToken(ctx, template)
		entry.Workspace, entry.Target = ws, id.String()
		entry.Details = audit.Details{"new_token": issued.Credential.ID.String(), "overlap": overlap.String()}
		return issued, err
	})
}

// DisableToken refuses a token for good.
func (tn *Tenants) DisableToken(ctx context.Context, by audit.Actor, ws workspace.ID, id uuid.UUID) error {
	_, err := tn.RetireToken(ctx, by, ws, id, false)
	return err
}
