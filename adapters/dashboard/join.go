package dashboard

import (
	"errors"
	"net/http"
	"net/url"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/team"
)

const passwordHint = "At least 12 characters. A few unrelated words make a good one."

type enrolView struct {
	formView
	Link team.Link

	Path, Secret string
	Groups       []string // The secret, in fours.
	QR           *web.QRCode
}

// enrol uses a link up only on a POST, since chat programs fetch the links that are pasted into them.
func (s *server) enrol(v *visit) (page, error) {
	l, err := s.Accounts.Peek(v.Context(), v.PathValue("secret"))
	if err != nil {
		return deadLink(v, err)
	}
	// The secret is made for this form and not from the link, which its sender has seen.
	view := enrolView{Link: l, Path: v.URL.Path, Secret: v.PostForm.Get("secret")}
	if !isCodeSecret(view.Secret) {
		view.Secret = newCodeSecret()
	}
	var failure error
	if v.Method == http.MethodPost {
		var welcome team.Welcome
		welcome, failure = s.Accounts.Enrol(v.Context(), l, team.Enrolment{Attempt: v.attempt(), Name: v.PostForm.Get("name"), CodeSecret: view.Secret})
		if failure == nil {
			v.SetCookie(sessionCookie, welcome.Session)
			return page{template: "recovery-codes", Title: "Save your recovery codes", data: struct {
				Codes []string
				Next  string
			}{welcome.RecoveryCodes, rootOf(l.Workspace) + "/"}}, nil
		}
	}
	name := required(text("name", "Your name", "Your team sees it beside what you do."))
	name.Complete = "name"
	title, fields := "Join "+l.Workspace.Name, web.Form{
		name, holding(emailInput("You will sign in with it."), l.Email),
		secretInput("password", "Password", passwordHint, "new-password"), codeInput("The six digits that the app now shows."),
	}
	if l.IsReset() {
		title, fields = "Set up your sign-in again", fields[2:]
	}
	view.formView = newFormView(v, fields...)
	view.show(v, failure)
	view.Groups = inFours(view.Secret)
	setup := url.URL{Scheme: "otpauth", Host: "totp", Path: "/Cardstock:" + l.Email, RawQuery: queryOf("secret", view.Secret, "issuer", "Cardstock").Encode()}
	view.QR, err = web.NewQRCode(setup.String())
	return page{template: "enrol", Title: title, status: view.status, data: view}, err
}

func deadLink(v *visit, err error) (page, error) {
	if !errors.Is(err, team.ErrLinkNotFound) {
		return page{}, err
	}
	return page{template: "dead-link", Title: "This link no longer works", status: v.Explain(err).Status}, nil
}

// accept adds someone who has an account already. They have signed in to it, so the invitation gives its sender nothing.
func (s *server) accept(v *visit) (page, error) {
	l, err := s.Accounts.Peek(v.Context(), v.PathValue("secret"))
	if err == nil && l.IsReset() {
		err = team.ErrLinkNotFound
	}
	if err != nil {
		return deadLink(v, err)
	}
	view := struct {
		formView
		Link  team.Link
		Email string
	}{newFormView(v), l, v.session.Person.Email}
	if v.Method == http.MethodPost {
		if err = s.Accounts.Accept(v.Context(), l, v.session.Person, v.requestID()); err == nil {
			v.Notify("You have joined " + l.Workspace.Name + ".")
			return v.redirect(rootOf(l.Workspace) + "/")
		}
		view.show(v, err)
	}
	return page{template: "accept", Title: "Join " + l.Workspace.Name, status: view.status, data: view}, nil
}
