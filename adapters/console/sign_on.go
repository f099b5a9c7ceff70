package console

import (
	"crypto/hmac"
	"crypto/rand"
	"net/url"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/fault"
)

const (
	signOnPath   = "/sign-on"
	signOnCookie = "cardstock_sign_on"
)

var (
	errWrongState = fault.New(fault.Unauthenticated, "That sign-in was not started in this browser, or has been used. Start it again.")
	errNotLetIn   = fault.New(fault.Unauthenticated, "Your provider did not sign you in.")
)

func signOnAttempt(v *visit, kept url.Values) access.SignOnAttempt {
	returnTo := url.URL{Scheme: "http", Host: v.Host, Path: BasePath + signOnPath + "/callback"}
	if v.Secure() {
		returnTo.Scheme = "https"
	}
	// The provider sends a browser only to an address that was registered with it, so a false Host leads nowhere.
	return access.SignOnAttempt{ReturnTo: returnTo.String(), State: kept.Get("state"), Nonce: kept.Get("nonce"), Verifier: kept.Get("verifier")}
}

// beginSignOn keeps the attempt in the browser, so that any replica can finish it.
func (s *server) beginSignOn(v *visit) (page, error) {
	if s.SignOn == nil {
		return page{}, web.ErrNoPage
	}
	kept := url.Values{"state": {rand.Text()}, "nonce": {rand.Text()}, "verifier": {rand.Text() + rand.Text()}, "next": {v.Within(v.Param("next"))}}
	var to string
	quota, err := s.Gate.AdmitSignOn(v.Context(), rest.ClientIP(v.Request, s.TrustedProxies))
	if err == nil {
		to, err = s.SignOn.Begin(v.Context(), signOnAttempt(v, kept))
	}
	if err != nil {
		return s.turnedAway(v, kept.Get("next"), quota, err), nil
	}
	v.SetCookie(signOnCookie, kept.Encode())
	return v.redirect(to)
}

func (s *server) finishSignOn(v *visit) (page, error) {
	if s.SignOn == nil {
		return page{}, web.ErrNoPage
	}
	kept, _ := url.ParseQuery(v.CookieValue(signOnCookie)) // One that is damaged has no state.
	v.SetCookie(signOnCookie, "")
	var operator access.Operator
	quota, err := s.Gate.AdmitSignOn(v.Context(), rest.ClientIP(v.Request, s.TrustedProxies))
	if err == nil {
		operator, err = s.recognize(v, signOnAttempt(v, kept))
	}
	if err != nil {
		return s.turnedAway(v, kept.Get("next"), quota, err), nil
	}
	return s.startSession(v, operator, kept.Get("next"))
}

func (s *server) recognize(v *visit, attempt access.SignOnAttempt) (access.Operator, error) {
	switch {
	case attempt.State == "" || attempt.Nonce == "" || !hmac.Equal([]byte(attempt.State), []byte(v.Param("state"))):
		return access.Operator{}, errWrongState
	case v.Param("code") == "":
		return access.Operator{}, errNotLetIn
	}
	person, err := s.SignOn.Finish(v.Context(), attempt, v.Param("code"))
	if err != nil {
		return access.Operator{}, err
	}
	return s.Desks.Staff.Recognize(v.Context(), person)
}
