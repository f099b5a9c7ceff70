// Package team holds the people who use a workspace's dashboard: their roles, the links that invite them, and how they sign in.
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
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/workspace"
)

// Errors about members.
var (
	ErrMemberNotFound = fault.New("member.not_found", "No such member.")
	ErrAlreadyMember  = fault.OnField("member.exists", "email", "belongs to a member of this workspace")

	errLastOwner = fault.New("member.last_owner", "This is the last owner. Make another member an owner first.")
	errNotOwner  = fault.New(fault.InsufficientRole, "Only an owner can change the team.")
)

// Member is a person's place in one workspace.
type Member struct {
	ID, Person  uuid.UUID
	Workspace   workspace.Workspace
	Name, Email string
	Role        Role
	CreatedAt   time.Time
}

// Partner is the member as the partner API takes them: as a token with their role's abilities.
func (m Member) Partner() access.Partner {
	return access.Partner{Workspace: m.Workspace, Token: access.Token{
		ID: m.ID, Workspace: m.Workspace.ID, Name: m.Name + " (" + m.Email + ")", Abilities: abilities[m.Role], IsMember: true,
	}}
}

// Actor is the member as the audit log names them.
func (m Member) Actor(requestID string) audit.Actor {
	return audit.TokenActor(m.Partner().Token, requestID)
}

// Stands fails if the member has been removed, or given another role, since they were read. The book needs Member.
func (m Member) Stands(b *books.Book) error {
	if Role(b.MemberRole(m.ID)) != m.Role {
		return fault.New(fault.InsufficientRole, "Your role has just changed. Nothing was done.")
	}
	return nil
}

// Members stores who is in which workspace.
type Members interface {
	// AddMember may return ErrAlreadyMember.
	AddMember(ctx context.Context, m Member) error
	// Members returns a workspace's, oldest first.
	Members(ctx context.Context, ws workspace.ID) ([]Member, error)
	// Memberships returns a person's, oldest first.
	Memberships(ctx context.Context, person uuid.UUID) ([]Member, error)
	// SetRole also removes the links that the member has made.
	SetRole(ctx context.Context, member uuid.UUID, role Role) error
	// RemoveMember also removes the links that they made or that are for them, the person's sessions, and the person if they are in no other workspace.
	RemoveMember(ctx context.Context, m Member) error
}

// Transactor groups calls to the other ports, as backoffice.Transactor does.
type Transactor interface {
	Atomically(ctx context.Context, do func(ctx context.Context) error) error
}

// Team changes who is in a workspace. Each write commits with its entry in the audit log.
type Team struct {
	Transactor Transactor
	Audit      audit.Log
	Books      books.Store // For the workspace's lock, and its idempotent answers.
	Members    Members
	Links      Links
	LinkRoot   string // What a link's secret is appended to. It is empty if there is no dashboard.
}

// Sender is who changes a team: one of its owners, or an operator.
type Sender struct {
	audit.Actor
	Operator bool
}

func (t *Team) lock(ctx context.Context, ws workspace.ID) error {
	return t.Books.Update(ctx, ws, books.Needs{}, func(*books.Book) error { return nil })
}

// change holds the workspace's lock, so a sender who is being removed or demoted at that moment changes nothing.
func (t *Team) change(
	ctx context.Context, by Sender, ws workspace.ID, action string, do func(ctx context.Context, members []Member, entry *audit.Entry) error,
) error {
	return t.Transactor.Atomically(ctx, func(ctx context.Context) error {
		if err := t.lock(ctx, ws); err != nil {
			return err
		}
		members, err := t.Members.Members(ctx, ws)
		if err != nil {
			return err
		}
		if sender, _ := Find(members, by.ID); !by.Operator && sender.Role != Owner {
			return errNotOwner
		}
		entry := audit.Entry{Actor: by.Actor, Action: action, Workspace: ws}
		if err := do(ctx, members, &entry); err != nil {
			return err
		}
		return t.Audit.Record(ctx, entry)
	})
}

// Find returns the member who has an id, or ErrMemberNotFound.
func Find(members []Member, id uuid.UUID) (Member, error) {
	if i := slices.IndexFunc(members, func(m Member) bool { return m.ID == id }); i >= 0 {
		return members[i], nil
	}
	return Member{}, ErrMemberNotFound
}

func hasOtherOwner(members []Member, than Member) bool {
	return slices.ContainsFunc(members, func(m Member) bool { return m.Role == Owner && m.ID != than.ID })
}

// ChangeRole gives a member another role, from their next request. The links that they have made stop working.
func (t *Team) ChangeRole(ctx context.Context, by Sender, ws workspace.ID, id uuid.UUID, role Role) error {
	if err := role.check(); err != nil {
		return err
	}
	return t.change(ctx, by, ws, "member.change", func(ctx context.Context, members []Member, entry *audit.Entry) error {
		m, err := Find(members, id)
		entry.Target, entry.Details = id.String(), audit.Details{"email": m.Email, "role": string(role), "was": string(m.Role)}
		switch {
		case err != nil || m.Role == role:
			return err
		case m.Role == Owner && !hasOtherOwner(members, m):
			return errLastOwner
		}
		return t.Members.SetRole(ctx, id, role)
	})
}

// Remove ends a member's place and their sessions. Only an operator, who can invite another, may remove the last owner.
func (t *Team) Remove(ctx context.Context, by Sender, ws workspace.ID, id uuid.UUID) error {
	return t.change(ctx, by, ws, "member.remove", func(ctx context.Context, members []Member, entry *audit.Entry) error {
		m, err := Find(members, id)
		entry.Target, entry.Details = id.String(), audit.Details{"email": m.Email, "role": string(m.Role)}
		switch {
		case err != nil:
			return err
		case m.Role == Owner && !by.Operator && !hasOtherOwner(members, m):
			return errLastOwner
		}
		return t.Members.RemoveMember(ctx, m)
	})
}

// Once runs a member's write that the partner API does not have, unless its key has an answer, and stores what it returns encrypted.
// It fails if the member has gone or has another role by the time that it has the workspace's lock.
func (t *Team) Once(ctx context.Context, by Member, request idempotency.Request, do func(context.Context) ([]byte, error)) (body []byte, err error) {
	ws := by.Workspace.ID
	err = t.Transactor.Atomically(ctx, func(ctx context.Context) error {
		answer, found, err := books.Recall(ctx, t.Books, ws, request)
		if body = answer.Body; found || err != nil {
			return err
		}
		if err := t.Books.Update(ctx, ws, books.Needs{Member: by.ID}, by.Stands); err != nil {
			return err
		}
		if body, err = do(ctx); err != nil {
			return err
		}
		_, err = books.RunOnce(ctx, t.Books, ws, books.Done[[]byte]{Result: body}, request, func(body []byte, _ error) (idempotency.Answer, error) {
			return idempotency.Answer{Body: body, Secret: true}, nil
		})
		return err
	})
	return body, err
}

// History reads the part of the audit log that a workspace may see.
type History interface {
	// WorkspaceEntries returns, newest first, what its members and tokens did, and what operators did to its members and tokens.
	// An operator's entry has no actor. before is an entry's id, or zero for the newest.
	WorkspaceEntries(ctx context.Context, ws workspace.ID, before int64, most int) ([]audit.Entry, error)
}
