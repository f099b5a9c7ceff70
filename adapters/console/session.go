package console

import (
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/operate"
	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/fault"
)

const sessionCookie = "cardstock_session"

var errNoToken = fault.New(fault.Unauthenticated, "Enter an operator token.")

// signedIn sends anyone without a session to sign in.
func (s *server) signedIn(next handler) handler {
	return func(v *visit) (page, error) {
		session := v.CookieValue(sessionCookie)
		operator, err := s.Desks.Staff.SignedIn(v.Context(), session)
		if errors.Is(err, backoffice.ErrNoSession) {
			return sendToSignIn(v)
		}
		if err != nil {
			return page{}, err
		}
		v.Request, v.session = v.WithContext(operate.As(v.Context(), operator)), session
		if err := v.CheckForm(session); err != nil {
			return page{}, err
		}
		shown, err := next(v)
		shown.Actions = s.offered(v, shown.Actions)
		return shown, err
	}
}

// sendToSignIn says why, lest an operator who has just confirmed an action take it for done.
func sendToSignIn(v *visit) (page, error) {
	if v.Method == http.MethodPost && strings.HasPrefix(v.URL.Path, BasePath+actionsPath+"/") {
		v.Notify("Your session had ended, so the form was ignored. Sign in to start it again.")
	} else if v.CookieValue(sessionCookie) != "" {
		v.Notify("Your session has ended.")
	}
	return v.redirect(BasePath + "/sign-in?" + url.Values{"next": {v.URL.RequestURI()}}.Encode())
}

type signInView struct {
	Next, Notice, Problem string
	SignOn                bool
}

func (s *server) showSignIn(v *visit) (page, error) {
	return page{template: "sign-in", Title: "Sign in", data: signInView{Next: v.Param("next"), Notice: v.TakeNotice(), SignOn: s.SignOn != nil}}, nil
}

func (s *server) signIn(v *visit) (page, error) {
	attempt := access.Attempt{IP: rest.ClientIP(v.Request, s.TrustedProxies), Secret: strings.TrimSpace(v.PostForm.Get("token"))}
	operator, quota, err := s.Gate.AdmitOperator(v.Context(), attempt)
	if attempt.Secret == "" && fault.CodeOf(err) == fault.Unauthenticated {
		err = errNoToken
	}
	if err != nil {
		return s.turnedAway(v, v.Param("next"), quota, err), nil
	}
	return s.startSession(v, operator, v.Param("next"))
}

func (s *server) turnedAway(v *visit, next string, quota access.Quota, err error) page {
	shown, status := rest.Explain(v.Context(), err)
	view := signInView{Next: next, Problem: web.MessageOf(shown), SignOn: s.SignOn != nil}
	if shown.Code == fault.RateLimited {
		seconds := strconv.Itoa(int(time.Until(quota.ResetAt)/time.Second) + 1)
		v.Writer.Header().Set("Retry-After", seconds)
		view.Problem += " Try again in " + seconds + " s."
	}
	return page{template: "sign-in", Title: "Sign in", status: status, data: view}
}

func (s *server) startSession(v *visit, operator access.Operator, next string) (page, error) {
	ctx := operate.As(v.Context(), operator)
	session, err := s.Desks.Staff.SignIn(ctx, operate.Actor(ctx))
	if err != nil {
		return page{}, err
	}
	v.SetCookie(sessionCookie, session)
	return v.redirect(v.Within(next))
}

func (s *server) signOut(v *visit) (page, error) {
	if err := s.Desks.Staff.SignOut(v.Context(), v.session); err != nil {
		return page{}, err
	}
	v.SetCookie(sessionCookie, "")
	return v.redirect(BasePath + "/sign-in")
}
