package console

import (
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/team"
)

type teamView struct {
	Members []team.Member
	Links   []team.Link
}

func (s *server) team(v *visit) (_ page, err error) {
	var view teamView
	if view.Members, err = s.Desks.Team.Members.Members(v.Context(), v.scope.ID); err != nil {
		return page{}, err
	}
	view.Links, err = s.Desks.Team.Links.Links(v.Context(), v.scope.ID)
	return page{template: "team", Title: "Team", Actions: []link{do("Invite a member", "/workspaces/%d/invitations", v.scope.ID)}, data: view}, err
}

func aboutInvitee(s *server, v *visit) (subject, error) {
	about, err := aboutWorkspace("team")(s, v)
	about.values.Set("role", string(team.Owner))
	return about, err
}

func aboutMember(s *server, v *visit) (subject, error) {
	about, err := aboutWorkspace("team")(s, v)
	if err != nil {
		return about, err
	}
	members, err := s.Desks.Team.Members.Members(v.Context(), about.Workspace.ID)
	m, err := web.Pick(members, err, team.ErrMemberNotFound, func(m team.Member) bool { return m.ID == v.pathUUID() })
	about.Facts = []fact{{"Member", m.Name}, {"Email", m.Email}, {"Role", web.Words(string(m.Role))}}
	return about, err
}

func aboutLink(s *server, v *visit) (subject, error) {
	about, err := aboutWorkspace("team")(s, v)
	if err != nil {
		return about, err
	}
	links, err := s.Desks.Team.Links.Links(v.Context(), about.Workspace.ID)
	l, err := web.Pick(links, err, team.ErrLinkNotFound, func(l team.Link) bool { return l.ID == v.pathUUID() })
	about.Facts = []fact{{"For", l.Email}}
	return about, err
}
