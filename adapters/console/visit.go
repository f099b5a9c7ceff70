package console

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/workspace"
)

// visit is one request for a page.
type visit struct {
	web.Visit

	session string              // Its secret; empty until it has been checked.
	scope   workspace.Workspace // The one that the path names, if any.
	exports bool                // It asks for a whole list, as CSV.
}

// inWorkspace loads the workspace that the path names.
func (s *server) inWorkspace(next handler) handler {
	return func(v *visit) (_ page, err error) {
		if slug := v.PathValue("id"); v.pathNumber() == 0 {
			w, err := s.Desks.Tenants.WorkspaceBySlug(v.Context(), strings.ToLower(slug))
			if err != nil {
				return page{}, err
			}
			return v.redirectTo(strings.Replace(v.URL.Path, BasePath+"/workspaces/"+slug, workspacePath(w.ID), 1))
		}
		if v.scope, err = s.workspaceOf(v); err != nil {
			return page{}, err
		}
		return next(v)
	}
}

func (s *server) workspaceOf(v *visit) (workspace.Workspace, error) {
	return s.owner(v.Context(), workspace.ID(v.pathNumber()))
}

// pathNumber and pathUUID return zero for a malformed id, which is then not found like any other.
func (v *visit) pathNumber() int64 {
	id, _ := strconv.ParseInt(v.PathValue("id"), 10, 64)
	return id
}

func (v *visit) pathUUID() uuid.UUID { return web.UUIDOrNil(v.PathValue("uuid")) }

// uuidParam, numberParam and choiceParam return zero for a parameter that is left out.
func (v *visit) uuidParam(name string) (uuid.UUID, error) {
	id, err := uuid.Parse(v.Param(name))
	if err != nil && v.Param(name) != "" {
		return uuid.Nil, fault.Invalid(name, "must be a UUID")
	}
	return id, nil
}

func (v *visit) numberParam(name string, bits int) (int64, error) {
	number, err := strconv.ParseInt(v.Param(name), 10, bits)
	if v.Param(name) != "" && (err != nil || number < 1) {
		return 0, fault.Invalid(name, "must be a whole number from 1, and within range")
	}
	return number, nil
}

func (v *visit) choiceParam(name string, choices []string) (string, error) {
	chosen := strings.ToLower(v.Param(name))
	if chosen != "" && !slices.Contains(choices, chosen) {
		return "", fault.Invalid(name, "must be one of "+strings.Join(choices, ", "))
	}
	return chosen, nil
}

func (v *visit) redirect(to string) (page, error) {
	http.Redirect(v.Writer, v.Request, to, http.StatusSeeOther)
	return page{}, nil
}

// redirectTo keeps the query.
func (v *visit) redirectTo(path string) (page, error) {
	return v.redirect((&url.URL{Path: path, RawQuery: v.URL.RawQuery}).String())
}
