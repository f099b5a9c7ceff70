package contracttests

import (
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/cardstock/cardstock/openapi/admin"
)

// visitor uses the console as a browser without script does: it keeps cookies, follows redirects and fills in forms.
type visitor struct {
	t      *testing.T
	origin string
	client *http.Client
}

type anyReplica struct{}

func (anyReplica) RoundTrip(r *http.Request) (*http.Response, error) {
	return transport.RoundTrip(alternate(r))
}

func (d *deployment) consoleOrigin() string { return strings.TrimSuffix(d.adminURL, "/admin/v1") }

func (d *deployment) stranger(t *testing.T) visitor {
	jar, err := cookiejar.New(nil)
	require.NoError(t, err)
	return visitor{t, d.consoleOrigin(), &http.Client{Transport: anyReplica{}, Jar: jar}}
}

func (d *deployment) signedIn(t *testing.T, token string) visitor {
	t.Helper()
	v := d.stranger(t)
	v.open("/").submit("Sign in", "token", token).at("/")
	return v
}

func (d *deployment) newOperator(t *testing.T, name string) admin.Operator {
	t.Helper()
	return data[admin.Operator](d.operator(t).post("/operators", `{"name":`+quoted(name)+`}`))
}

// open takes a path under /console.
func (v visitor) open(path string) screen { return v.send("GET", "/console"+path, nil) }

// send takes headers as "Name: value". It is safe to call from any goroutine.
func (v visitor) send(method, path string, form url.Values, headers ...string) screen {
	v.t.Helper()
	s := screen{visitor: v, root: &html.Node{}}
	request, err := http.NewRequestWithContext(v.t.Context(), method, v.origin+path, strings.NewReader(form.Encode()))
	if !assert.NoError(v.t, err) {
		return s
	}
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Set(name, value)
	}
	response, err := v.client.Do(request)
	if !assert.NoError(v.t, err) {
		return s
	}
	source, err := io.ReadAll(response.Body)
	assert.NoError(v.t, err)
	assert.NoError(v.t, response.Body.Close())
	s.status, s.header, s.path, s.source = response.StatusCode, response.Header, response.Request.URL.RequestURI(), string(source)
	s.root, err = html.Parse(strings.NewReader(s.source))
	assert.NoError(v.t, err)
	return s
}

// screen is a page that a visitor has reached.
type screen struct {
	visitor

	status       int
	header       http.Header
	path, source string
	root         *html.Node
}

func elements(under *html.Node, tags ...string) (found []*html.Node) {
	for n := range under.Descendants() {
		if n.Type == html.ElementNode && (len(tags) == 0 || slices.Contains(tags, n.Data)) {
			found = append(found, n)
		}
	}
	return found
}

func attribute(n *html.Node, name string) (value string, has bool) {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val, true
		}
	}
	return "", false
}

func textOf(under *html.Node) string {
	var words []string
	for n := range under.Descendants() {
		if n.Type == html.TextNode {
			words = append(words, strings.Fields(n.Data)...)
		}
	}
	return strings.Join(words, " ")
}

func (s screen) text() string { return textOf(s.root) }

// shows requires a status, and each of the texts.
func (s screen) shows(status int, texts ...string) screen {
	s.t.Helper()
	require.Equal(s.t, status, s.status, "%s: %s", s.path, s.text())
	for _, text := range texts {
		require.Contains(s.t, s.text(), text, s.path)
	}
	return s
}

func (s screen) at(path string) screen {
	s.t.Helper()
	require.Equal(s.t, "/console"+path, s.path, s.text())
	return s
}

// labeled returns the first element in the main content, or else anywhere, whose text or label begins so.
func (s screen) labeled(tag, label string) *html.Node {
	s.t.Helper()
	for _, n := range append(elements(elements(s.root, "main")[0], tag), elements(s.root, tag)...) {
		if named, _ := attribute(n, "aria-label"); strings.HasPrefix(textOf(n), label) || strings.HasPrefix(named, label) {
			return n
		}
	}
	require.FailNow(s.t, fmt.Sprintf("%s has no <%s> %q", s.path, tag, label), s.text())
	return nil
}

func (s screen) follow(link string) screen {
	s.t.Helper()
	to, _ := attribute(s.labeled("a", link), "href")
	return s.send("GET", to, nil)
}

// form returns what pressing a button would send, with fields typed over as name, value, name, value.
func (s screen) form(button string, typed ...string) (action string, values url.Values) {
	s.t.Helper()
	pressed := s.labeled("button", button)
	form := pressed
	for form.Data != "form" {
		form = form.Parent
	}
	values, controls := url.Values{}, map[string]bool{}
	for _, n := range append(elements(form, "input", "textarea", "option"), pressed) {
		name, _ := attribute(n, "name")
		value, _ := attribute(n, "value")
		kind, _ := attribute(n, "type")
		sent := true
		switch {
		case n.Data == "option":
			name, _ = attribute(n.Parent, "name")
			_, sent = attribute(n, "selected")
		case n.Data == "textarea":
			value = textOf(n)
		case kind == "checkbox" || kind == "radio":
			_, sent = attribute(n, "checked")
		}
		if controls[name] = true; sent && name != "" {
			values.Add(name, value)
		}
	}
	changed := url.Values{}
	for pair := range slices.Chunk(typed, 2) {
		require.True(s.t, controls[pair[0]], "%s has no field %s", s.path, pair[0])
		changed.Add(pair[0], pair[1])
	}
	maps.Copy(values, changed)
	if action, _ = attribute(form, "action"); action == "" {
		action = s.path
	}
	return action, values
}

func (s screen) submit(button string, typed ...string) screen {
	s.t.Helper()
	action, values := s.form(button, typed...)
	return s.send("POST", action, values)
}

func (s screen) review(typed ...string) screen {
	s.t.Helper()
	return s.submit("Review", typed...)
}

// confirm requires the texts on a confirmation, and presses the button that repeats its heading.
func (s screen) confirm(texts ...string) screen {
	s.t.Helper()
	return s.shows(200, texts...).submit(textOf(elements(s.root, "h1")[0])).shows(200)
}
