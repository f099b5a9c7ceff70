// Package web is what the operators' console and the partners' dashboard share: reading a request for a page,
// forms, charts, the wording of amounts and codes, and the templates and styles that go with them.
package web

import (
	"crypto/hmac"
	"encoding/hex"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"path"
	"strings"
	"unicode/utf8"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/fault"
)

const noticeCookie = "cardstock_notice"

// Errors about a request for a page.
var (
	ErrNoPage    = fault.New(fault.NotFound, "No such page.")
	ErrCrossSite = fault.New(fault.InsufficientAbility, "The form came from another site, or from an earlier session. Nothing was done.")
	ErrFormUsed  = fault.New(fault.IdempotencyKeyConflict, "This form was already sent with other values, and that stands. Send it again only to act a second time.")

	errNotText = fault.New(fault.MalformedRequest, "The address or the form could not be read. It must be UTF-8 text, with no NUL.")
	errTooBig  = fault.New(fault.PayloadTooLarge, "The form is larger than 64 KiB.")
)

var sameOrigin = http.NewCrossOriginProtection()

// Visit is one request for a page.
type Visit struct {
	*http.Request

	Writer http.ResponseWriter
	Base   string // The path that the site is served under, and its cookies are kept to.
}

// Begin sets the content policy, and reads the query and the form. It refuses a form from another site.
func (v *Visit) Begin(policy string) error {
	v.Writer.Header().Set("Content-Security-Policy", policy)
	v.Writer.Header().Set("Referrer-Policy", "same-origin")
	if sameOrigin.Check(v.Request) != nil {
		return ErrCrossSite
	}
	v.Body = http.MaxBytesReader(v.Writer, v.Body, contract.MaxBody)
	err := v.ParseForm()
	if _, tooBig := errors.AsType[*http.MaxBytesError](err); tooBig {
		return errTooBig
	}
	if err != nil || !isText(v.URL.Path) || !allText(v.Form) {
		return errNotText
	}
	return nil
}

func allText(form url.Values) bool {
	for _, values := range form {
		if !isText(strings.Join(values, " ")) {
			return false
		}
	}
	return true
}

func isText(text string) bool { return utf8.ValidString(text) && !strings.ContainsRune(text, 0) }

// FormToken proves that a form came from a page of the session. It does not reveal the session's secret.
func FormToken(session string) string {
	digest := access.DigestOf("form:" + session)
	return hex.EncodeToString(digest[:])
}

// CheckForm refuses a POST that lacks the session's FormToken.
func (v *Visit) CheckForm(session string) error {
	if v.Method == http.MethodPost && !hmac.Equal([]byte(v.PostForm.Get("csrf")), []byte(FormToken(session))) {
		return ErrCrossSite
	}
	return nil
}

// Param returns a value of the query or the form.
func (v *Visit) Param(name string) string { return strings.TrimSpace(v.Form.Get(name)) }

// With returns the page's own address, with one parameter set or, if the value is empty, dropped.
func (v *Visit) With(name, value string) string {
	query := maps.Clone(v.Form)
	query.Set(name, value)
	maps.DeleteFunc(query, func(_ string, values []string) bool { return values[0] == "" })
	return (&url.URL{Path: v.URL.Path, RawQuery: query.Encode()}).String()
}

// Within keeps a link to the sign-in page from leading outside the site.
func (v *Visit) Within(next string) string {
	parsed, err := url.Parse(next)
	if err != nil || !strings.HasPrefix(path.Clean(parsed.Path), v.Base+"/") || parsed.Path == v.Base+"/sign-out" {
		return v.Base + "/"
	}
	return (&url.URL{Path: path.Clean(parsed.Path), RawQuery: parsed.Query().Encode()}).String()
}

// CookieValue is empty if there is no such cookie.
func (v *Visit) CookieValue(name string) string {
	found, err := v.Cookie(name)
	if err != nil {
		return ""
	}
	value, _ := url.QueryUnescape(found.Value)
	return value
}

// Notify leaves something for the next page to say.
func (v *Visit) Notify(notice string) { v.SetCookie(noticeCookie, notice) }

// TakeNotice returns what the last answer left to be said, once.
func (v *Visit) TakeNotice() string {
	notice := v.CookieValue(noticeCookie)
	if notice != "" {
		v.Notify("")
	}
	return notice
}

// Secure also tells of TLS that a proxy has ended. A false claim of it only keeps the sender from signing in.
func (v *Visit) Secure() bool {
	return v.TLS != nil || strings.HasPrefix(v.Header.Get("Origin"), "https://") || v.Header.Get("X-Forwarded-Proto") == "https"
}

// SetCookie sets a cookie until the browser closes or, if the value is empty, removes it.
func (v *Visit) SetCookie(name, value string) {
	cookie := &http.Cookie{Name: name, Value: url.QueryEscape(value), Path: v.Base, HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: v.Secure()}
	if value == "" {
		cookie.MaxAge = -1
	}
	http.SetCookie(v.Writer, cookie)
}
