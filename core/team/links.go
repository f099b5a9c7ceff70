package team

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	linkPrefix         = "cs_link_"
	invitationLifetime = 7 * 24 * time.Hour
	resetLifetime      = 24 * time.Hour
	maxTeam            = 200 // Members and open links together.
)

// Errors about links.
var (
	ErrLinkNotFound = fault.New("invitation.not_found", "This link has been used or withdrawn, or has expired. Ask for a new one.")

	errNoDashboard   = fault.New("dashboard.disabled", "There is no dashboard for the link to lead to. Start the service with --dashboard.")
	errTeamFull      = fault.New("member.limit_reached", "A workspace can have 200 members and open invitations. Remove one first.")
	errSharedAccount = fault.New("member.in_other_workspace", "This person is in another workspace too, so only the platform's operators can reset their sign-in.")
)

// Link is an invitation, or the reset of a member's password and authenticator. It is good once, to whoever holds it.
// Nothing sends mail, so its email only says whom it was meant for, and proves nothing.
type Link struct {
	ID        uuid.UUID
	Workspace workspace.Workspace
	Digest    access.Digest
	Email     string
	Role      Role
	Resets    uuid.UUID // The member; zero in an invitation.
	MadeBy    uuid.UUID // A member; zero for an operator.
	ExpiresAt time.Time
	CreatedAt time.Time
}

// IsReset reports whether it is a reset, and not an invitation.
func (l Link) IsReset() bool { return l.Resets != uuid.Nil }

// IssuedLink is a new link with its URL, which cannot be read again.
type IssuedLink struct {
	Link
	URL string
}

// Links stores links. One that has expired is not found.
type Links interface {
	// AddLink removes the workspace's earlier link of the same kind to that email.
	AddLink(ctx context.Context, l Link) error
	// Link returns ErrLinkNotFound for an unknown digest.
	Link(ctx context.Context, digest access.Digest) (Link, error)
	// Links returns a workspace's, newest first.
	Links(ctx context.Context, ws workspace.ID) ([]Link, error)
	// RemoveLink returns what it removed, or ErrLinkNotFound.
	RemoveLink(ctx context.Context, ws workspace.ID, id uuid.UUID) (Link, error)
}

// Invite makes a link that adds whoever opens it to a workspace.
func (t *Team) Invite(ctx context.Context, by Sender, ws workspace.ID, email string, role Role) (issued IssuedLink, err error) {
	email = cleanEmail(email)
	if err := invalid(checkEmail(email), role.check()); err != nil {
		return issued, err
	}
	err = t.change(ctx, by, ws, "invitation.create", func(ctx context.Context, members []Member, entry *audit.Entry) error {
		open, err := t.Links.Links(ctx, ws)
		switch {
		case err != nil:
			return err
		case slices.ContainsFunc(members, func(m Member) bool { return m.Email == email }):
			return ErrAlreadyMember
		case len(members)+len(open) >= maxTeam:
			return errTeamFull
		}
		issued, err = t.addLink(ctx, by, Link{Workspace: workspace.Workspace{ID: ws}, Email: email, Role: role}, invitationLifetime)
		entry.Target, entry.Details = issued.ID.String(), audit.Details{"email": email, "role": string(role)}
		return err
	})
	return issued, err
}

// Reset makes a link that sets a member's password and authenticator anew. Until it is used, the old ones work.
func (t *Team) Reset(ctx context.Context, by Sender, ws workspace.ID, id uuid.UUID) (issued IssuedLink, err error) {
	err = t.change(ctx, by, ws, "member.reset", func(ctx context.Context, members []Member, entry *audit.Entry) error {
		m, err := Find(members, id)
		if err != nil {
			return err
		}
		if by.ID == id {
			return fault.New(fault.InsufficientRole, "You cannot reset your own sign-in. Change it on the page of your account.")
		}
		entry.Target, entry.Details = id.String(), audit.Details{"email": m.Email}
		if issued, err = t.addLink(ctx, by, resetOf(m), resetLifetime); err != nil {
			return err
		}
		return t.checkReach(ctx, issued.Link, m)
	})
	return issued, err
}

func resetOf(m Member) Link {
	return Link{Workspace: m.Workspace, Email: m.Email, Role: m.Role, Resets: m.ID}
}

// checkReach keeps a reset that an owner made from opening an account that is in another workspace too.
func (t *Team) checkReach(ctx context.Context, reset Link, m Member) error {
	if reset.MadeBy == uuid.Nil || reset.MadeBy == m.ID {
		return nil
	}
	memberships, err := t.Members.Memberships(ctx, m.Person)
	if err == nil && len(memberships) > 1 {
		return errSharedAccount
	}
	return err
}

func (t *Team) addLink(ctx context.Context, by Sender, l Link, lifetime time.Duration) (IssuedLink, error) {
	if t.LinkRoot == "" {
		return IssuedLink{}, errNoDashboard
	}
	secret := access.NewSecret(linkPrefix)
	l.ID, l.Digest, l.CreatedAt = books.NewID(), access.DigestOf(secret), time.Now()
	if l.ExpiresAt = l.CreatedAt.Add(lifetime); !by.Operator {
		l.MadeBy = by.ID
	}
	return IssuedLink{l, t.LinkRoot + secret}, t.Links.AddLink(ctx, l)
}

// Withdraw ends a link that has not been used.
func (t *Team) Withdraw(ctx context.Context, by Sender, ws workspace.ID, id uuid.UUID) error {
	return t.change(ctx, by, ws, "invitation.withdraw", func(ctx context.Context, _ []Member, entry *audit.Entry) error {
		l, err := t.Links.RemoveLink(ctx, ws, id)
		entry.Target, entry.Details = id.String(), audit.Details{"email": l.Email}
		return err
	})
}
