package contract

import (
	"fmt"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// reasonFor words an error from the schema alone, since kin-openapi's own messages can quote the value.
func reasonFor(broken *openapi3.SchemaError) string {
	schema := broken.Schema
	switch broken.SchemaField {
	case "required":
		return "is required"
	case "type", "nullable":
		return "must be " + kindOf(schema)
	case "enum":
		return "must be one of " + strings.Join(choicesOf(schema), ", ")
	case "minimum":
		return fmt.Sprintf("must be at least %.0f", *schema.Min)
	case "maximum":
		return fmt.Sprintf("must be at most %.0f", *schema.Max)
	case "minLength", "minItems":
		return "must not be empty"
	case "maxLength":
		return fmt.Sprintf("must have at most %d characters", *schema.MaxLength)
	case "maxItems":
		return fmt.Sprintf("must have at most %d items", *schema.MaxItems)
	case "maxProperties":
		return fmt.Sprintf("must have at most %d pairs", *schema.MaxProps)
	case "pattern":
		return "must match " + schema.Pattern
	}
	return "is not valid"
}

func kindOf(schema *openapi3.Schema) string {
	switch {
	case strings.HasPrefix(schema.Format, "amount"), schema.Format == "fraction":
		return `a decimal in a string, such as "100.50"`
	case schema.Type.Is(openapi3.TypeString):
		return "a string"
	case schema.Type.Is(openapi3.TypeInteger):
		return "a whole number"
	case schema.Type.Is(openapi3.TypeBoolean):
		return "true or false"
	case schema.Type.Is(openapi3.TypeArray):
		return "an array"
	}
	return "an object"
}
