package contract

import (
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// bracketed splits a name as PHP, Rails and JSON:API write them: status[], status[0], filter[status], metadata[user_id], metadata.user_id.
var bracketed = regexp.MustCompile(`^(?i:filters?\[([^\]]+)\]|([^\[.]+))(?:\[([^\]]*)\].*|\.(.+))?$`)

// respell moves the parameters that were written another way under their own names. One that was plainly
// meant and cannot be honored is a finding, since ignoring a filter returns rows that were not asked for.
func (o *Operation) respell(query url.Values, body any, found *findings) {
	for _, sent := range slices.Sorted(maps.Keys(query)) {
		parts := bracketed.FindStringSubmatch(sent)
		if parts == nil || len(query[sent]) == 0 || slices.Contains(o.queryNames, sent) {
			continue
		}
		name, key := parts[1]+parts[2], parts[3]+parts[4]
		own := spelledLike(name, o.queryNames, "")
		switch {
		case own != "" && (strings.Trim(key, "0123456789") == "" || key == "eq" || key == "in"):
			query[own] = append(query[own], query[sent]...)
		case own == "page":
			found.add([]string{own}, "takes no brackets: write page=2&per_page=50")
		case own != "":
			found.add([]string{own}, "takes one value, and no brackets: write "+own+"=…")
		case key != "" && strings.HasPrefix(bareLetters(name), "created") && slices.Contains(o.queryNames, "from"):
			found.add([]string{safeName(name)}, "is not a filter: write from=… and to=…")
		case len(o.queryNames) > 0 && (parts[1] != "" || bareLetters(name) == "metadata"):
			found.add([]string{safeName(name)}, "is not a filter of this route, which takes "+strings.Join(o.queryNames, ", "))
		case o.wantsInBody(name, body):
			found.add([]string{name}, "must be sent in the JSON body, not in the URL")
		}
	}
	for _, name := range o.queryNames {
		query[name] = slices.Compact(query[name]) // Saying the same thing twice has one meaning.
	}
}

func (o *Operation) wantsInBody(name string, body any) bool {
	sent, _ := body.(map[string]any)
	return o.body != nil && o.body.Properties[name] != nil && sent[name] == nil
}

func queryNamesOf(parameters []*openapi3.Parameter) (names []string) {
	for _, p := range parameters {
		if p.In == openapi3.ParameterInQuery {
			names = append(names, p.Name)
		}
	}
	return names
}
