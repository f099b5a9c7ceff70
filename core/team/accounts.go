package team

import (
	"context"
	"errors"
	"net/netip"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	sessionPrefix   = "cs_member_"
	sessionIdle     = time.Hour
	sessionLifetime = 12 * time.Hour
	// resendFor is how long a form can be sent again with the code that it has used.
	resendFor = 2 * time.Minute
	demoEmail = "demo@cardstock.invalid"
)

var (
	// ErrNoSession means that a session is unknown or over.
	ErrNoSession = fault.New(fault.Unauthenticated, "The session has ended. Sign in again.")

	// errSignIn does not say which was wrong, so a password cannot be guessed without its code.
	errSignIn    = fault.New(fault.Unauthenticated, "The email, the password or the code is wrong. A code works only once, so wait for the next if you have just used it.")
	errWrongCode = fault.Invalid("code", "is wrong. Enter the six digits that your authenticator app shows now")
	errUsedCode  = fault.Invalid("code", "has been used. Wait for your authenticator app to show the next one")
)

// Sessions stores people's sessions, each under the digest of its secret.
type Sessions interface {
	// AddPersonsSession starts one that ends once unused for idle, and after lifetime at the latest.
	AddPersonsSession(ctx context.Context, digest access.Digest, person uuid.UUID, idle, lifetime time.Duration) error
	// UsePersonsSession gives a session another idle period, or returns ErrNoSession.
	UsePersonsSession(ctx context.Context, digest access.Digest, idle time.Duration) (Person, error)
	RemovePersonsSession(ctx context.Context, digest access.Digest) error
	// RemovePersonsSessions also removes the links that would reset the person.
	RemovePersonsSessions(ctx context.Context, person uuid.UUID) error
}

// Accounts lets people in.
type Accounts struct {
	Team     *Team
	People   People
	Sessions Sessions
	Tries    Tries
	Proofs   Proofs
	Keys     *seal.Keyring
	Demo     bool // It allows an account that has no password, and is asked for no code.
}

// Attempt is what a person has typed to prove who they are.
type Attempt struct {
	Email, Password, Code string
	IP                    netip.Addr
	RequestID             string
}

// Session is who is signed in.
type Session struct {
	Person      Person
	Memberships []Member
}

// SignIn returns the secret of a new session.
func (a *Accounts) SignIn(ctx context.Context, typed Attempt) (session string, err error) {
	email := cleanEmail(typed.Email)
	err = a.limited(ctx, triesFrom(typed.IP, email), func() error {
		p, err := a.People.PersonByEmail(ctx, email)
		if err != nil && !errors.Is(err, ErrPersonNotFound) {
			return err
		}
		right, err := a.Proofs.CheckPassword(ctx, p.Password, typed.Password)
		if err != nil {
			return err
		}
		if !right {
			return errSignIn
		}
		err = a.withCode(ctx, p, typed.Code, "", func(ctx context.Context) (err error) {
			session, err = a.begin(ctx, p.ID, "member.sign_in", typed.RequestID)
			return err
		})
		if slices.Contains([]fault.Code{fault.RateLimited, fault.ValidationFailed, fault.Unauthenticated}, fault.CodeOf(err)) {
			return errSignIn
		}
		return err
	})
	return session, err
}

// withCode uses a code up, in one transaction with what it allows.
func (a *Accounts) withCode(ctx context.Context, p Person, code, action string, then func(context.Context) error) error {
	return a.limited(ctx, triesAtCode(p.ID), func() error {
		return a.Team.Transactor.Atomically(ctx, func(ctx context.Context) error {
			if err := a.editUnchanged(ctx, p, func(p *Person) error { return a.useCode(p, cleanCode(code), action) }); err != nil {
				return err
			}
			return then(ctx)
		})
	})
}

// editUnchanged fails if the account has been reset or removed since it was read.
func (a *Accounts) editUnchanged(ctx context.Context, read Person, edit func(*Person) error) error {
	_, err := a.People.EditPerson(ctx, read.ID, func(p *Person) error {
		if p.Password != read.Password {
			return ErrNoSession
		}
		return edit(p)
	})
	if errors.Is(err, ErrPersonNotFound) {
		return ErrNoSession
	}
	return err
}

func (a *Accounts) useCode(p *Person, code, action string) error {
	var use access.Digest
	if action != "" { // An action's name cannot be guessed, so the digest does not give the code away.
		use = access.DigestOf(action + " " + code)
	}
	if action != "" && use == p.Confirmed && time.Since(p.ConfirmedAt) < resendFor {
		return nil
	}
	p.Confirmed, p.ConfirmedAt = use, time.Now()
	if i := slices.Index(p.Recovery, access.DigestOf(code)); i >= 0 {
		p.Recovery = slices.Delete(p.Recovery, i, i+1)
		return nil
	}
	secret, err := a.Keys.Open(p.CodeSecret, p.ID[:])
	if err != nil {
		return err
	}
	switch step := a.Proofs.CodeStep(string(secret), code, time.Now()); {
	case step == 0:
		return errWrongCode
	case step <= p.CodeStep:
		return errUsedCode
	default:
		p.CodeStep = step
		return nil
	}
}

// begin starts a session, and tells each of the person's workspaces.
func (a *Accounts) begin(ctx context.Context, person uuid.UUID, action, requestID string) (session string, err error) {
	memberships, err := a.Team.Members.Memberships(ctx, person)
	if err != nil {
		return "", err
	}
	for _, m := range memberships {
		if err := a.Team.Audit.Record(ctx, audit.Entry{Actor: m.Actor(requestID), Action: action, Workspace: m.Workspace.ID, Target: m.ID.String()}); err != nil {
			return "", err
		}
	}
	return a.addSession(ctx, person)
}

func (a *Accounts) addSession(ctx context.Context, person uuid.UUID) (session string, err error) {
	session = access.NewSecret(sessionPrefix)
	return session, a.Sessions.AddPersonsSession(ctx, access.DigestOf(session), person, sessionIdle, sessionLifetime)
}

// SignedIn returns who has a session, as they stand now, or ErrNoSession.
func (a *Accounts) SignedIn(ctx context.Context, session string) (s Session, err error) {
	if s.Person, err = a.Sessions.UsePersonsSession(ctx, access.DigestOf(session), sessionIdle); err != nil {
		return s, err
	}
	if s.Person.Password == "" && !a.Demo {
		return Session{}, ErrNoSession
	}
	s.Memberships, err = a.Team.Members.Memberships(ctx, s.Person.ID)
	return s, err
}

// SignOut ends a session, if there is one.
func (a *Accounts) SignOut(ctx context.Context, session string) error {
	return a.Sessions.RemovePersonsSession(ctx, access.DigestOf(session))
}

// IsDemo reports whether it is the account that a developer's own machine signs in to by a link.
func (a *Accounts) IsDemo(p Person) bool { return a.Demo && p.Password == "" }

// Confirm takes a fresh code for one action. For a short while that action may be sent again with the same code, since it is done only once.
func (a *Accounts) Confirm(ctx context.Context, p Person, code, action string) error {
	switch {
	case a.IsDemo(p):
		return nil
	case cleanCode(code) == "":
		return fault.Invalid("code", "is required")
	}
	return a.withCode(ctx, p, code, action, func(context.Context) error { return nil })
}

// SignInToDemo makes the demo account an owner of a workspace, if it is not a member, and starts a session.
func (a *Accounts) SignInToDemo(ctx context.Context, ws workspace.ID) (session string, err error) {
	err = a.Team.Transactor.Atomically(ctx, func(ctx context.Context) error {
		if err := a.Team.lock(ctx, ws); err != nil {
			return err
		}
		p, err := a.People.PersonByEmail(ctx, demoEmail)
		if errors.Is(err, ErrPersonNotFound) {
			p = Person{ID: books.NewID(), Name: "Demo owner", Email: demoEmail, CreatedAt: time.Now()}
			err = a.People.AddPerson(ctx, p)
		}
		if err != nil {
			return err
		}
		memberships, err := a.Team.Members.Memberships(ctx, p.ID)
		if err == nil && !slices.ContainsFunc(memberships, func(m Member) bool { return m.Workspace.ID == ws }) {
			err = a.Team.Members.AddMember(ctx, newMember(p, workspace.Workspace{ID: ws}, Owner))
		}
		if err == nil {
			session, err = a.addSession(ctx, p.ID)
		}
		return err
	})
	return session, err
}
