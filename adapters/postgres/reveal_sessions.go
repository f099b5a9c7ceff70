package postgres

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/reveal"
	"github.com/cardstock/cardstock/core/workspace"
)

type revealSessionRow struct {
	bun.BaseModel `bun:"table:reveal_sessions,alias:r"`

	WorkspaceID         workspace.ID `bun:",pk"`
	UUID                uuid.UUID    `bun:",pk"`
	Digest              []byte
	CardUUID, TokenUUID uuid.UUID
	Origin              string    `bun:",nullzero"`
	ShownAt, CreatedAt  time.Time `bun:",nullzero"`
	Now                 time.Time `bun:",scanonly"`
}

func (r revealSessionRow) domain() reveal.Session {
	return reveal.Session{
		ID: r.UUID, Workspace: r.WorkspaceID, Card: r.CardUUID, Token: r.TokenUUID, Digest: hash32(r.Digest),
		Origin: r.Origin, ShownAt: r.ShownAt, CreatedAt: r.CreatedAt,
	}
}

// AddRevealSession implements reveal.Sessions.
func (s *Store) AddRevealSession(ctx context.Context, r reveal.Session) (reveal.Session, error) {
	return insert(ctx, s, revealSessionRow{
		WorkspaceID: r.Workspace, UUID: r.ID, Digest: r.Digest[:], CardUUID: r.Card, TokenUUID: r.Token, Origin: r.Origin,
	})
}

// RevealSession implements reveal.Sessions. It reads the token itself, since the directory's copy may be stale.
func (s *Store) RevealSession(ctx context.Context, digest access.Digest) (found reveal.Standing, err error) {
	var row revealSessionRow
	query := from[revealSessionRow](s.db(ctx)).ColumnExpr("?TableColumns, clock_timestamp() AS now").Where("digest = ?", digest[:])
	if err := query.Scan(ctx, &row); err != nil {
		return found, orMissing(err, reveal.ErrNoSession)
	}
	found.Session, found.Now = row.domain(), row.Now
	if found.Card, err = s.Card(ctx, row.WorkspaceID, row.CardUUID); err != nil {
		return found, err
	}
	if found.Maker.Workspace, err = s.Workspace(ctx, row.WorkspaceID); err != nil {
		return found, err
	}
	found.Maker.Token, err = one[tokenRow](ctx, withID(from[tokenRow](s.db(ctx)), row.WorkspaceID, row.TokenUUID), access.ErrTokenNotFound)
	if !errors.Is(err, access.ErrTokenNotFound) {
		return found, err
	}
	// Tokens are kept for good, so a member made it. One who has been removed counts as a disabled token.
	makers, err := s.membersWhere(ctx, "m.uuid = ?", row.TokenUUID)
	if found.Maker.Token.DisabledAt = row.Now; len(makers) > 0 {
		found.Maker = makers[0].Partner()
	}
	return found, err
}

// UseRevealSession implements reveal.Sessions. It reads after it has the lock, so it sees whatever it waited for.
func (s *Store) UseRevealSession(ctx context.Context, digest access.Digest, decide func(reveal.Standing) *audit.Entry) error {
	return s.Atomically(ctx, func(ctx context.Context) error {
		if _, err := s.db(ctx).ExecContext(ctx, "SELECT FROM reveal_sessions WHERE digest = ? FOR NO KEY UPDATE", digest[:]); err != nil {
			return err
		}
		standing, err := s.RevealSession(ctx, digest)
		if err != nil {
			return err
		}
		entry := decide(standing)
		if entry == nil {
			return nil
		}
		if _, err := s.db(ctx).ExecContext(ctx, "UPDATE reveal_sessions SET shown_at = now() WHERE digest = ?", digest[:]); err != nil {
			return err
		}
		return s.Record(ctx, *entry)
	})
}
