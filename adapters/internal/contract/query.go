package contract

import (
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// bracketed splits a name as PHP, Rails and JSON:API write them: status[], status[0], filter[status], filter.status, metadata[user_id], metadata.user_id.
var bracketed = regexp.MustCompile(`^(?i:filters?(?:\[([^\]]+)\]|\.([^\[.]+))|([^\[.]+))(?:\[([^\]]*)\].*|\.(.+))?$`)

// respell moves the parameters that were written another way under their own names. One that was plainly
// meant and cannot be honored is a finding, since ignoring a filter returns rows that were not asked for.
func (o *Operation) respell(r *http.Request, query url.Values, body any, found *findings) {
	for _, sent := range slices.Sorted(maps.Keys(query)) {
		parts := bracketed.FindStringSubmatch(sent)
		if parts == nil || len(query[sent]) == 0 || slices.Contains(o.queryNames, sent) {
			continue
		}
		filtered, key := parts[1]+parts[2], parts[4]+parts[5]
		name := filtered + parts[3]
		own := spelledLike(name, o.queryNames, "")
		switch {
		case own != "" && (isIndex(key) || key == "eq" || key == "in"):
			query[own] = append(query[own], query[sent]...)
		case own == "page":
			found.add([]string{own}, "takes no brackets: write page=2&per_page=50")
		case own != "":
			found.add([]string{own}, "takes one value, and no brackets: write "+own+"=…")
		case o.body != nil:
			o.compareWithBody(r.Context(), name, key, query[sent], body, found)
		case o.lists && (filtered != "" || o.looksLikeFilter(name)) && !repeatsPath(r, name, query[sent]):
			found.add([]string{safeName(name)}, o.filterAdvice(name))
		}
	}
	for _, name := range o.queryNames {
		query[name] = slices.Compact(query[name]) // Saying the same thing twice has one meaning.
	}
}

func isIndex(key string) bool { return strings.Trim(key, "0123456789") == "" }

var idSuffix = regexp.MustCompile(`(uuid|id|slug)$`)

func subjectOf(name string) string { return idSuffix.ReplaceAllString(bareLetters(name), "") }

// sameSubject is spelledLike that also lets names differ in how they say "id": workspace_id for workspace. It is empty if none is alike.
func sameSubject(text string, names []string) string {
	wanted := subjectOf(text)
	i := slices.IndexFunc(names, func(name string) bool { return subjectOf(name) == wanted })
	if i < 0 {
		return ""
	}
	return spelledLike(text, names, names[i])
}

func queryNamesOf(parameters []*openapi3.Parameter) (names []string) {
	for _, p := range parameters {
		if p.In == openapi3.ParameterInQuery {
			names = append(names, p.Name)
		}
	}
	return names
}
