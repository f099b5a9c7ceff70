package contract

import (
	"encoding/json"

	"github.com/getkin/kin-openapi/openapi3"
)

// Body is a request's body as it was understood.
type Body struct {
	raw    []byte
	text   []byte // raw as plain JSON.
	value  any
	schema *openapi3.Schema
	tidied bool
}

// Canonical spells the body the same whatever its spacing, order of names, optional nulls, or spelling of values.
func (b Body) Canonical() []byte {
	if b.value == nil {
		return b.raw
	}
	canonical, err := json.Marshal(b.value)
	if err != nil {
		return b.raw
	}
	return canonical
}

// Tidied reports whether any value was respelled or left out.
func (b Body) Tidied() bool { return b.tidied }

// Untidied is Canonical with each value as it was sent. It parses again, so that only a tidied body pays.
func (b Body) Untidied() []byte {
	if b.tidied {
		b.value, _ = parseJSON(b.text) // It has been parsed once.
		new(findings).prepare(nil, b.schema, b.value)
	}
	return b.Canonical()
}
