package reveal

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/workspace"
)

const secretPrefix = "cs_rv_"

// Link is a new session, as its maker is told it.
type Link struct {
	Secret, Origin string
	ExpiresAt      time.Time
}

// PrepareLink stores a session for the token by, and returns the command that hands over its secret.
// If that command never commits, no one learns the secret, so the session is harmless until it is purged.
func (s *Service) PrepareLink(ctx context.Context, by audit.Actor, ws workspace.ID, cardID uuid.UUID, origin string) (books.Command[Link], error) {
	origin, err := cleanOrigin(origin)
	if err != nil {
		return nil, err
	}
	c, err := s.Cards.Card(ctx, ws, cardID)
	if err == nil {
		err = canShow(&c)
	}
	if err != nil {
		return nil, err
	}
	secret := access.NewSecret(secretPrefix)
	session, err := s.Sessions.AddRevealSession(ctx, Session{
		ID: books.NewID(), Workspace: ws, Card: cardID, Token: by.ID, Digest: access.DigestOf(secret), Origin: origin,
	})
	return handOver{session, secret, by}, err
}

type handOver struct {
	session Session
	secret  string
	by      audit.Actor
}

func (h handOver) Needs() books.Needs { return books.Needs{Token: h.by.ID} }

func (h handOver) Decide(b *books.Book) (Link, error) {
	b.Audit(h.session.entry(h.by, "reveal_session.create"))
	return Link{Secret: h.secret, Origin: h.session.Origin, ExpiresAt: h.session.expiresAt()}, b.CheckToken(h.by.ID)
}
