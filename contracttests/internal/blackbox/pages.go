package blackbox

import (
	"net/http"
	"path"
	"regexp"
	"strings"

	"github.com/cardstock/cardstock/openapi/partner"
)

var (
	htmlTag    = regexp.MustCompile(`<[^>]*>`)
	cardNumber = regexp.MustCompile(`\d{13,19}`)
)

// linkShowsOnce visits the link at the URL under test, which may not be the public one. It never quotes a page, which may hold a number.
func (c *check) linkShowsOnce() {
	link := data[partner.RevealSession](c, c.do(c.valid("createRevealSession")))
	page := c.URL + "/reveal/" + path.Base(link.URL)
	for _, step := range []struct {
		what, method string
		status       int
		shows        bool
	}{
		{"a HEAD", http.MethodHead, http.StatusOK, false},
		{"a preview", http.MethodGet, http.StatusOK, false},
		{"the first click", http.MethodPost, http.StatusOK, true},
		{"a second click", http.MethodPost, http.StatusGone, false},
	} {
		_, a := c.exchange(step.method, page, request{})
		switch shows := cardNumber.Match(htmlTag.ReplaceAll(a.body, nil)); {
		case a.status != step.status:
			c.failf("%s got %d, and should get %d", step.what, a.status, step.status)
		case shows != step.shows:
			c.failf("whether %s shows a number is %t, and should be %t", step.what, shows, step.shows)
		case !strings.HasSuffix(a.header.Get("Content-Security-Policy"), "frame-ancestors "+*link.Origin):
			c.failf("the page of %s does not keep framing to its origin", step.what)
		case a.header.Get("Cache-Control") != "no-store" || a.header.Get("Referrer-Policy") != "no-referrer":
			c.failf("the page of %s must have Cache-Control: no-store and Referrer-Policy: no-referrer", step.what)
		}
	}
}
