package postgres

import (
	"context"
	"time"

	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
)

type workspaceRow struct {
	bun.BaseModel `bun:"table:workspaces,alias:w"`

	ID           workspace.ID `bun:",pk,autoincrement"`
	Slug, Name   string
	BaseCurrency money.Currency
	Suspended    bool
	Plan         workspace.Plan `bun:",nullzero"`
	CreatedAt    time.Time      `bun:",nullzero"`
}

func newWorkspaceRow(w workspace.Workspace) workspaceRow {
	return workspaceRow{
		ID: w.ID, Slug: w.Slug, Name: w.Name, BaseCurrency: w.BaseCurrency, Suspended: w.Suspended, Plan: w.Plan, CreatedAt: w.CreatedAt,
	}
}

func (r workspaceRow) domain() workspace.Workspace {
	return workspace.Workspace{
		ID: r.ID, Slug: r.Slug, Name: r.Name, BaseCurrency: r.BaseCurrency, Suspended: r.Suspended, Plan: r.Plan, CreatedAt: r.CreatedAt,
	}
}

// AddWorkspace implements backoffice.Workspaces.
func (s *Store) AddWorkspace(ctx context.Context, w workspace.Workspace) (added workspace.Workspace, err error) {
	err = s.Atomically(ctx, func(ctx context.Context) error {
		if added, err = insert(ctx, s, newWorkspaceRow(w)); err != nil {
			return err
		}
		_, err = insert(ctx, s, newWalletRow(wallet.New(added.ID, added.BaseCurrency)))
		return err
	})
	return added, err
}

// EditWorkspace implements backoffice.Workspaces.
func (s *Store) EditWorkspace(ctx context.Context, id workspace.ID, change func(*workspace.Workspace)) (workspace.Workspace, error) {
	apply := func(w *workspace.Workspace) error { change(w); return nil }
	return edit(ctx, s, workspaceRow{ID: id}, workspace.ErrNotFound, apply, newWorkspaceRow)
}

// Workspace implements backoffice.Workspaces.
func (s *Store) Workspace(ctx context.Context, id workspace.ID) (workspace.Workspace, error) {
	return one[workspaceRow](ctx, from[workspaceRow](s.db(ctx)).Where("id = ?", id), workspace.ErrNotFound)
}

// WorkspaceBySlug returns workspace.ErrNotFound if no workspace has the slug.
func (s *Store) WorkspaceBySlug(ctx context.Context, slug string) (workspace.Workspace, error) {
	return one[workspaceRow](ctx, from[workspaceRow](s.db(ctx)).Where("slug = ?", slug), workspace.ErrNotFound)
}

// Workspaces implements backoffice.Workspaces.
func (s *Store) Workspaces(ctx context.Context, page list.Request) (list.Page[workspace.Workspace], error) {
	return paged[workspaceRow](ctx, from[workspaceRow](s.db(ctx)).Order("id DESC"), page)
}
