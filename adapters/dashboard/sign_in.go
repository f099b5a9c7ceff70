package dashboard

import (
	"crypto/subtle"
	"net/http"
	"slices"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/team"
)

func (v *visit) attempt() team.Attempt {
	return team.Attempt{Email: v.PostForm.Get("email"), Password: v.PostForm.Get("password"), Code: v.PostForm.Get("code"), IP: v.ip, RequestID: v.requestID()}
}

func (s *server) signIn(v *visit) (_ page, err error) {
	if v.Method == http.MethodPost {
		var session string
		if session, err = s.Accounts.SignIn(v.Context(), v.attempt()); err == nil {
			v.SetCookie(sessionCookie, session)
			return v.redirect(v.Within(v.Param("next")))
		}
	}
	view := newFormView(v, emailInput(""), secretInput("password", "Password", "", "current-password"), codeInput(""))
	view.show(v, err)
	return page{template: "sign-in", Title: "Sign in", status: view.status, data: view}, nil
}

func (s *server) signOut(v *visit) (page, error) {
	if err := s.Accounts.SignOut(v.Context(), v.secret); err != nil {
		return page{}, err
	}
	v.SetCookie(sessionCookie, "")
	return v.redirect(BasePath + "/sign-in")
}

func (s *server) signInToDemo(v *visit) (page, error) {
	if s.Demo.Secret == "" || subtle.ConstantTimeCompare([]byte(v.PathValue("secret")), []byte(s.Demo.Secret)) != 1 {
		return page{}, web.ErrNoPage
	}
	session, err := s.Accounts.SignInToDemo(v.Context(), s.Demo.Workspace)
	if err != nil {
		return page{}, err
	}
	v.SetCookie(sessionCookie, session)
	return v.redirect(BasePath + "/")
}

// firstWorkspace passes over any that are suspended, unless all are.
func (*server) firstWorkspace(v *visit) (page, error) {
	memberships := v.session.Memberships
	if len(memberships) == 0 { // They have been removed since the session was read.
		return sendToSignIn(v)
	}
	i := slices.IndexFunc(memberships, func(m team.Member) bool { return !m.Workspace.Suspended })
	return v.redirect(rootOf(memberships[max(0, i)].Workspace) + "/")
}
