//go:build fixture

package contracttests

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
)

// keyed makes a write under an idempotency key, and records its answer.
func (m *fixtureMaker) keyed(slug string, operator bool, path, body string) reply {
	a, c := recordedAnswer{Workspace: slug, Operator: operator, Method: "POST", Path: path, Key: unique(), Sent: body}, m.tenants[slug].caller
	if operator {
		c = m.tenants[slug].operator
	}
	got := c.post(path, body, "X-Idempotency-Key: "+a.Key)
	m.keep(a, got)
	return got
}

func (m *fixtureMaker) keep(a recordedAnswer, got reply) {
	require.NotEqual(m.t, 429, got.status)
	a.Status, a.Body = got.status, promised(got)
	m.Answers = append(m.Answers, a)
}

func (m *fixtureMaker) read(a recordedAnswer) reply {
	a.Method = "GET"
	got := (&restored{deployment: m.d, fixture: m.fixture}).ask(m.t, a)
	m.keep(a, got)
	return got
}

// recordAnswers reads everything. It follows the specs, so a new route or a new state cannot be left out unnoticed.
func (m *fixtureMaker) recordAnswers() {
	for _, a := range m.otherTokens {
		m.read(a)
	}
	now := time.Now().UTC()
	seen := map[string]bool{}
	days := "from=" + now.AddDate(0, 0, -1).Format(time.DateOnly) + "&to=" + now.Format(time.DateOnly)
	platform := crawler{m, adminSpec(), recordedAnswer{Operator: true}, seen}
	for _, route := range []string{"/card-products", "/subscription-products", "/operators", "/reconciliations", "/audit-log"} {
		platform.visit(route, route+"?")
	}
	m.read(recordedAnswer{Operator: true, Path: "/workspaces?per_page=100"})

	for _, slug := range slices.Sorted(maps.Keys(m.tenants)) {
		w := m.tenants[slug]
		asOperator := crawler{m, adminSpec(), recordedAnswer{Workspace: slug, Operator: true}, seen}
		asOperator.visit("/workspaces/{id}", w.adminPath("?"))
		for _, route := range []string{"/orders", "/tickets", "/invoices", "/payouts", "/card-product-terms", "/audit-log"} {
			asOperator.visit(route, fmt.Sprintf("%s?workspace_id=%d&", route, w.id))
		}
		asOperator.visit("/revenue", fmt.Sprintf("/revenue?workspace_id=%d&%s", w.id, days))

		asPartner := crawler{m, partnerSpec(), recordedAnswer{Workspace: slug}, seen}
		asPartner.below("", "")
		asPartner.below("/wallet", "/wallet")
		asPartner.get("/wallet?at=" + now.Add(-time.Second).Format(time.RFC3339))
		rows := decode[page[rawJSON]](w.operator.get(w.adminPath("/transactions"))).Meta.Total
		asPartner.visit("/transactions/export", fmt.Sprintf("/transactions/export?after_id=%d", max(0, rows-200)))
		for _, ticket := range walk[admin.Ticket](w.operator, fmt.Sprintf("/tickets?workspace_id=%d&", w.id), 100) {
			asPartner.visit("/tickets/{uuid}", "/tickets/"+ticket.UUID.String())
			seen["ticket kind "+ticket.Kind] = true
		}
	}
	m.requireAllSeen(seen)
}

// unrecordedRoutes hold no data, or are checked in another way.
var unrecordedRoutes = []string{"/docs", "/openapi.yaml", "/cards/{uuid}/secrets", "/workspaces", "/checkpoint"}

func (m *fixtureMaker) requireAllSeen(seen map[string]bool) {
	var wanted []string
	for _, api := range []spec{partnerSpec(), adminSpec()} {
		for route, item := range api.Paths.Map() {
			if item.Get != nil && !slices.Contains(unrecordedRoutes, route) {
				wanted = append(wanted, api.Info.Title+" "+route)
				for _, filter := range enumFilters(item.Get) {
					wanted = append(wanted, api.Info.Title+" "+route+"?"+filter)
				}
			}
		}
	}
	kinds := adminSpec().Components.Schemas["Ticket"].Value.Properties["kind"].Value.Description
	for _, kind := range regexp.MustCompile("`(\\w+)`").FindAllStringSubmatch(kinds, -1) {
		wanted = append(wanted, "ticket kind "+kind[1])
	}
	require.Empty(m.t, slices.DeleteFunc(wanted, func(name string) bool { return seen[name] }), "the fixture has nothing of these")
	require.False(m.t, m.t.Failed(), "an answer was against the spec")
}

func isPaged(op *openapi3.Operation) bool {
	return op.Parameters.GetByInAndName("query", "per_page") != nil
}

// enumFilters returns "name=value" for each value of each enum by which a paged list is filtered.
func enumFilters(op *openapi3.Operation) (filters []string) {
	if !isPaged(op) {
		return nil
	}
	for _, p := range op.Parameters {
		for _, value := range p.Value.Schema.Value.Enum {
			filters = append(filters, fmt.Sprint(p.Value.Name, "=", value))
		}
	}
	return filters
}

// crawler records one API as one caller sees it.
type crawler struct {
	m    *fixtureMaker
	api  spec
	as   recordedAnswer
	seen map[string]bool
}

func (c crawler) get(path string) reply {
	c.as.Path = strings.TrimRight(path, "?&")
	return c.m.read(c.as)
}

// visit records a route, the items that it lists, and what is under them. A list's URL must end in ? or &.
func (c crawler) visit(route, url string) {
	paged := isPaged(c.api.Paths.Value(route).Get)
	first := url
	if paged {
		first += "page=1&per_page=50"
	}
	got := c.get(first)
	if got.status != 200 {
		return
	}
	path, _, _ := strings.Cut(url, "?")
	var items []any
	if body, ok := exactJSON(c.m.t, promised(got)).(map[string]any); ok {
		var isList bool
		if items, isList = body["data"].([]any); isList && len(items) == 0 {
			return
		}
	}
	c.seen[c.api.Info.Title+" "+route] = true
	if paged {
		c.restOfList(route, url, decode[page[rawJSON]](got).Meta.LastPage)
	}
	if strings.HasSuffix(route, "}") {
		c.below(route, path)
	}
	for _, one := range []string{route + "/{uuid}", route + "/{id}"} {
		if item := c.api.Paths.Value(one); item != nil && item.Get != nil {
			for _, id := range itemIDs(items) {
				c.visit(one, path+"/"+id)
			}
		}
	}
}

// restOfList records the later pages, of a long list only the last, and the newest item and total of each filter.
func (c crawler) restOfList(route, url string, lastPage int64) {
	for number := int64(2); number <= lastPage; number++ {
		if lastPage <= 10 || number == lastPage {
			c.get(fmt.Sprintf("%spage=%d&per_page=50", url, number))
		}
	}
	for _, filter := range enumFilters(c.api.Paths.Value(route).Get) {
		if decode[page[rawJSON]](c.get(url+filter+"&per_page=1").want(200)).Meta.Total > 0 {
			c.seen[c.api.Info.Title+" "+route+"?"+filter] = true
		} else {
			c.m.Answers = c.m.Answers[:len(c.m.Answers)-1] // Most are empty, and would only slow the test.
		}
	}
}

// below visits the routes that are one fixed name under a route.
func (c crawler) below(route, path string) {
	for _, child := range slices.Sorted(maps.Keys(c.api.Paths.Map())) {
		name, under := strings.CutPrefix(child, route+"/")
		if under && !strings.ContainsAny(name, "/{") && c.api.Paths.Value(child).Get != nil && !slices.Contains(unrecordedRoutes, child) {
			c.visit(child, path+"/"+name+"?")
		}
	}
}
