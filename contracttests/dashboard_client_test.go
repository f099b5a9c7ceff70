package contracttests

import (
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pquerna/otp/totp"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
)

const goodPassword = "correct horse battery staple"

// member is someone with an account for the dashboard, and a browser.
type member struct {
	visitor

	deployment    *deployment
	root          string // The path of their workspace.
	email, secret string
	recoveryCodes []string
}

func (d *deployment) partnerOrigin() string { return strings.TrimSuffix(d.url, "/api/v1") }

// passerBy is a browser at the partners' listener that has not signed in.
func (d *deployment) passerBy(t *testing.T) visitor {
	v := d.stranger(t)
	v.origin = d.partnerOrigin()
	return v
}

func (v visitor) get(path string) screen { return v.send("GET", path, nil) }

func pathOf(t *testing.T, link string) string {
	parsed, err := url.Parse(link)
	require.NoError(t, err)
	return parsed.Path
}

// invite returns the path of an operator's invitation.
func (w *tenant) invite(email, role string) string {
	w.t.Helper()
	return pathOf(w.t, *data[admin.Invitation](w.operator.post(w.adminPath("/invitations"), `{"email":"`+email+`","role":"`+role+`"}`).want(201)).Link)
}

func newEmail() string { return unique() + "@example.com" }

func (w *tenant) join(role, name string) member {
	w.t.Helper()
	email := newEmail()
	return w.deployment.enrol(w.t, w.invite(email, role), email, "name", name)
}

// enrol uses a link in a new browser.
func (d *deployment) enrol(t *testing.T, link, email string, typed ...string) member {
	t.Helper()
	m := member{visitor: d.passerBy(t), deployment: d, email: email}
	form := m.visitor.get(link).shows(200)
	m.secret = form.setupKey()
	welcome := form.submit(textOf(elements(form.root, "button")[0]), append(typed, "password", goodPassword, "code", codeOf(t, m.secret))...).shows(200, "recovery codes")
	for _, code := range elements(welcome.root, "code") {
		m.recoveryCodes = append(m.recoveryCodes, textOf(code))
	}
	home, _ := attribute(welcome.labeled("a", "I have saved them"), "href")
	m.root = strings.TrimSuffix(home, "/")
	return m
}

func (s screen) setupKey() string {
	return strings.ReplaceAll(textOf(elements(s.root, "code")[0]), " ", "")
}

func codeOf(t *testing.T, secret string) string {
	code, err := totp.GenerateCode(secret, time.Now())
	require.NoError(t, err)
	return code
}

// code is what their app shows once half a minute has passed since they last used it.
func (m member) code() string {
	m.deployment.sql(m.t, "UPDATE people SET code_step = 0 WHERE email = $1", m.email)
	return codeOf(m.t, m.secret)
}

// open takes a path under their workspace.
func (m member) open(path string) screen { return m.get(m.root + path) }

func (m member) signIn(at visitor, password, code string) screen {
	return at.get("/dashboard/sign-in").submit("Sign in", "email", m.email, "password", password, "code", code)
}

func (w *tenant) memberPath(m member) string {
	members := data[[]admin.Member](w.operator.get(w.adminPath("/members")))
	return "/" + members[slices.IndexFunc(members, func(each admin.Member) bool { return each.Email == m.email })].UUID.String()
}

// act presses the button that repeats the page's heading.
func (s screen) act(typed ...string) screen {
	s.t.Helper()
	return s.submit(textOf(elements(s.root, "h1")[0]), typed...)
}

// blames requires a reason beside a field, which keeps what was typed in it.
func (s screen) blames(name, typed, reason string) screen {
	s.t.Helper()
	require.GreaterOrEqual(s.t, s.status, 400, s.text())
	for _, n := range elements(s.root) {
		switch id, _ := attribute(n, "id"); id {
		case name:
			value, _ := attribute(n, "value")
			require.Equal(s.t, typed, value)
		case name + "-about":
			require.Contains(s.t, textOf(n), reason)
			return s
		}
	}
	require.FailNow(s.t, "there is no field "+name, s.text())
	return s
}
