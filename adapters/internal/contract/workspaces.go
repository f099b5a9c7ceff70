package contract

import (
	"context"
	"encoding/json"
	"errors"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/cardstock/cardstock/core/workspace"
)

// FindWorkspace returns workspace.ErrNotFound if no workspace has the slug.
type FindWorkspace func(ctx context.Context, slug string) (workspace.Workspace, error)

// TakeSlugs lets a workspace's slug stand wherever its id does.
func (c Contract) TakeSlugs(find FindWorkspace) {
	for _, op := range c {
		op.findWorkspace = find
	}
}

// workspaceField is the name of the fields and parameters that hold a workspace's id, outside a path.
const workspaceField = "workspace_id"

func namesWorkspace(p *openapi3.Parameter) bool {
	return p.Name == workspaceField || p.Extensions["x-not-found"] == string(workspace.ErrNotFound.Code)
}

// idFor turns a slug into its id. Digits alone are an id, even if a slug has them. An unknown slug is a finding.
func (o *Operation) idFor(ctx context.Context, name string, value any, found *findings) (any, error) {
	slug, _ := value.(string)
	if o.findWorkspace == nil || !slugForm.MatchString(strings.ToLower(slug)) || strings.Trim(slug, "0123456789") == "" {
		return value, nil
	}
	w, err := o.findWorkspace(ctx, strings.ToLower(slug))
	if errors.Is(err, workspace.ErrNotFound) {
		found.add([]string{name}, "must be the id or the slug of a workspace")
		return value, nil
	}
	return json.Number(strconv.FormatInt(int64(w.ID), 10)), err
}
