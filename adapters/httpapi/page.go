package httpapi

import (
	"bytes"
	"embed"
	"html/template"
	"io/fs"
	"net/http"

	"github.com/cardstock/cardstock/adapters/internal/rest"
)

// pageFiles are what the public pages share.
//
//go:embed page
var pageFiles embed.FS

// handlePageAssets serves a page's own files and the shared ones beside it, so that its links can be relative.
func handlePageAssets(router *rest.Router, prefix string, own fs.FS, folder string) {
	handleAssets(router, prefix, map[string]asset{
		"base.css": {pageFiles, "page/base.css", stylesheet}, "copy.js": {pageFiles, "page/copy.js", javascript},
		"page.css": {own, folder + "/page.css", stylesheet}, "page.js": {own, folder + "/page.js", javascript},
	})
}

// guardPage sets a page's policy. It sends no referrer, since its address is all that it takes to open it.
func guardPage(w http.ResponseWriter, policy string) {
	w.Header().Set("Content-Security-Policy", policy)
	w.Header().Set("Referrer-Policy", "no-referrer")
}

func sendPage(w http.ResponseWriter, r *http.Request, status int, page *template.Template, view any) {
	var body bytes.Buffer
	if err := page.Execute(&body, view); err != nil {
		rest.Fail(w, r, err)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = body.WriteTo(w) // If the reader has gone, there is no one to tell.
}
