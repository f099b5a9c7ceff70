package openapi_test

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/openapi"
)

// neverGrow are the only enums that an answer may publish as closed.
var neverGrow = []string{
	"Transaction.direction_label", // A ledger has two sides.
	"Cache-Control",               // A card's secrets must never be stored.
}

func TestResponseEnumsThatMayGrowAreOpen(t *testing.T) {
	t.Parallel()
	closed := map[string]bool{}
	for api, document := range published {
		for name, schema := range sentSchemas(load(t, document)) {
			if len(schema.Enum) > 0 {
				closed[name] = true
				assert.Contains(t, neverGrow, name, "%s: write it as x-extensible-enum, or generated clients will throw on a new value", api)
			}
		}
	}
	assert.ElementsMatch(t, neverGrow, slices.Collect(maps.Keys(closed)))
}

func TestOpenEnumsListTheirValues(t *testing.T) {
	t.Parallel()
	for api, document := range published {
		open, closed := 0, sentSchemas(load(t, openapi.CloseEnums(document)))
		for name, schema := range sentSchemas(load(t, document)) {
			values, isOpen := schema.Extensions["x-extensible-enum"].([]any)
			if !isOpen {
				continue
			}
			open++
			assert.Equal(t, values, closed[name].Enum, "%s: CloseEnums must close %s", api, name)
			for _, value := range values {
				assert.Contains(t, schema.Description, fmt.Sprintf("`%s`", value), "%s: %s", api, name)
			}
		}
		assert.Equal(t, strings.Count(document, "x-extensible-enum:"), open, "%s: an enum that only requests use stays closed", api)
	}
}

// sentSchemas returns, by name, every schema within a response, a response's header or a webhook's payload.
func sentSchemas(spec *openapi3.T) map[string]*openapi3.Schema {
	found := map[string]*openapi3.Schema{}
	var visit func(string, *openapi3.SchemaRef)
	visit = func(name string, schema *openapi3.SchemaRef) {
		if schema == nil {
			return
		}
		if schema.Ref != "" {
			name = path.Base(schema.Ref)
		}
		found[name] = schema.Value
		visit(name+"[]", schema.Value.Items)
		visit(name+".*", schema.Value.AdditionalProperties.Schema)
		for field, property := range schema.Value.Properties {
			visit(name+"."+field, property)
		}
	}
	for _, op := range operations(spec) {
		for status, response := range op.Responses.Map() {
			for name, header := range response.Value.Headers {
				visit(name, header.Value.Schema)
			}
			for _, content := range response.Value.Content {
				visit(op.OperationID+" "+status, content.Schema)
			}
		}
		for name, callback := range op.Callbacks {
			for _, hook := range callback.Value.Map() {
				visit(name, hook.Post.RequestBody.Value.Content.Get(jsonType).Schema)
			}
		}
	}
	return found
}
