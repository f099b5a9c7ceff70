package admincli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/cardstock/cardstock/openapi/admin"
)

// named is a command that names something by its id or its short name. Digits alone are an id.
type named interface {
	resolve(ctx context.Context, api *API) error
}

var slugForm = regexp.MustCompile(`^[a-z0-9_-]+$`)

type inWorkspace struct {
	IDOrSlug  string `arg:"" name:"workspace" help:"The workspace's id or slug."`
	Workspace int64  `kong:"-"`
}

func (w *inWorkspace) resolve(ctx context.Context, api *API) (err error) {
	w.Workspace, err = api.workspaceID(ctx, w.IDOrSlug)
	return err
}

type workspaceFilter struct {
	IDOrSlug  *string `name:"workspace" placeholder:"ID|SLUG" help:"Only this workspace."`
	Workspace *int64  `kong:"-"`
}

func (w *workspaceFilter) resolve(ctx context.Context, api *API) error {
	if w.IDOrSlug == nil {
		return nil
	}
	id, err := api.workspaceID(ctx, *w.IDOrSlug)
	w.Workspace = &id
	return err
}

func (a *API) workspaceID(ctx context.Context, name string) (int64, error) {
	if id, err := strconv.ParseInt(name, 10, 64); err == nil {
		return id, nil
	}
	if name = strings.ToLower(name); !slugForm.MatchString(name) {
		return 0, errors.New("name the workspace by its id or its slug; `cardstock admin workspaces list` shows both")
	}
	// The route takes a slug, and the generated client only an id.
	body, err := a.read(a.client().GetWorkspace(ctx, 0, func(_ context.Context, r *http.Request) error {
		r.URL.Path, r.URL.RawPath = path.Join(path.Dir(r.URL.Path), name), ""
		return nil
	}))
	if err != nil {
		return 0, err
	}
	var found struct{ Data admin.Workspace }
	err = json.Unmarshal(body, &found)
	return found.Data.ID, err
}

type onProduct struct {
	IDOrCode string `arg:"" name:"id" help:"The product's id or code."`
	ID       int64  `kong:"-"`
}

func (p *onProduct) resolve(ctx context.Context, api *API) (err error) {
	p.ID, err = api.productID(ctx, p.IDOrCode)
	return err
}

func (a *API) productID(ctx context.Context, name string) (int64, error) {
	if id, err := strconv.ParseInt(name, 10, 64); err == nil {
		return id, nil
	}
	body, err := a.read(a.client().ListCardProducts(ctx))
	if err != nil {
		return 0, err
	}
	var products struct{ Data []admin.CardProduct }
	if err := json.Unmarshal(body, &products); err != nil {
		return 0, err
	}
	for _, product := range products.Data {
		if strings.EqualFold(product.Code, name) {
			return product.ID, nil
		}
	}
	return 0, fmt.Errorf("no card product has the code %q; `cardstock admin products list` shows them", name)
}
