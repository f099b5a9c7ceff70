package blackbox

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// edge is a value that a schema forbids and, for a bound, the last one that it allows.
type edge struct {
	name     string
	past, at any
}

// slot is a parameter, or a field at some depth of a body.
type slot struct {
	path    []string
	inQuery bool
	schema  *openapi3.Schema
	parent  any // A valid value of the field that it is in, if any.
}

func (s *suite) checkBounds(op *operation) {
	var slots []slot
	for _, p := range op.query {
		slots = append(slots, slot{path: []string{p.Name}, inQuery: true, schema: p.Schema.Value})
	}
	if op.body != nil {
		slots = append(slots, fieldsOf(nil, op.body.Schema.Value)...)
	}
	for _, at := range slots {
		for _, e := range s.edgesOf(at) {
			s.run(op.String(), strings.Join(at.path, ".")+": "+e.name, func(c *check) { c.checkEdge(op.id, at, e) })
		}
	}
	if op.body != nil {
		for _, name := range op.body.Schema.Value.Required {
			s.run(op.String(), name+": missing", func(c *check) {
				r := c.example(op.id)
				delete(r.body, name)
				c.blamed(r, name)
			})
		}
	}
}

func fieldsOf(path []string, schema *openapi3.Schema) (slots []slot) {
	examples := object{}
	for _, name := range schema.Required {
		examples[name] = schema.Properties[name].Value.Example
	}
	for _, name := range slices.Sorted(maps.Keys(schema.Properties)) {
		field := slot{path: append(slices.Clone(path), name), schema: schema.Properties[name].Value, parent: examples}
		slots = append(append(slots, field), fieldsOf(field.path, field.schema)...)
	}
	return slots
}

func (s *suite) edgesOf(at slot) (edges []edge) {
	schema, add := at.schema, func(name string, past, at any) { edges = append(edges, edge{name, past, at}) }
	switch {
	case !schema.Type.Is(openapi3.TypeString):
		add("the wrong type", "text", nil)
	case !at.inQuery:
		add("the wrong type", 1, nil)
	}
	if len(schema.Enum) > 0 || schema.Pattern != "" || schema.Format != "" && schema.Type.Is(openapi3.TypeString) {
		add("the wrong form", "?!", nil)
	}
	if strings.HasPrefix(schema.Format, "amount") {
		add("a negative amount", "-1", nil)
		add("too many digits", "1000000000000", nil)
	}
	if schema.Min != nil {
		add("its minimum", int64(*schema.Min)-1, int64(*schema.Min))
	}
	if schema.Max != nil {
		add("its maximum", int64(*schema.Max)+1, int64(*schema.Max))
	}
	text := func(length uint64) string {
		var start string
		if strings.HasSuffix(at.path[len(at.path)-1], "url") && length > 1 {
			start = s.WebhookURL + "?"
		}
		return (start + strings.Repeat("x", int(length)))[:length]
	}
	if schema.MinLength > 0 && !at.inQuery {
		add("its least length", text(schema.MinLength-1), text(schema.MinLength))
	}
	if n := schema.MaxLength; n != nil {
		add("its greatest length", text(*n+1), text(*n))
	}
	if n := schema.MinItems; n > 0 {
		add("its fewest items", itemsOf(schema, n-1), itemsOf(schema, n))
	}
	if n := schema.MaxItems; n != nil {
		add("its most items", itemsOf(schema, *n+1), itemsOf(schema, *n))
	}
	if n := schema.MaxProps; n != nil {
		add("its most entries", entries(*n+1, 1), entries(*n, 1))
	}
	if each := schema.AdditionalProperties.Schema; each != nil && each.Value.MaxLength != nil {
		add("an entry's greatest length", entries(1, *each.Value.MaxLength+1), entries(1, *each.Value.MaxLength))
	}
	return edges
}

// itemsOf repeats the first of a few likely items that the schema allows.
func itemsOf(array *openapi3.Schema, n uint64) []any {
	item := array.Items.Value
	candidates := append(slices.Clone(item.Enum), item.Example, "5942", "US", "x")
	fits := slices.IndexFunc(candidates, func(v any) bool { return v != nil && item.VisitJSON(v) == nil })
	return append([]any{}, slices.Repeat([]any{candidates[max(fits, 0)]}, int(n))...)
}

func entries(n, length uint64) object {
	all := object{}
	for i := range n {
		all[fmt.Sprint("k", i)] = strings.Repeat("x", int(length))
	}
	return all
}

func (at slot) set(r *request, value any) {
	switch {
	case at.inQuery:
		r.query.Set(at.path[0], fmt.Sprint(value))
	case len(at.path) == 1:
		r.body[at.path[0]] = value
	default:
		inner, _ := at.parent.(object)
		inner = maps.Clone(inner)
		inner[at.path[1]] = value
		r.body[at.path[0]] = inner
	}
}

// checkEdge lets a value at its bound be refused for another reason, since a made-up one may mean nothing.
func (c *check) checkEdge(id string, at slot, e edge) {
	field := strings.Join(at.path, ".")
	r := c.example(id)
	at.set(&r, e.past)
	reason := c.blamed(r, field)
	if e.at == nil {
		return
	}
	r = c.valid(id)
	at.set(&r, e.at)
	if c.reasonFor(c.send(r), field) == reason {
		c.failf("%s refused %s at its bound: it %s", r.op, field, reason)
	}
}

func (c *check) blamed(r request, field string) (reason string) {
	a := c.send(r)
	if reason = c.reasonFor(a, field); reason == "" || a.status != http.StatusUnprocessableEntity {
		c.failf("wanted a 422 that names %s, but %s", field, c.describe(a))
	}
	return reason
}

func (c *check) reasonFor(a answer, field string) string {
	if failure := c.failureOf(a); failure.Details != nil && failure.Code == "api.validation_failed" {
		for _, detail := range *failure.Details {
			if detail.Field == field || strings.HasPrefix(detail.Field, field+".") {
				return detail.Reason
			}
		}
	}
	return ""
}
