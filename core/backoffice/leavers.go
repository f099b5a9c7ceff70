package backoffice

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/team"
	"github.com/cardstock/cardstock/core/workspace"
)

// Traces is what a member has set up that would go on working without them.
type Traces struct {
	Tokens     []access.Token // Those that work, and whose secrets they were shown.
	TokenSetup                // What they set up, or any token of theirs did.

	makers []uuid.UUID
}

// TracesOf finds what CutOff would stop.
func (tn *Tenants) TracesOf(ctx context.Context, ws workspace.ID, member uuid.UUID) (found Traces, err error) {
	found.makers = []uuid.UUID{member}
	for page, more := 1, true; more; page++ {
		tokens, err := tn.Tokens.Tokens(ctx, ws, list.Request{Page: page, PerPage: 1000})
		if err != nil {
			return found, err
		}
		for _, t := range tokens.Items {
			if t.MadeBy != member {
				continue
			}
			if found.makers = append(found.makers, t.ID); t.DisabledAt.IsZero() && !t.Expired(time.Now()) {
				found.Tokens = append(found.Tokens, t)
			}
		}
		more = int64(page) < tokens.LastPage()
	}
	found.TokenSetup, err = books.Run(ctx, tn.Books, ws, setUpByToken{tokens: found.makers})
	return found, err
}

// CutOff revokes the tokens that a member made. It disables the endpoints and the authorization hook, and removes the
// encryption key, that they or any of their tokens set up. It belongs in the transaction that removes or demotes them.
func (tn *Tenants) CutOff(ctx context.Context, by audit.Actor, ws workspace.ID, member uuid.UUID) error {
	traces, err := tn.TracesOf(ctx, ws, member)
	for _, t := range traces.Tokens {
		if err == nil {
			err = tn.DisableToken(ctx, by, ws, t.ID)
		}
	}
	if err == nil {
		_, err = books.Run(ctx, tn.Books, ws, setUpByToken{traces.makers, true, by})
	}
	return err
}

// RemoveMember is an operator's removal of a member, which also cuts off what they set up unless that is to be kept.
func (d *Desks) RemoveMember(ctx context.Context, by audit.Actor, ws workspace.ID, member uuid.UUID, keepSetup bool) error {
	return d.Team.Transactor.Atomically(ctx, func(ctx context.Context) error {
		if err := d.Team.Remove(ctx, team.Sender{Actor: by, Operator: true}, ws, member); err != nil || keepSetup {
			return err
		}
		return d.Tenants.CutOff(ctx, by, ws, member)
	})
}
