package httpapi

import (
	"cmp"
	"context"
	"embed"
	"fmt"
	"html/template"
	"net/http"
	"slices"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/reveal"
)

const (
	// revealPath is under BasePath, since an adapter's callbacks may have taken any other prefix.
	revealPath = BasePath + "/reveal/"
	// revealPolicy lacks only who may frame the page.
	revealPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; base-uri 'none'; form-action 'self'; frame-ancestors "
)

var (
	//go:embed reveal
	revealFiles embed.FS
	revealPage  = template.Must(template.ParseFS(revealFiles, "reveal/page.html"))

	//go:embed reveal/unavailable.html
	revealUnavailable []byte

	revealStatuses = map[reveal.State]int{
		reveal.Ready: http.StatusOK, reveal.Shown: http.StatusOK, reveal.Unknown: http.StatusNotFound,
		reveal.Used: http.StatusGone, reveal.Expired: http.StatusGone, reveal.Revoked: http.StatusGone,
	}
)

type revealView struct {
	State       reveal.State
	Last4       string
	Number      []string // In groups of four.
	Expiry, CVV string
}

func (s *server) handleRevealPages(router *rest.Router) {
	router.HandlePage("GET "+revealPath+"{secret}", s.serveRevealPage, revealUnavailable)
	router.HandlePage("POST "+revealPath+"{secret}", s.serveRevealPage, revealUnavailable)
	handlePageAssets(router, revealPath, revealFiles, "reveal")
}

// serveRevealPage uses a link up only on a POST. Previewers send GET or HEAD, and the page posts only on a click.
func (s *server) serveRevealPage(w http.ResponseWriter, r *http.Request) {
	ctx, cancel := context.WithTimeout(r.Context(), rest.HandlerTimeout)
	defer cancel()
	var (
		page reveal.Page
		err  error
	)
	if secret := r.PathValue("secret"); r.Method == http.MethodPost {
		page, err = s.Secrets.Show(ctx, secret, rest.RequestID(ctx))
	} else {
		page, err = s.Secrets.Peek(ctx, secret)
	}
	guardPage(w, revealPolicy+cmp.Or(page.Origin, "'none'"))
	if err != nil {
		rest.Fail(w, r, err)
		return
	}
	sendPage(w, r, revealStatuses[page.State], revealPage, newRevealView(page))
}

func newRevealView(page reveal.Page) revealView {
	secrets := page.Secrets
	groups := slices.Collect(slices.Chunk([]byte(secrets.Number), 4))
	return revealView{
		State: page.State, Last4: page.Last4, Number: list.Map(groups, func(digits []byte) string { return string(digits) }),
		Expiry: fmt.Sprintf("%02d/%02d", secrets.ExpiryMonth, secrets.ExpiryYear%100), CVV: secrets.CVV,
	}
}
