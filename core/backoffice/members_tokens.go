package backoffice

import (
	"cmp"
	"context"
	"strconv"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/team"
	"github.com/cardstock/cardstock/core/workspace"
)

const maxLiveTokens = 100

var (
	errTooManyTokens = fault.New("token.limit_reached", "The workspace has 100 tokens that work. Revoke one first.")
	errNoTokenRole   = fault.New(fault.InsufficientRole, "Only an owner or a developer can change tokens.")
)

// LiveTokens reads the tokens that work.
type LiveTokens interface {
	// LiveTokens returns those of a workspace that are neither disabled nor expired, newest first.
	LiveTokens(ctx context.Context, ws workspace.ID) ([]access.Token, error)
}

// MembersTokens lets a workspace's own members look after its tokens. Its writes need the workspace's lock; see team.Team.Once.
type MembersTokens struct {
	Tenants   *Tenants
	Live      LiveTokens
	PerMinute int // What all the tokens that a workspace's members create share, so that making more gains nothing.
}

// Create makes a token with a template's name, abilities, addresses and expiry.
func (mt MembersTokens) Create(ctx context.Context, by team.Member, requestID string, template access.Token) (Issued[access.Token], error) {
	ws := by.Workspace.ID
	err := mt.checkRoom(ctx, by)
	switch {
	case err != nil:
	case len(template.Abilities) == 0:
		err = fault.Invalid("abilities", "is required")
	case !by.Role.CanGrant(template.Abilities):
		err = fault.Invalid("abilities", "must be among those that you have yourself")
	}
	if err = cmp.Or(team.CheckName(template.Name), err); err != nil {
		return Issued[access.Token]{}, err
	}
	template.Workspace, template.MadeBy, template.PerMinute = ws, by.ID, mt.PerMinute
	template.CountedAs = uuid.NewSHA1(uuid.Nil, []byte("members of "+strconv.FormatInt(int64(ws), 10)))
	return mt.Tenants.CreateToken(ctx, by.Actor(requestID), template)
}

func (mt MembersTokens) checkRoom(ctx context.Context, by team.Member) error {
	if !by.Role.Can(team.ManageTokens) {
		return errNoTokenRole
	}
	live, err := mt.Live.LiveTokens(ctx, by.Workspace.ID)
	if err == nil && len(live) >= maxLiveTokens {
		return errTooManyTokens
	}
	return err
}

// Rotate shows the member a secret with all of a token's abilities, so they must have those. The two tokens share the old one's rate limit.
func (mt MembersTokens) Rotate(ctx context.Context, by team.Member, requestID string, id uuid.UUID, overlap time.Duration) (Issued[access.Token], error) {
	if err := mt.checkRoom(ctx, by); err != nil {
		return Issued[access.Token]{}, err
	}
	return mt.Tenants.rotateToken(ctx, by.Actor(requestID), by.Workspace.ID, id, overlap, func(t *access.Token) error {
		if t.MadeBy, t.CountedAs = by.ID, cmp.Or(t.CountedAs, t.ID); !by.Role.CanGrant(t.Abilities) {
			return fault.New(fault.InsufficientRole, "This token can do more than you can, so only an owner can rotate it.")
		}
		return nil
	})
}

// Revoke is RetireToken for a member. Any who looks after tokens may stop one that has leaked.
func (mt MembersTokens) Revoke(ctx context.Context, by team.Member, requestID string, id uuid.UUID, compromised bool) error {
	if !by.Role.Can(team.ManageTokens) {
		return errNoTokenRole
	}
	_, err := mt.Tenants.RetireToken(ctx, by.Actor(requestID), by.Workspace.ID, id, compromised)
	return err
}
