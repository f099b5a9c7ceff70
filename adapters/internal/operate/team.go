package operate

import (
	"context"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/team"
	"github.com/cardstock/cardstock/core/workspace"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/admin"
)

func sender(ctx context.Context) team.Sender { return team.Sender{Actor: Actor(ctx), Operator: true} }

func showLink(l team.Link) admin.Invitation {
	return admin.Invitation{
		UUID: l.ID, WorkspaceID: int64(l.Workspace.ID), Email: l.Email, Role: admin.MemberRole(l.Role), MemberUUID: wire.OrNull(l.Resets),
		ExpiresAt: openapi.Time{Time: l.ExpiresAt}, CreatedAt: openapi.Time{Time: l.CreatedAt},
	}
}

func linkResult(issued team.IssuedLink) admin.InvitationResultJSONResponse {
	shown := showLink(issued.Link)
	shown.Link = &issued.URL
	return admin.InvitationResultJSONResponse{Data: shown}
}

func (s *server) CreateInvitation(ctx context.Context, r admin.CreateInvitationRequestObject) (admin.CreateInvitationResponseObject, error) {
	issued, err := s.Team.Invite(ctx, sender(ctx), workspace.ID(r.ID), r.Body.Email, team.Role(r.Body.Role))
	return admin.CreateInvitation201JSONResponse{InvitationResultJSONResponse: linkResult(issued)}, err
}

func (s *server) ListInvitations(ctx context.Context, r admin.ListInvitationsRequestObject) (admin.ListInvitationsResponseObject, error) {
	ws, err := s.existing(ctx, r.ID)
	if err != nil {
		return nil, err
	}
	links, err := s.Team.Links.Links(ctx, ws)
	var reply admin.ListInvitations200JSONResponse
	reply.Data = list.Map(links, showLink)
	return reply, err
}

func (s *server) WithdrawInvitation(ctx context.Context, r admin.WithdrawInvitationRequestObject) (admin.WithdrawInvitationResponseObject, error) {
	return admin.WithdrawInvitation204Response{}, s.Team.Withdraw(ctx, sender(ctx), workspace.ID(r.ID), r.UUID)
}

func (s *server) ListMembers(ctx context.Context, r admin.ListMembersRequestObject) (admin.ListMembersResponseObject, error) {
	ws, err := s.existing(ctx, r.ID)
	if err != nil {
		return nil, err
	}
	members, err := s.Team.Members.Members(ctx, ws)
	var reply admin.ListMembers200JSONResponse
	reply.Data = list.Map(members, func(m team.Member) admin.Member {
		return admin.Member{
			UUID: m.ID, WorkspaceID: int64(ws), Name: m.Name, Email: m.Email, Role: admin.MemberRole(m.Role), CreatedAt: openapi.Time{Time: m.CreatedAt},
		}
	})
	return reply, err
}

func (s *server) RemoveMember(ctx context.Context, r admin.RemoveMemberRequestObject) (admin.RemoveMemberResponseObject, error) {
	return admin.RemoveMember204Response{}, s.Desks.RemoveMember(ctx, Actor(ctx), workspace.ID(r.ID), r.UUID, wire.Value(r.Params.KeepSetup))
}

func (s *server) ResetMember(ctx context.Context, r admin.ResetMemberRequestObject) (admin.ResetMemberResponseObject, error) {
	issued, err := s.Team.Reset(ctx, sender(ctx), workspace.ID(r.ID), r.UUID)
	return admin.ResetMember201JSONResponse{ResetResultJSONResponse: admin.ResetResultJSONResponse(linkResult(issued))}, err
}
