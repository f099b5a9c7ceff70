package dashboard

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/team"
	"github.com/cardstock/cardstock/core/webhook"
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

// teamActions want a fresh code, since an invitation or a role is a way to everything else that does.
func teamActions() []action {
	return []action{{
		path: "/team/invite", needs: team.ManageTeam,
		about:     from("Members", "/team", required(typedAs("email", "email", "Email", "")), holding(oneOf("role", "Role", roleOptions...), string(team.Viewer))),
		FreshCode: true,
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
		path: "/team/{uuid}/role", needs: team.ManageTeam, FreshCode: true, own: changeRole,
		about: aboutMember("If they lose abilities, stop what they set up", func(m team.Member) web.Form {
			return web.Form{holding(oneOf("role", "Role", roleOptions...), string(m.Role))}
		}),
		Title: "Change the role", Effect: "It applies at once. Invitations that they have made stop working.", done: "The role is changed.",
	}, {
		path: "/team/{uuid}/remove", needs: team.ManageTeam, FreshCode: true, Danger: true, about: aboutMember("Stop what they set up", nil),
		Title: "Remove the member", Effect: "They are signed out at once, and invitations that they have made stop working.", done: "The member is removed.",
		own: func(s *server, v *visit, t *attempt) (receipt, error) {
			if err := s.Accounts.Team.Remove(v.Context(), v.sender(), v.workspace(), v.id()); err != nil {
				return receipt{}, err
			}
			return receipt{}, s.cutOff(v, t)
		},
	}, {
		path: "/team/{uuid}/reset", needs: team.ManageTeam, about: aboutMember("", nil), FreshCode: true,
		Title: "Reset their sign-in", done: "The reset link is ready.",
		Effect: "This is for someone who has lost their password or their authenticator. Whoever opens the link takes their account over, so be sure of who is asking.",
		own: func(s *server, v *visit, _ *attempt) (receipt, error) {
			issued, err := s.Accounts.Team.Reset(v.Context(), v.sender(), v.workspace(), v.id())
			return receipt{Secret: issued.URL, Label: "Send this link to " + issued.Email + " now. It works once, for 24 hours, for whoever has it."}, err
		},
	}}
}

func changeRole(s *server, v *visit, t *attempt) (receipt, error) {
	role := team.Role(t.value("role"))
	was, err := s.teammate(v)
	if err == nil {
		err = s.Accounts.Team.ChangeRole(v.Context(), v.sender(), v.workspace(), was.ID, role)
	}
	if err != nil || role.Covers(was.Role) {
		return receipt{}, err
	}
	return receipt{}, s.cutOff(v, t)
}

func (s *server) cutOff(v *visit, t *attempt) error {
	if !t.field("cut_off").Has("true") {
		return nil
	}
	return s.Tokens.Tenants.CutOff(v.Context(), v.sender().Actor, v.workspace(), v.id())
}

// teammate returns the member that the path names.
func (s *server) teammate(v *visit) (team.Member, error) {
	members, err := s.Accounts.Team.Members.Members(v.Context(), v.workspace())
	m, missing := team.Find(members, v.id())
	return m, cmp.Or(err, missing)
}

// aboutMember offers to cut off what the member has set up, if it is given the words for that.
// It offers even if there is nothing, since they may set something up before the form is sent.
func aboutMember(cutOff string, fields func(team.Member) web.Form) func(*server, *visit) (subject, error) {
	return func(s *server, v *visit) (subject, error) {
		m, err := s.teammate(v)
		about := subject{Name: "Members", Page: "/team", Facts: []fact{{"Member", m.Name}, {"Email", m.Email}}}
		if fields != nil {
			about.fields = fields(m)
		}
		if err != nil || cutOff == "" {
			return about, err
		}
		traces, err := s.Tokens.Tenants.TracesOf(v.Context(), v.workspace(), m.ID)
		about.fields = append(about.fields, holding(tick("cut_off", cutOff, describe(traces)), "true"))
		return about, err
	}
}

func describe(traces backoffice.Traces) string {
	stopped := list.Map(traces.Tokens, func(t access.Token) string { return "the token “" + t.Name + "”" })
	for _, e := range traces.Endpoints {
		if e.Hook != (webhook.Hook{}) {
			stopped = append(stopped, "your authorization hook, after which only a card's balance and controls decide its purchases")
		} else {
			stopped = append(stopped, "the endpoint at "+web.HostOf(e.URL))
		}
	}
	if traces.KeyFingerprint != "" {
		stopped = append(stopped, "your encryption key")
	}
	if len(stopped) == 0 {
		return "So far they have set up no token, endpoint or key."
	}
	return "This stops " + strings.Join(stopped, "; ") + ". Software that relies on those stops working. If they are left, this person can go on using them."
}

func aboutLink(s *server, v *visit) (subject, error) {
	links, err := s.Accounts.Team.Links.Links(v.Context(), v.workspace())
	l, err := web.Pick(links, err, team.ErrLinkNotFound, func(l team.Link) bool { return l.ID == v.id() })
	return subject{Name: "Members", Page: "/team", Facts: []fact{{"For", l.Email}}}, err
}
