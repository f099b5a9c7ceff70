package console

import (
	"embed"
	"fmt"
	"html/template"
	"path"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/operate"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/workspace"
)

var (
	//go:embed templates
	files embed.FS
	site  = web.NewSite(files, template.FuncMap{"holder": nameOnCard, "amount": amountOf})

	sections = []string{"workspaces", "orders", "tickets", "approvals", "disputes", "payouts", "invoices", "treasury", "products", "reconciliations", "operators", "audit"}
	tabs     = []string{
		"ledger", "statements", "cards", "purchases", "disputes", "orders", "invoices", "payouts", "tickets",
		"team", "tokens", "products", "subscriptions", "webhooks", "audit",
	}
)

// page is a template with its data.
type page struct {
	Title   string
	Status  string // Shown beside the title.
	Trail   []link // The pages above it. A page with none shows its workspace's tabs.
	Actions []link

	template string
	data     any
	table    *table // Set if its list can be exported.
	status   int    // 200 if zero.
}

type link = web.Link

// frame is what surrounds every page.
type frame struct {
	page

	Body                        template.HTML
	Operator, FormToken, Notice string
	Sections, Tabs              []link
	Workspace                   workspace.Workspace
}

func render(v *visit, p page) error {
	f := frame{page: p}
	if v.session != "" {
		f.Operator, f.FormToken = operate.Actor(v.Context()).Name, web.FormToken(v.session)
		f.Sections, f.Notice = menu(v, p, BasePath+"/", "Home", sections), v.TakeNotice()
	}
	if v.scope.ID != 0 && p.Trail == nil {
		f.Workspace, f.Tabs = v.scope, menu(v, p, workspacePath(v.scope.ID), "Overview", tabs)
	}
	return site.Render(&v.Visit, p.status, p.template, p.data, func(body template.HTML) any { f.Body = body; return f })
}

// menu links to a root, and to pages under it.
func menu(v *visit, p page, root, rootText string, names []string) []link {
	links := []link{{Text: rootText, To: root, Current: v.URL.Path == root}}
	for _, name := range names {
		to := path.Join(root, name)
		under := strings.HasPrefix(strings.Replace(v.URL.Path, actionsPath+"/", "/", 1), to)
		links = append(links, link{Text: web.Words(name), To: to, Current: under || len(p.Trail) > 0 && p.Trail[0].To == to})
	}
	return links
}

func workspacePath(id workspace.ID) string { return fmt.Sprintf("%s/workspaces/%d", BasePath, id) }

// trailOf is trailTo for a page whose path does not name its workspace.
func (s *server) trailOf(v *visit, ws workspace.ID, tab string) ([]link, error) {
	owner, err := s.owner(v.Context(), ws)
	return trailTo(owner, tab), err
}

// trailTo leads to a tab of a workspace.
func trailTo(w workspace.Workspace, tab string) []link {
	return []link{{Text: w.Name, To: workspacePath(w.ID)}, {Text: web.Words(tab), To: workspacePath(w.ID) + "/" + tab}}
}

func errorPage(v *visit, err error) page {
	failure := v.Explain(err)
	return page{template: "error", Title: failure.Title, status: failure.Status, data: failure}
}

func serveAsset(v *visit) (page, error) { return page{}, site.SendAsset(&v.Visit) }
