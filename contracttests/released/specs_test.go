//go:build breaking

package released

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"github.com/cardstock/cardstock/openapi"
)

const (
	currentSpecs  = "../../openapi"
	releasedSpecs = "../../openapi/released"
	allowedFile   = "../../openapi/released/allowed.yaml"

	warning = 2 // oasdiff's level between a remark and an error.
)

// specs says of each whether outsiders implement its server.
var specs = map[string]bool{"openapi.yaml": false, "admin.yaml": false, "supplier.yaml": true, "rail.yaml": true}

// change is one line of oasdiff's changelog.
type change struct {
	ID, Text, Operation, Path string
	Level                     int

	forServers bool // It was found by comparing backwards, so Text has "added" and "removed" swapped.
}

func (c change) String() string {
	line := fmt.Sprintf("[%s] %s %s: %s", c.ID, c.Operation, c.Path, c.Text)
	if c.forServers {
		return line + " (read from the present spec to the released one, which outsiders' servers implement)"
	}
	return line
}

// breaksClients is stricter than oasdiff, which lets a name go if it was optional or deprecated.
func (c change) breaksClients() bool {
	return c.Level >= warning || strings.HasSuffix(c.ID, "-removed-with-deprecation") ||
		slices.Contains([]string{"response-optional-property-removed", "optional-response-header-removed", "api-operation-id-removed"}, c.ID)
}

// allowance is a change that is meant, though oasdiff counts it as a break.
type allowance struct{ Spec, Rule, Text, Reason string }

func (a allowance) covers(c change) bool {
	return a.Rule == c.ID && a.Text != "" && strings.Contains(c.String(), a.Text)
}

func TestSpecsBreakNoReleasedProgram(t *testing.T) {
	var allowed []allowance
	require.NoError(t, yaml.Unmarshal([]byte(read(t, allowedFile)), &allowed))
	for _, a := range allowed {
		require.Contains(t, specs, a.Spec)
	}
	for name := range specs {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			failOn(t, specBreaks(t, name, loadSpec(t, currentSpecs, name), allowed))
		})
	}
}

// loadSpec closes the enums, because a client generated from the first release refuses a value that it does not know.
func loadSpec(t *testing.T, dir, name string) *openapi3.T {
	t.Helper()
	spec, err := openapi3.NewLoader().LoadFromData([]byte(openapi.CloseEnums(read(t, filepath.Join(dir, name)))))
	require.NoError(t, err)
	return spec
}

// specBreaks compares a spec with its released copy. An allowance that is idle, or gives no reason, counts as a break.
func specBreaks(t *testing.T, name string, current *openapi3.T, allowed []allowance) (breaks []string) {
	t.Helper()
	before, now := forOasdiff(t, loadSpec(t, releasedSpecs, name)), forOasdiff(t, current)
	found := slices.DeleteFunc(changelog(t, before, now), func(c change) bool { return !c.breaksClients() || addsEventType(current, c) })
	if specs[name] {
		// We are the client there: today's spec must not ask of a server what the released one did not.
		for _, c := range changelog(t, now, before, "--unmatch-path", "^/callbacks/") {
			if c.forServers = true; c.Level >= warning {
				found = append(found, c)
			}
		}
	}

	allowed = slices.DeleteFunc(slices.Clone(allowed), func(a allowance) bool { return a.Spec != name })
	for _, c := range found {
		if !slices.ContainsFunc(allowed, func(a allowance) bool { return a.covers(c) }) {
			breaks = append(breaks, c.String())
		}
	}
	for _, a := range allowed {
		if a.Reason == "" || !slices.ContainsFunc(found, a.covers) {
			breaks = append(breaks, fmt.Sprintf("this allowance covers nothing, or gives no reason: %+v", a))
		}
	}
	return breaks
}

// addsEventType spots a new value of the one enum that was released as open. Ticket kinds and error codes are plain strings.
func addsEventType(current *openapi3.T, c change) bool {
	types := current.Components.Schemas["EventType"]
	return types != nil && c.ID == "response-property-enum-value-added" &&
		slices.ContainsFunc(types.Value.Enum, func(value any) bool { return strings.Contains(c.Text, fmt.Sprintf("`%s` enum value", value)) })
}

// forOasdiff writes a spec to a file. oasdiff has no rules for callbacks, so each webhook becomes a route that answers its payload.
func forOasdiff(t *testing.T, spec *openapi3.T) (file string) {
	t.Helper()
	for _, item := range spec.Paths.Map() {
		for _, op := range item.Operations() {
			for name, callback := range op.Callbacks {
				for _, hook := range callback.Value.Map() {
					payload := openapi3.NewResponse().WithDescription(name).WithContent(hook.Post.RequestBody.Value.Content)
					answers := openapi3.NewResponses(openapi3.WithStatus(200, &openapi3.ResponseRef{Value: payload}))
					spec.Paths.Set("/(webhook)/"+name, &openapi3.PathItem{Get: &openapi3.Operation{Responses: answers}})
				}
			}
		}
	}
	encoded, err := spec.MarshalJSON()
	require.NoError(t, err)
	file = filepath.Join(t.TempDir(), "spec.json")
	write(t, file, string(encoded))
	return file
}

func changelog(t *testing.T, from, to string, flags ...string) (changes []change) {
	t.Helper()
	printed := run(t, "", *oasdiff, append([]string{"changelog", "--format", "json", "--allow-external-refs=false", from, to}, flags...)...)
	require.NoError(t, json.Unmarshal(printed, &changes), "%s", printed)
	return changes
}
