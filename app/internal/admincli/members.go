package admincli

import (
	"context"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/openapi/admin"
)

var linkColumns = []string{"uuid", "email", "role", "member_uuid", "expires_at"}

type memberCommands struct {
	Invite      inviteMember    `cmd:"" help:"Make a link that adds someone to a workspace's dashboard. It is shown once, and nothing mails it."`
	List        listMembers     `cmd:"" help:"List a workspace's members."`
	Reset       resetMember     `cmd:"" help:"Make a link that sets a member's password and authenticator anew."`
	Remove      removeMember    `cmd:"" help:"Remove a member, sign them out, and stop the tokens and endpoints that they set up."`
	Invitations listInvitations `cmd:"" help:"List the links that have not been used."`
	Withdraw    withdrawLink    `cmd:"" help:"End a link that has not been used."`
}

type inviteMember struct {
	inWorkspace
	Email string           `arg:"" help:"Whom it is meant for."`
	Role  admin.MemberRole `default:"owner" help:"One of owner, manager, developer or viewer."`
}

func (c inviteMember) Run(ctx context.Context, api *API) error {
	body := admin.CreateInvitationRequest{Email: c.Email, Role: c.Role}
	return api.show(append(linkColumns, "link")...)(api.client().CreateInvitation(ctx, c.Workspace, nil, body))
}

type (
	listMembers     struct{ inWorkspace }
	listInvitations struct{ inWorkspace }
)

func (c listMembers) Run(ctx context.Context, api *API) error {
	return api.show("uuid", "name", "email", "role", "created_at")(api.client().ListMembers(ctx, c.Workspace))
}

func (c listInvitations) Run(ctx context.Context, api *API) error {
	return api.show(linkColumns...)(api.client().ListInvitations(ctx, c.Workspace))
}

type resetMember struct {
	inWorkspace
	Member uuid.UUID `arg:"" help:"The member's UUID."`
}

func (c resetMember) Run(ctx context.Context, api *API) error {
	return api.show(append(linkColumns, "link")...)(api.client().ResetMember(ctx, c.Workspace, c.Member, nil, admin.EmptyRequest{}))
}

type removeMember struct {
	inWorkspace
	Member    uuid.UUID `arg:"" help:"The member's UUID."`
	KeepSetup bool      `help:"Leave their tokens, endpoints and encryption key working."`
}

func (c removeMember) Run(ctx context.Context, api *API) error {
	return api.show()(api.client().RemoveMember(ctx, c.Workspace, c.Member, &admin.RemoveMemberParams{KeepSetup: &c.KeepSetup}))
}

type withdrawLink struct {
	inWorkspace
	Link uuid.UUID `arg:"" help:"The link's UUID, not its URL."`
}

func (c withdrawLink) Run(ctx context.Context, api *API) error {
	return api.show()(api.client().WithdrawInvitation(ctx, c.Workspace, c.Link, nil))
}
