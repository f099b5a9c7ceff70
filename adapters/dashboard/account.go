package dashboard

import (
	"net/http"
	"path"
	"slices"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/team"
)

func (s *server) account(v *visit) (page, error) {
	return page{template: "account", Title: "Your account", Trail: []link{}, data: struct {
		scope
		team.Session
		Demo bool
	}{v.scope, v.session, s.Accounts.IsDemo(v.session.Person)}}, nil
}

// accountForm asks for the password and a code again, since a session alone must not be enough to take an account over.
func accountForm(v *visit, title, effect string, change func() (next string, err error), more ...field) (_ page, err error) {
	if v.Method == http.MethodPost {
		var next string
		if next, err = change(); err == nil {
			return v.redirect(next)
		}
	}
	fields := slices.Concat(web.Form{secretInput("password", "Current password", "", "current-password")}, more, web.Form{codeInput("")})
	t := &attempt{action: action{Title: title, Effect: effect}, About: subject{Name: "Your account", Page: "/account"}, formView: newFormView(v, fields...)}
	t.show(v, err)
	return t.page(v, "form"), nil
}

func (s *server) changePassword(v *visit) (page, error) {
	return accountForm(v, "Change your password", "You will be signed out everywhere else.", func() (string, error) {
		session, err := s.Accounts.ChangePassword(v.Context(), v.session.Person, v.attempt(), v.PostForm.Get("new_password"))
		if err == nil {
			v.SetCookie(sessionCookie, session)
			v.Notify("Your password is changed.")
		}
		return v.Root + "/account", err
	}, secretInput("new_password", "New password", passwordHint, "new-password"))
}

func (s *server) changeAuthenticator(v *visit) (page, error) {
	const effect = "Next you scan a new code and choose a password, and are given new recovery codes. The old ones work until you finish."
	return accountForm(v, "Set up a new authenticator", effect, func() (string, error) {
		issued, err := s.Accounts.ResetOwn(v.Context(), v.member, v.session.Person, v.attempt())
		return LinkPath + path.Base(issued.URL), err
	})
}
