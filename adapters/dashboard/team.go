package dashboard

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/team"
)

var roleOptions = []web.Option{
	{Value: string(team.Viewer), Text: "Viewer", Hint: "Sees cards, money and the team, and changes nothing."},
	{Value: string(team.Developer), Text: "Developer", Hint: "Also looks after tokens and webhooks."},
	{Value: string(team.Manager), Text: "Manager", Hint: "Issues and runs cards, sees their numbers, and adds funds."},
	{Value: string(team.Owner), Text: "Owner", Hint: "Does everything, payouts and the team included."},
}

type teamView struct {
	scope
	You     uuid.UUID
	Members []team.Member
	Links   []team.Link
}

func (s *server) team(v *visit) (_ page, err error) {
	view := teamView{scope: v.scope, You: v.member.ID}
	if view.Members, err = s.Accounts.Team.Members.Members(v.Context(), v.workspace()); err != nil {
		return page{}, err
	}
	view.Links, err = s.Accounts.Team.Links.Links(v.Context(), v.workspace())
	return page{template: "team", Title: "Members", Primary: v.offer(true, team.ManageTeam, "Invite someone", "/team/invite"), data: view}, err
}

func (s *server) auditLog(v *visit) (page, error) {
	before, err := strconv.ParseUint(cmp.Or(v.Param("before"), "0"), 10, 63)
	if err != nil {
		return page{}, fault.Invalid("before", "must be a whole number")
	}
	entries, err := s.History.WorkspaceEntries(v.Context(), v.workspace(), int64(before), pageSize+1)
	l, next := listing[audit.Entry]{scope: v.scope, Items: entries}, ""
	if len(entries) > pageSize {
		l.Items, next = entries[:pageSize], fmt.Sprint(entries[pageSize-1].ID)
	}
	l.Pager = v.Continued(next)
	return page{template: "audit", Title: "Audit log", data: l}, err
}

func teamActions() []action {
	return []action{{
		path: "/team/invite", needs: team.ManageTeam,
		about:     from("Members", "/team", required(typedAs("email", "email", "Email", "")), holding(oneOf("role", "Role", roleOptions...), string(team.Viewer))),
		FreshCode: true, // An invitation is a way to every other thing that needs a code.
		Title:     "Invite someone", Effect: "You get a link to pass on. Nothing is mailed for you.", done: "The invitation is ready.",
		own: func(s *server, v *visit, t *attempt) (receipt, error) {
			issued, err := s.Accounts.Team.Invite(v.Context(), v.sender(), v.workspace(), t.value("email"), team.Role(t.value("role")))
			return receipt{Secret: issued.URL, Label: "Send this link to " + issued.Email + " now. It works once, for 7 days, for whoever has it."}, err
		},
	}, {
		path: "/links/{uuid}/withdraw", needs: team.ManageTeam, about: aboutLink,
		Title: "Withdraw the link", Effect: "It stops working at once.", done: "The link is withdrawn.",
		own: func(s *server, v *visit, _ *attempt) (receipt, error) {
			return receipt{}, s.Accounts.Team.Withdraw(v.Context(), v.sender(), v.workspace(), v.id())
		},
	}, {
		path: "/team/{uuid}/role", needs: team.ManageTeam, about: aboutMember(true, func(m team.Member) web.Form {
			return web.Form{holding(oneOf("role", "Role", roleOptions...), string(m.Role)), cutOffField()}
		}),
		Title: "Change the role", Effect: "It applies at once. Invitations that they have made stop working.", done: "The role is changed.",
		own: func(s *server, v *visit, t *attempt) (receipt, error) {
			return receipt{}, s.cutOff(v, t, s.Accounts.Team.ChangeRole(v.Context(), v.sender(), v.workspace(), v.id(), team.Role(t.value("role"))))
		},
	}, {
		path: "/team/{uuid}/remove", needs: team.ManageTeam, Danger: true,
		about: aboutMember(true, func(team.Member) web.Form { return web.Form{holding(cutOffField(), "true")} }),
		Title: "Remove the member", Effect: "They are signed out at once, and invitations that they have made stop working.", done: "The member is removed.",
		own: func(s *server, v *visit, t *attempt) (receipt, error) {
			return receipt{}, s.cutOff(v, t, s.Accounts.Team.Remove(v.Context(), v.sender(), v.workspace(), v.id()))
		},
	}, {
		path: "/team/{uuid}/reset", needs: team.ManageTeam, about: aboutMember(false, func(team.Member) web.Form { return nil }), FreshCode: true,
		Title: "Reset their sign-in", done: "The reset link is ready.",
		Effect: "This is for someone who has lost their password or their authenticator. Whoever opens the link takes their account over, so be sure of who is asking.",
		own: func(s *server, v *visit, _ *attempt) (receipt, error) {
			issued, err := s.Accounts.Team.Reset(v.Context(), v.sender(), v.workspace(), v.id())
			return receipt{Secret: issued.URL, Label: "Send this link to " + issued.Email + " now. It works once, for 24 hours, for whoever has it."}, err
		},
	}}
}

func cutOffField() field {
	return tick("cut_off", "Also stop what they set up",
		"This revokes the tokens that they made, disables their endpoints and removes their encryption key. Software that relies on those stops working.")
}

// cutOff follows a change to a member, unless that failed.
func (s *server) cutOff(v *visit, t *attempt, err error) error {
	if err != nil || !t.field("cut_off").Has("true") {
		return err
	}
	return s.Tokens.CutOff(v.Context(), v.member, v.requestID(), v.id())
}

func aboutMember(withTokens bool, fields func(team.Member) web.Form) func(*server, *visit) (subject, error) {
	return func(s *server, v *visit) (subject, error) {
		members, err := s.Accounts.Team.Members.Members(v.Context(), v.workspace())
		m, missing := team.Find(members, v.id())
		about := subject{Name: "Members", Page: "/team", Facts: []fact{{"Member", m.Name}, {"Email", m.Email}}, fields: fields(m)}
		if err = cmp.Or(err, missing); err != nil || !withTokens {
			return about, err
		}
		made, err := s.Tokens.MadeBy(v.Context(), v.workspace(), m.ID)
		if len(made) > 0 {
			about.Facts = append(about.Facts, fact{"Tokens that they made", strings.Join(list.Map(made, func(t access.Token) string { return t.Name }), ", ")})
		}
		return about, err
	}
}

func aboutLink(s *server, v *visit) (subject, error) {
	links, err := s.Accounts.Team.Links.Links(v.Context(), v.workspace())
	i := slices.IndexFunc(links, func(l team.Link) bool { return l.ID == v.id() })
	if i < 0 {
		return subject{}, cmp.Or(err, error(team.ErrLinkNotFound))
	}
	return subject{Name: "Members", Page: "/team", Facts: []fact{{"For", links[i].Email}}}, nil
}
