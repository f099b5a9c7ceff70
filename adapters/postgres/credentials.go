package postgres

import (
	"context"
	"net/netip"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

type tokenRow struct {
	bun.BaseModel `bun:"table:tokens,alias:t"`

	WorkspaceID           workspace.ID `bun:",pk"`
	UUID                  uuid.UUID    `bun:",pk"`
	Name                  string
	Digest                []byte
	Abilities             []string `bun:",array"`
	RateLimitPerMinute    int
	Rotated               bool
	AllowedIPs            []string  `bun:"allowed_ips,array"`
	ExpiresAt, DisabledAt time.Time `bun:",nullzero"`
	CreatedAt             time.Time
	MadeBy, CountedAs     uuid.UUID `bun:",nullzero"`
}

func newTokenRow(t access.Token) tokenRow {
	return tokenRow{
		WorkspaceID: t.Workspace, UUID: t.ID, Name: t.Name, Digest: t.Digest[:], RateLimitPerMinute: t.PerMinute,
		Abilities:  list.Retype[string](t.Abilities),
		AllowedIPs: list.Map(t.AllowedIPs, netip.Prefix.String),
		ExpiresAt:  t.ExpiresAt, DisabledAt: t.DisabledAt, Rotated: t.Rotated, CreatedAt: t.CreatedAt, MadeBy: t.MadeBy, CountedAs: t.CountedAs,
	}
}

func (r tokenRow) domain() access.Token {
	return access.Token{
		ID: r.UUID, Workspace: r.WorkspaceID, Name: r.Name, Digest: hash32(r.Digest), PerMinute: r.RateLimitPerMinute,
		Abilities: list.Retype[access.Ability](r.Abilities),
		AllowedIPs: list.Map(r.AllowedIPs, func(text string) netip.Prefix {
			prefix, _ := netip.ParsePrefix(text) // A damaged entry matches no address.
			return prefix
		}),
		ExpiresAt: r.ExpiresAt, DisabledAt: r.DisabledAt, Rotated: r.Rotated, CreatedAt: r.CreatedAt, MadeBy: r.MadeBy, CountedAs: r.CountedAs,
	}
}

// AddToken implements backoffice.Tokens.
func (s *Store) AddToken(ctx context.Context, t access.Token) error {
	_, err := insert(ctx, s, newTokenRow(t))
	return err
}

// EditToken implements backoffice.Tokens.
func (s *Store) EditToken(ctx context.Context, ws workspace.ID, id uuid.UUID, change func(*access.Token) error) (access.Token, error) {
	return edit(ctx, s, tokenRow{WorkspaceID: ws, UUID: id}, access.ErrTokenNotFound, change, newTokenRow)
}

// Tokens implements backoffice.Tokens.
func (s *Store) Tokens(ctx context.Context, ws workspace.ID, page list.Request) (list.Page[access.Token], error) {
	return paged[tokenRow](ctx, from[tokenRow](s.db(ctx)).Where("workspace_id = ?", ws).Order("uuid DESC"), page)
}

// LiveTokens implements backoffice.LiveTokens.
func (s *Store) LiveTokens(ctx context.Context, ws workspace.ID) ([]access.Token, error) {
	return all[tokenRow](ctx, from[tokenRow](s.db(ctx)).Order("uuid DESC").
		Where("workspace_id = ? AND disabled_at IS NULL AND (expires_at IS NULL OR expires_at > clock_timestamp())", ws))
}
