package contract

import (
	"encoding/json"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/cardstock/cardstock/core/fault"
)

const (
	maxFindings = 100
	// maxNameLength bounds the names in a free-form object, which OpenAPI 3.0 cannot express.
	maxNameLength = 500
)

// plainName has too few digits to be a card number, and is too short to be a token.
var plainName = regexp.MustCompile(`^[A-Za-z_ .-]{0,40}(?:\d[A-Za-z_ .-]{0,8}){0,4}$`)

// safeName repeats a name that the caller chose only if it cannot be a secret in the wrong place.
func safeName(name string) string {
	if name == "" || !plainName.MatchString(name) {
		return "(hidden name)"
	}
	return name
}

// findings is the fields at fault, each with the first reason found.
type findings []fault.Field

func (f *findings) add(path []string, reason string) {
	name := strings.Join(path, ".")
	if name == "" {
		name = "body"
	}
	if len(*f) < maxFindings && !slices.ContainsFunc(*f, func(field fault.Field) bool { return field.Name == name }) {
		*f = append(*f, fault.Field{Name: name, Reason: reason})
	}
}

func (f *findings) check(path []string, schema *openapi3.Schema, value any) {
	f.prepare(path, schema, value)
	if number, ok := value.(json.Number); ok && schema.Type.Is(openapi3.TypeInteger) {
		if _, err := number.Int64(); err != nil {
			return // A parameter's text can be anything, and kin-openapi panics on NaN.
		}
	}
	f.addSchemaErrors(path, schema.VisitJSON(value, openapi3.MultiErrors(), openapi3.VisitAsRequest(), openapi3.DisableSchemaErrorDetails()))
}

// prepare drops the nulls of optional fields, and finds what kin-openapi
// misses or does not place: our formats, unknown names, NUL, and integers that are not exact.
func (f *findings) prepare(path []string, schema *openapi3.Schema, value any) {
	switch value := value.(type) {
	case string:
		f.checkText(path, value)
		if parse := formats[schema.Format]; parse != nil {
			if err := parse(value); err != nil {
				f.add(path, spaceOr(schema, value, err.Error()))
			}
		}
	case json.Number:
		if !schema.Type.Is(openapi3.TypeInteger) {
			return
		}
		if _, err := strconv.ParseInt(string(value), 10, 64); errors.Is(err, strconv.ErrRange) {
			f.add(path, "is out of range")
		} else if err != nil {
			f.add(path, "must be a whole number")
		}
	case []any:
		for i, item := range value {
			if schema.Items != nil {
				f.prepare(append(path, strconv.Itoa(i)), schema.Items.Value, item)
			}
		}
	case map[string]any:
		if schema.Type.Is(openapi3.TypeObject) {
			f.prepareObject(path, schema, value)
		}
	}
}

func (f *findings) prepareObject(path []string, schema *openapi3.Schema, object map[string]any) {
	extra := schema.AdditionalProperties
	for _, name := range slices.Sorted(maps.Keys(object)) {
		switch known := schema.Properties[name]; {
		case known != nil && object[name] == nil:
			delete(object, name)
		case known != nil:
			f.prepare(append(path, name), known.Value, object[name])
		case extra.Schema != nil:
			place := append(slices.Clip(path), safeName(name))
			if utf8.RuneCountInString(name) > maxNameLength {
				f.add(place, "must have a name of at most 500 characters")
			}
			f.checkText(place, name)
			f.prepare(place, extra.Schema.Value, object[name])
		case extra.Has != nil && !*extra.Has:
			reason := "is not a known field"
			if meant := spelledLike(name, slices.Collect(maps.Keys(schema.Properties)), ""); meant != "" {
				reason += ": write " + meant
			}
			f.add(append(path, safeName(name)), reason)
		}
	}
}

func (f *findings) checkText(path []string, text string) {
	switch {
	case strings.ContainsRune(text, 0):
		f.add(path, "must not contain a NUL character")
	case !utf8.ValidString(text):
		f.add(path, "must be valid UTF-8")
	}
}

func (f *findings) addSchemaErrors(path []string, err error) {
	if many, ok := errors.AsType[openapi3.MultiError](err); ok {
		for _, each := range many {
			f.addSchemaErrors(path, each)
		}
		return
	}
	broken, ok := errors.AsType[*openapi3.SchemaError](err)
	switch {
	case err == nil:
	case !ok:
		f.add(path, "is not valid")
	case broken.SchemaField != "properties": // prepare has named each unknown field.
		for _, name := range broken.JSONPointer() {
			path = append(slices.Clip(path), safeName(name))
		}
		f.add(path, reasonFor(broken))
	}
}
