package httpapi

import (
	"context"
	"embed"
	"io"
	"net/http"

	swaggerui "github.com/swaggo/files/v2"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/partner"
)

//go:embed docs
var docs embed.FS

// docsPolicy keeps the page, and any token typed into it, from reaching another host.
const docsPolicy = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'"

func (*server) GetOpenAPI(context.Context, partner.GetOpenAPIRequestObject) (partner.GetOpenAPIResponseObject, error) {
	return document(openapi.Partner), nil
}

type document string

func (d document) VisitGetOpenAPIResponse(w http.ResponseWriter) error {
	w.Header().Set("Content-Type", "application/yaml")
	_, err := io.WriteString(w, string(d))
	return err
}

func (*server) GetDocs(context.Context, partner.GetDocsRequestObject) (partner.GetDocsResponseObject, error) {
	return asset{docs, "docs/index.html", "text/html; charset=utf-8"}, nil
}

func handleDocsAssets(router *rest.Router) {
	handleAssets(router, BasePath+"/docs/", map[string]asset{
		"start.js":       {docs, "docs/start.js", javascript},
		"swagger-ui.js":  {swaggerui.FS, "swagger-ui-bundle.js", javascript},
		"swagger-ui.css": {swaggerui.FS, "swagger-ui.css", stylesheet},
	})
}
