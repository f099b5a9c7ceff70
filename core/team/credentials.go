package team

import (
	"context"
	"time"

	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/fault"
)

// ownResetLifetime is short, since the person is led straight to the link.
const ownResetLifetime = 15 * time.Minute

// proven runs a change to an account once its holder has given the password and a code again.
func (a *Accounts) proven(ctx context.Context, p Person, typed Attempt, then func(context.Context) error) error {
	err := a.limited(ctx, triesAtCode(p.ID), func() error {
		right, err := a.Proofs.CheckPassword(ctx, p.Password, typed.Password)
		if err == nil && !right {
			return fault.Invalid("password", "is wrong")
		}
		return err
	})
	if err != nil {
		return err
	}
	return a.withCode(ctx, p, typed.Code, "", then)
}

// ChangePassword ends all of a person's sessions, and returns a new one.
func (a *Accounts) ChangePassword(ctx context.Context, p Person, typed Attempt, password string) (session string, err error) {
	if err := checkPassword("new_password", password, p.Email); err != nil {
		return "", err
	}
	hash, err := a.Proofs.HashPassword(ctx, password)
	if err != nil {
		return "", err
	}
	err = a.proven(ctx, p, typed, func(ctx context.Context) (err error) {
		if _, err = a.People.EditPerson(ctx, p.ID, func(p *Person) error { p.Password = hash; return nil }); err == nil {
			session, err = a.beginAlone(ctx, p.ID, "member.change_password", typed.RequestID)
		}
		return err
	})
	return session, err
}

// ResetOwn returns a link with which a person sets up a new authenticator, and gets new recovery codes.
func (a *Accounts) ResetOwn(ctx context.Context, m Member, p Person, typed Attempt) (issued IssuedLink, err error) {
	by := Sender{Actor: m.Actor(typed.RequestID)}
	err = a.proven(ctx, p, typed, func(ctx context.Context) (err error) {
		if issued, err = a.Team.addLink(ctx, by, resetOf(m), ownResetLifetime); err != nil {
			return err
		}
		return a.Team.Audit.Record(ctx, audit.Entry{
			Actor: by.Actor, Action: "member.reset", Workspace: m.Workspace.ID, Target: m.ID.String(), Details: audit.Details{"email": m.Email},
		})
	})
	return issued, err
}
