package dashboard

import (
	"errors"
	"log/slog"
	"net/http"
	"net/netip"
	"net/url"
	"slices"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/team"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	sessionCookie  = "cardstock_member"
	sandboxAbility = "sandbox.write"
)

// visit is one request for a page.
type visit struct {
	web.Visit
	scope

	ip      netip.Addr
	secret  string // The session's; empty until it has been checked.
	session team.Session
	member  team.Member // Zero unless the path names a workspace of theirs.
}

// scope is what a template needs to know of the workspace and the member.
type scope struct {
	Root    string // The workspace's path, with no final slash.
	Role    team.Role
	Sandbox bool
}

// Can reports whether the member may use an ability here.
func (s scope) Can(ability access.Ability) bool {
	return ability == "" || s.Role.Can(ability) && (ability != sandboxAbility || s.Sandbox)
}

func rootOf(w workspace.Workspace) string { return BasePath + "/w/" + w.Slug }

// signedIn sends anyone without a session to sign in.
func signedIn(next handler) handler {
	return func(s *server, v *visit) (_ page, err error) {
		secret := v.CookieValue(sessionCookie)
		if v.session, err = s.Accounts.SignedIn(v.Context(), secret); errors.Is(err, team.ErrNoSession) {
			return sendToSignIn(v)
		} else if err != nil {
			return page{}, err
		}
		v.secret = secret
		if err := v.CheckForm(secret); err != nil {
			return page{}, err
		}
		return next(s, v)
	}
}

// sendToSignIn says why, lest someone who has just sent a form take it for done.
func sendToSignIn(v *visit) (page, error) {
	if v.Method == http.MethodPost && v.URL.Path != BasePath+"/sign-out" {
		v.Notify("Your session had ended, so the form was ignored. Sign in to start it again.")
	} else if v.CookieValue(sessionCookie) != "" {
		v.Notify("Your session has ended.")
	}
	return v.redirect(BasePath + "/sign-in?" + url.Values{"next": {v.URL.RequestURI()}}.Encode())
}

// asMember is the one place where a path is tied to a workspace. Another's is not found, just as one that does not exist.
func asMember(needs access.Ability, next handler) handler {
	return signedIn(func(s *server, v *visit) (page, error) {
		i := slices.IndexFunc(v.session.Memberships, func(m team.Member) bool { return m.Workspace.Slug == v.PathValue("slug") })
		if i < 0 {
			return page{}, web.ErrNoPage
		}
		v.member = v.session.Memberships[i]
		v.scope = scope{rootOf(v.member.Workspace), v.member.Role, s.Sandbox}
		rest.NameCaller(v.Context(), slog.String("member", v.member.ID.String()))
		if err := s.Gate.AdmitMember(v.Context(), v.member.Workspace, string(v.Role)); err != nil {
			return page{}, err
		}
		switch {
		case needs == sandboxAbility && !s.Sandbox:
			return page{}, web.ErrNoPage
		case !v.Can(needs):
			return page{}, fault.New(fault.InsufficientRole, "Your role here is "+string(v.Role)+", which does not include this. An owner can do it, or change your role.")
		}
		return next(s, v)
	})
}

func (v *visit) workspace() workspace.ID { return v.member.Workspace.ID }
func (v *visit) requestID() string       { return rest.RequestID(v.Context()) }
func (v *visit) sender() team.Sender     { return team.Sender{Actor: v.member.Actor(v.requestID())} }

// id is safe to put in a path of the API, whatever the request's own path held.
func (v *visit) id() uuid.UUID { return web.UUIDOrNil(v.PathValue("uuid")) }

func (v *visit) redirect(to string) (page, error) {
	http.Redirect(v.Writer, v.Request, to, http.StatusSeeOther)
	return page{}, nil
}

// offer returns a link to a path of the workspace, if it applies and the member may use it.
func (v *visit) offer(applies bool, needs access.Ability, text, path string) []link {
	if !applies || !v.Can(needs) {
		return nil
	}
	return []link{{Text: text, To: v.Root + path}}
}

// under returns the trail of a page that is under another.
func (v *visit) under(text, path string) []link { return []link{{Text: text, To: v.Root + path}} }
