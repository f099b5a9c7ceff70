package contract

import (
	"net/http"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// filters returns the names that any list filters on. Paging is not among them, since a list without it returns no wrong row.
func (c Contract) filters() (names []string) {
	for _, op := range c {
		if op.lists {
			names = append(names, op.queryNames...)
		}
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "page" || name == "per_page" })
}

func answersWithList(declared *openapi3.Operation) bool {
	answer := declared.Responses.Status(http.StatusOK)
	if answer == nil {
		return false
	}
	content := answer.Value.Content.Get(jsonType)
	if content == nil || content.Schema == nil {
		return false
	}
	data := content.Schema.Value.Properties["data"]
	return data != nil && data.Value.Type.Is(openapi3.TypeArray)
}

func (o *Operation) looksLikeFilter(name string) bool {
	return slices.Contains([]string{"filter", "filters", "metadata"}, bareLetters(name)) || namesCreation(name) || sameSubject(name, o.filters) != ""
}

func namesCreation(name string) bool { return strings.HasPrefix(bareLetters(name), "created") }

// repeatsPath reports whether a parameter only says again whose list it is: /workspaces/1/cards?workspace_id=1.
func repeatsPath(r *http.Request, name string, values []string) bool {
	return len(values) == 1 && strings.Contains(r.URL.Path, "/"+subjectOf(name)+"s/"+values[0]+"/")
}

func (o *Operation) filterAdvice(name string) string {
	switch own := sameSubject(name, o.queryNames); {
	case own != "":
		return "is not a filter: write " + own + "=…"
	case namesCreation(name) && slices.Contains(o.queryNames, "from"):
		return "is not a filter: write from=… and to=…"
	case len(o.queryNames) == 0:
		return "is not a filter of this route, which takes none"
	}
	return "is not a filter of this route, which takes " + strings.Join(o.queryNames, ", ")
}
