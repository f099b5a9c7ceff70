package rest

import (
	"net/http"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/core/idempotency"
)

// keyedRequest fingerprints a request that Check has cleaned. The first release fingerprinted the path
// and the body as they were sent, and a retry that spans the upgrade must still find its answer.
func keyedRequest(key string, r *http.Request, body contract.Body) idempotency.Request {
	// Ids are the only part of a path that varies, and their case does not matter.
	sent, clean := strings.ToLower(r.URL.Path), strings.ToLower(cleanPath(r))
	if r.URL.RawQuery != "" {
		// Check has left only the query that is read. No write of the first release read one.
		return idempotency.NewRequest(key, r.Method, clean+"?"+r.URL.RawQuery, body.Canonical())
	}
	request := idempotency.NewRequest(key, r.Method, clean, body.Canonical())
	if body.Tidied() || sent != clean {
		return request.Formerly(r.Method, sent, body.Untidied())
	}
	return request
}

// cleanPath is the route with the values that Check has left in it, such as a workspace's id for its slug.
func cleanPath(r *http.Request) string {
	_, route, _ := strings.Cut(r.Pattern, " ")
	segments := strings.Split(route, "/")
	for i, segment := range segments {
		if name, isValue := strings.CutPrefix(segment, "{"); isValue {
			segments[i] = r.PathValue(strings.TrimSuffix(name, "}"))
		}
	}
	return strings.Join(segments, "/")
}
