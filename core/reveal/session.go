package reveal

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/workspace"
)

const sessionLifetime = 5 * time.Minute

var (
	// ErrNoSession means that no session has the digest.
	ErrNoSession = errors.New("no such reveal session")

	errClosing = fault.New(card.ErrClosed.Code, "A close of the card has been accepted.")
)

// Session is what is kept of a link that shows a card's number once.
type Session struct {
	ID, Card  uuid.UUID
	Workspace workspace.ID
	Token     uuid.UUID // The one that made it.
	Digest    access.Digest
	Origin    string // The site that may frame its page; empty for none.
	ShownAt   time.Time
	CreatedAt time.Time
}

func (s Session) expiresAt() time.Time { return s.CreatedAt.Add(sessionLifetime) }

// Standing is a session with all that decides whether it still works, as of the store's Now.
type Standing struct {
	Session Session
	Card    card.Card
	Maker   access.Partner
	Now     time.Time
}

// Sessions stores sessions. Its clock is the one that every replica shares.
type Sessions interface {
	// AddRevealSession gives the session its time.
	AddRevealSession(ctx context.Context, session Session) (Session, error)
	// RevealSession returns ErrNoSession for an unknown digest.
	RevealSession(ctx context.Context, digest access.Digest) (Standing, error)
	// UseRevealSession locks the session, reads its standing afresh, and calls decide, which does no I/O. If that
	// returns an entry, the entry and the session's ShownAt commit together. It returns ErrNoSession as RevealSession does.
	UseRevealSession(ctx context.Context, digest access.Digest, decide func(Standing) *audit.Entry) error
}

// State is what a visit to a link finds.
type State string

// The states.
const (
	Ready   State = "ready"
	Shown   State = "shown" // To this visit. Any other finds it Used.
	Used    State = "used"
	Expired State = "expired"
	Revoked State = "revoked" // Its card, its token or its workspace is no longer fit.
	Unknown State = "unknown"
)

func (s Standing) state() State {
	token := s.Maker.Token
	switch {
	case !s.Session.ShownAt.IsZero():
		return Used
	case !s.Now.Before(s.Session.expiresAt()):
		return Expired
	case canShow(&s.Card) != nil, !token.DisabledAt.IsZero(), token.Expired(s.Now), s.Maker.Workspace.Suspended:
		return Revoked
	}
	return Ready
}

// canShow returns the reason that a card's number may not be shown, if there is one.
func canShow(c *card.Card) error {
	switch {
	case c.Status == card.Closed:
		return card.ErrClosed
	case c.Headed(card.Closed):
		return errClosing
	case c.Status != card.Active && c.Status != card.Frozen:
		return card.ErrNotActive
	}
	return nil
}

func (s Session) entry(by audit.Actor, action string) audit.Entry {
	details := audit.Details{"reveal_session": s.ID.String()}
	if s.Origin != "" {
		details["origin"] = s.Origin
	}
	return audit.Entry{Actor: by, Action: action, Workspace: s.Workspace, Target: s.Card.String(), Details: details}
}
