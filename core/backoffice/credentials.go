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
func (o *Office) CreateToken(ctx context.Context, by audit.Actor, template access.Token) (Issued[access.Token], error) {
	if !template.ExpiresAt.IsZero() && !template.ExpiresAt.After(time.Now()) {
		return Issued[access.Token]{}, fault.Invalid("expires_at", "must be in the future")
	}
	return audited(ctx, o, by, "token.create", func(ctx context.Context, entry *audit.Entry) (Issued[access.Token], error) {
		if _, err := o.Workspaces.Workspace(ctx, template.Workspace); err != nil {
			return Issued[access.Token]{}, err
		}
		issued, err := o.addToken(ctx, template)
		t := issued.Credential
		entry.Workspace, entry.Target = t.Workspace, t.ID.String()
		entry.Details = audit.Details{
			"name": t.Name, "abilities": fmt.Sprint(t.Abilities), "allowed_ips": fmt.Sprint(t.AllowedIPs),
			"rate_limit_per_minute": number(t.PerMinute),
		}
		return issued, err
	})
}

func (o *Office) addToken(ctx context.Context, t access.Token) (Issued[access.Token], error) {
	secret := access.NewSecret(access.TokenPrefix)
	t.ID, t.Digest, t.CreatedAt = books.NewID(), access.DigestOf(secret), time.Now()
	t.Abilities = slices.Compact(slices.Sorted(slices.Values(t.Abilities)))
	return Issued[access.Token]{t, secret}, o.Tokens.AddToken(ctx, t)
}

// RotateToken creates a token like an old one, which expires after the overlap at the latest.
func (o *Office) RotateToken(
	ctx context.Context, by audit.Actor, ws workspace.ID, id uuid.UUID, overlap time.Duration,
) (Issued[access.Token], error) {
	return audited(ctx, o, by, "token.rotate", func(ctx context.Context, entry *audit.Entry) (Issued[access.Token], error) {
		var template access.Token
		_, err := o.Tokens.EditToken(ctx, ws, id, func(old *access.Token) error {
			now := time.Now()
			if !old.DisabledAt.IsZero() || old.Expired(now) || old.Rotated {
				return access.ErrTokenNotActive
			}
			template = *old
			if old.Rotated = true; !old.Expired(now.Add(overlap)) {
				old.ExpiresAt = now.Add(overlap)
			}
			return nil
		})
		if err != nil {
			return Issued[access.Token]{}, err
		}
		issued, err := o.addToken(ctx, template)
		entry.Workspace, entry.Target = ws, id.String()
		entry.Details = audit.Details{"new_token": issued.Credential.ID.String(), "overlap": overlap.String()}
		return issued, err
	})
}

// DisableToken refuses a token for good.
func (o *Office) DisableToken(ctx context.Context, by audit.Actor, ws workspace.ID, id uuid.UUID) error {
	_, err := o.RetireToken(ctx, by, ws, id, false)
	return err
}

// CreateOperator creates an operator and their token.
func (o *Office) CreateOperator(ctx context.Context, by audit.Actor, name string) (Issued[access.Operator], error) {
	if name == audit.System.Name {
		return Issued[access.Operator]{}, access.ErrOperatorNameTaken
	}
	return audited(ctx, o, by, "operator.create", func(ctx context.Context, entry *audit.Entry) (Issued[access.Operator], error) {
		secret := access.NewSecret(access.OperatorPrefix)
		operator := access.Operator{ID: books.NewID(), Name: name, Digest: access.DigestOf(secret), CreatedAt: time.Now()}
		entry.Target, entry.Details = operator.ID.String(), audit.Details{"name": name}
		return Issued[access.Operator]{operator, secret}, o.Operators.AddOperator(ctx, operator)
	})
}

// DisableOperator refuses an operator's token for good.
func (o *Office) DisableOperator(ctx context.Context, by audit.Actor, id uuid.UUID) error {
	_, err := audited(ctx, o, by, "operator.disable", func(ctx context.Context, entry *audit.Entry) (struct{}, error) {
		entry.Target = id.String()
		return struct{}{}, o.Operators.DisableOperator(ctx, id, time.Now())
	})
	return err
}
