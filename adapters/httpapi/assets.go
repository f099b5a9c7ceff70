package httpapi

import (
	"io"
	"io/fs"
	"net/http"

	"github.com/cardstock/cardstock/adapters/internal/rest"
)

const (
	javascript = "text/javascript; charset=utf-8"
	stylesheet = "text/css; charset=utf-8"
)

type asset struct {
	files             fs.FS
	name, contentType string
}

func (a asset) VisitGetDocsResponse(w http.ResponseWriter) error {
	file, err := a.files.Open(a.name)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	w.Header().Set("Content-Type", a.contentType)
	w.Header().Set("Content-Security-Policy", docsPolicy)
	_, err = io.Copy(w, file)
	return err
}

func handleAssets(router *rest.Router, prefix string, assets map[string]asset) {
	for name, a := range assets {
		router.HandlePublic("GET "+prefix+name, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Cache-Control", "max-age=3600")
			if err := a.VisitGetDocsResponse(w); err != nil {
				rest.Fail(w, r, err)
			}
		})
	}
}
