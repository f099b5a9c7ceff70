package rest

import (
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/cardstock/cardstock/core/fault"
)

// missed answers a path that is no route. It leads a browser to the home page, and tells a program which route it may have meant.
func (rt *Router) missed(w http.ResponseWriter, r *http.Request) {
	asked := stemsOf(r.URL.Path)
	atTheDoor := len(asked) == 0 || slices.Equal(asked, stemsOf(rt.Home))
	if atTheDoor && rt.Home != "" && r.Method == http.MethodGet && strings.Contains(r.Header.Get("Accept"), "text/html") {
		w.Header().Set("Location", rt.Home)
		w.WriteHeader(http.StatusFound)
		return
	}

	// The hint names a route's pattern, and never the path, which may hold anything.
	hint := "The API's routes start with " + rt.BasePath + "."
	if rt.Home != "" {
		hint += " In a browser, open " + rt.Home + "."
	}
	for _, route := range slices.Backward(slices.Sorted(maps.Keys(rt.served))) { // So that a fixed name wins over {uuid}.
		if slices.EqualFunc(stemsOf(route), asked, func(want, got string) bool { return want == got || strings.HasPrefix(want, "{") }) {
			hint = "Did you mean " + rt.BasePath + route + "?"
		}
	}
	Fail(w, r, fault.New(fault.NotFound, "No such route. "+hint))
}

var joiners = strings.NewReplacer("-", "", "_", "", ".json", "")

// stemsOf returns a path's segments after any prefix, less what people get wrong: case, hyphens, plurals and extra slashes.
func stemsOf(path string) (stems []string) {
	for segment := range strings.SplitSeq(strings.ToLower(path), "/") {
		isPrefix := len(stems) == 0 && slices.Contains([]string{"api", "admin", "v1", "v2"}, segment)
		if segment = strings.TrimSpace(segment); segment != "" && !isPrefix {
			stems = append(stems, strings.TrimSuffix(joiners.Replace(segment), "s"))
		}
	}
	return stems
}
