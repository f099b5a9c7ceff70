package contract

import (
	"strings"
	"unicode"

	"github.com/getkin/kin-openapi/openapi3"
)

// isNothing reports whether a value is one of those that libraries send for no value. PHP and Lua cannot tell an empty list from an empty object.
func isNothing(value any) bool {
	switch value := value.(type) {
	case string:
		return isBlank(value)
	case []any:
		return len(value) == 0
	case map[string]any:
		return len(value) == 0
	}
	return value == nil
}

func isBlank(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsSpace(r) && !unicode.Is(unicode.Cf, r) })
}

func isBlankText(value any) bool {
	text, isText := value.(string)
	return isText && isBlank(text)
}

func isSpaces(value any) bool { return isBlankText(value) && value != "" }

// isDoubtfulBlank reports whether an optional field's blank may be a variable that was never set. To read
// it as no value could lift a limit, so only text, and an object of text, may be blank. A new field is thus safe unasked.
func isDoubtfulBlank(schema *openapi3.Schema, value any) bool {
	switch {
	case !isBlankText(value), isMoney(schema): // Money has its own words for it.
		return false
	case schema.Type.Is(openapi3.TypeObject):
		return holdsAmounts(schema)
	case isFreeText(schema):
		return value != "" && schema.Extensions["x-restricts"] == true
	}
	return true
}

func blankAdvice(schema *openapi3.Schema) string {
	const advice = "must not be blank: give a value, or leave the field out"
	switch {
	case schema.Type.Is(openapi3.TypeArray) && schema.MinItems == 0:
		return advice + ", or write [] for none"
	case schema.Type.Is(openapi3.TypeObject):
		return advice + ", or write {} for none"
	case isFreeText(schema):
		return advice + `, or write "" for none`
	}
	return advice
}

// leftOut reports whether a field is as good as absent.
func (t *tidier) leftOut(schema *openapi3.Schema, value any, required bool) bool {
	switch {
	case schema.Type.Is(openapi3.TypeObject):
		return t.objectLeftOut(schema, value, required)
	case !isBlankText(value) || isMoney(schema):
		return false
	case !isFreeText(schema):
		return true
	case value == "":
		return false // In a change it clears the field, and where the spec forbids it, that stands.
	}
	return required || schema.MinLength > 0 || t.change
}

// objectLeftOut finds the likes of an address whose every line is blank. In a change, spaces must not come to {}, which clears.
func (t *tidier) objectLeftOut(schema *openapi3.Schema, value any, required bool) bool {
	object, isObject := value.(map[string]any)
	if !isObject && !isNothing(value) {
		return false
	}
	if holdsAmounts(schema) {
		return required && isBlankText(value)
	}
	spaces := isSpaces(value)
	for name, field := range object {
		if !isNothing(field) || schema.Properties[name] == nil && len(schema.Required) == 0 {
			return false
		}
		spaces = spaces || isSpaces(field)
	}
	return len(schema.Required) > 0 || t.change && spaces
}

// isMoney counts a fee's rate too.
func isMoney(schema *openapi3.Schema) bool { return isAmount(schema) || schema.Format == "fraction" }

// holdsAmounts tells limits and fees from metadata and addresses.
func holdsAmounts(object *openapi3.Schema) bool {
	for _, property := range object.Properties {
		if isMoney(property.Value) {
			return true
		}
	}
	return false
}
