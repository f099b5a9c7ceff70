package team

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/pasted"
	"github.com/cardstock/cardstock/core/workspace"
)

// Enrolment is the credentials that the holder of a link has chosen. Its code shows that their authenticator has the secret.
type Enrolment struct {
	Attempt
	Name, CodeSecret string
}

// Welcome is what a person is given on choosing their credentials.
type Welcome struct {
	Session       string
	RecoveryCodes []string
}

// Peek returns a link without using it up.
func (a *Accounts) Peek(ctx context.Context, secret string) (Link, error) {
	return a.Team.Links.Link(ctx, access.DigestOf(secret))
}

// using removes a link, in one transaction with what it allows.
func (a *Accounts) using(ctx context.Context, l Link, do func(context.Context) error) error {
	return a.Team.Transactor.Atomically(ctx, func(ctx context.Context) error {
		if err := a.Team.lock(ctx, l.Workspace.ID); err != nil {
			return err
		}
		if _, err := a.Team.Links.RemoveLink(ctx, l.Workspace.ID, l.ID); err != nil {
			return err
		}
		return do(ctx)
	})
}

// Enrol uses a link to make a new account or, if it is a reset, to replace its member's credentials. An invitation never touches an account that exists.
func (a *Accounts) Enrol(ctx context.Context, l Link, chosen Enrolment) (w Welcome, err error) {
	p := Person{ID: books.NewID(), Name: pasted.Trim(chosen.Name), Email: cleanEmail(chosen.Email), CreatedAt: time.Now()}
	failures := []error{CheckName(p.Name), checkEmail(p.Email)}
	if l.IsReset() {
		p.Email, failures = l.Email, nil
	}
	failures = append(failures, checkPassword("password", chosen.Password, p.Email))
	step := a.Proofs.CodeStep(chosen.CodeSecret, cleanCode(chosen.Code), time.Now())
	if step == 0 {
		failures = append(failures, errWrongCode)
	}
	if err := invalid(failures...); err != nil {
		return w, err
	}
	// Only the email can be at fault from here on, and the limit keeps a link from being used to learn which are taken.
	err = a.limited(ctx, triesFrom(chosen.IP, l.ID.String()), func() error {
		if err := a.checkOtherEmail(ctx, l, p.Email); err != nil {
			return err
		}
		hash, err := a.Proofs.HashPassword(ctx, chosen.Password)
		if err != nil {
			return err
		}
		equip := func(p *Person) {
			p.Password, p.CodeSecret, p.CodeStep = hash, a.Keys.Seal([]byte(chosen.CodeSecret), p.ID[:]), step
			w.RecoveryCodes = p.renewRecovery()
		}
		return a.using(ctx, l, func(ctx context.Context) (err error) {
			if l.IsReset() {
				w.Session, err = a.reset(ctx, l, equip, chosen.RequestID)
				return err
			}
			equip(&p)
			if err := a.People.AddPerson(ctx, p); err != nil {
				return err
			}
			if err := a.join(ctx, l, p, chosen.RequestID); err != nil {
				return err
			}
			w.Session, err = a.addSession(ctx, p.ID)
			return err
		})
	})
	return w, err
}

// checkOtherEmail allows an address other than the invited one only if that is taken. Nothing proves who
// owns an address, so otherwise anyone who can invite could keep a person out of every workspace by taking theirs.
func (a *Accounts) checkOtherEmail(ctx context.Context, l Link, email string) error {
	if email == l.Email {
		return nil
	}
	_, err := a.People.PersonByEmail(ctx, l.Email)
	if errors.Is(err, ErrPersonNotFound) {
		return fault.Invalid("email", "must be the address that was invited, "+l.Email)
	}
	return err
}

func (a *Accounts) reset(ctx context.Context, l Link, equip func(*Person), requestID string) (session string, err error) {
	members, err := a.Team.Members.Members(ctx, l.Workspace.ID)
	if err != nil {
		return "", err
	}
	m, err := Find(members, l.Resets)
	if err != nil {
		return "", err
	}
	if _, err := a.People.EditPerson(ctx, m.Person, func(p *Person) error { equip(p); return nil }); err != nil {
		return "", err
	}
	// They may have joined another workspace since the link was made. With their lock held, they cannot now.
	if err := a.Team.checkReach(ctx, l, m); err != nil {
		return "", err
	}
	if err := a.Tries.ForgetTries(ctx, triesAtCode(m.Person)); err != nil { // Whoever had the old password may have used them up.
		return "", err
	}
	return a.beginAlone(ctx, m.Person, "member.set_credentials", requestID)
}

// beginAlone is begin that first ends the person's other sessions.
func (a *Accounts) beginAlone(ctx context.Context, person uuid.UUID, action, requestID string) (session string, err error) {
	if err := a.Sessions.RemovePersonsSessions(ctx, person); err != nil {
		return "", err
	}
	return a.begin(ctx, person, action, requestID)
}

// Accept uses an invitation to add someone who has signed in to its workspace.
func (a *Accounts) Accept(ctx context.Context, l Link, p Person, requestID string) error {
	if l.IsReset() || a.IsDemo(p) {
		return ErrLinkNotFound
	}
	return a.using(ctx, l, func(ctx context.Context) error {
		if err := a.editUnchanged(ctx, p, func(*Person) error { return nil }); err != nil {
			return err
		}
		return a.join(ctx, l, p, requestID)
	})
}

func newMember(p Person, ws workspace.Workspace, role Role) Member {
	return Member{ID: books.NewID(), Person: p.ID, Workspace: ws, Name: p.Name, Email: p.Email, Role: role, CreatedAt: time.Now()}
}

func (a *Accounts) join(ctx context.Context, l Link, p Person, requestID string) error {
	m := newMember(p, l.Workspace, l.Role)
	if err := a.Team.Members.AddMember(ctx, m); err != nil {
		return err
	}
	return a.Team.Audit.Record(ctx, audit.Entry{
		Actor: m.Actor(requestID), Action: "member.join", Workspace: l.Workspace.ID, Target: m.ID.String(),
		Details: audit.Details{"invited": l.Email, "role": string(l.Role)},
	})
}
