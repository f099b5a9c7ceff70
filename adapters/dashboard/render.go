package dashboard

import (
	"embed"
	"html/template"
	"slices"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/team"
)

// problemMark begins a notice that is bad news.
const problemMark = "!"

var (
	//go:embed templates assets
	files embed.FS
	site  = web.NewSite(files, formats)
)

type link = web.Link

// page is a template with its data.
type page struct {
	Title   string
	Status  string // Shown beside the title.
	Trail   []link // The pages above it. A page with nil shows its section's tabs.
	Primary []link
	Actions []link
	Prints  bool

	template string
	data     any
	status   int // 200 if zero.
}

// tab is a page that a section leads to.
type tab struct{ text, path string }

var sections = []struct {
	name string
	tabs []tab
}{
	{"Home", []tab{{"Home", "/"}}},
	{"Cards", []tab{{"Cards", "/cards"}, {"Cardholders", "/cardholders"}, {"Activity", "/activity"}}},
	{"Money", []tab{{"Wallet", "/money"}, {"Purchases", "/purchases"}, {"Disputes", "/disputes"}, {"Payouts", "/payouts"}, {"Statements", "/statements"}}},
	{"Developers", []tab{{"Tokens", "/tokens"}, {"Endpoints", "/endpoints"}, {"Events", "/events"}, {"Encryption key", "/encryption-key"}, {"Sandbox", "/sandbox"}}},
	{"Team", []tab{{"Members", "/team"}, {"Audit log", "/audit"}}},
}

// frame is what surrounds every page.
type frame struct {
	page
	scope

	Body                       template.HTML
	Heading                    string
	Member                     team.Member
	FormToken, Notice, Problem string
	Sections, Tabs, Others     []link
}

func (s *server) render(v *visit, p page) error {
	f := frame{page: p, scope: v.scope, Heading: p.Title, Member: v.member}
	if v.secret != "" {
		f.FormToken = web.FormToken(v.secret)
	}
	notice := v.TakeNotice()
	if problem, bad := strings.CutPrefix(notice, problemMark); bad {
		f.Problem = problem
	} else {
		f.Notice = notice
	}
	if v.Root != "" {
		f.addMenus(v, s.routes)
	}
	return site.Render(&v.Visit, p.status, p.template, p.data, func(body template.HTML) any { f.Body = body; return f })
}

func (f *frame) addMenus(v *visit, routes map[string]route) {
	here := v.URL.Path
	if len(f.Trail) > 0 {
		here = f.Trail[0].To
	}
	for _, section := range sections {
		var tabs []link
		for _, t := range section.tabs {
			if v.Can(routes[t.path].needs) {
				tabs = append(tabs, link{Text: t.text, To: v.Root + t.path, Current: here == v.Root+t.path})
			}
		}
		if len(tabs) == 0 {
			continue
		}
		current := slices.ContainsFunc(tabs, func(l link) bool { return l.Current })
		f.Sections = append(f.Sections, link{Text: section.name, To: tabs[0].To, Current: current})
		if current && f.Trail == nil && len(tabs) > 1 {
			f.Tabs, f.Heading = tabs, section.name
		}
	}
	for _, m := range v.session.Memberships {
		if m.ID != v.member.ID {
			f.Others = append(f.Others, link{Text: m.Workspace.Name, To: rootOf(m.Workspace) + "/"})
		}
	}
}
