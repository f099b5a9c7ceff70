package contract

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
)

// formats checks strings with the parsers that will read them, whose errors name the cause.
var formats = map[string]func(string) error{
	"amount":         errorOf(money.ParsePositive),
	"amount-or-zero": errorOf(money.ParseNumber),
	"fraction":       errorOf(money.ParseRate),
	"currency":       errorOf(money.ParseCurrency),
	"time-filter":    errorOf(list.ParseSpan),
	"ip-range":       errorOf(access.ParseRange),
	"uuid": func(text string) error {
		if len(text) != len(uuid.Nil.String()) || uuid.Validate(text) != nil {
			return errors.New("must be a UUID")
		}
		return nil
	},
	"date-time": func(text string) error {
		// Year 1 is Go's zero time, which stands for "none".
		if at, err := time.Parse(time.RFC3339, text); err != nil || at.Year() < 1970 || at.UTC().Year() > 9999 {
			return errors.New("must be a time with an offset, such as 2026-06-08T01:00:00+00:00")
		}
		return nil
	},
}

func errorOf[T any](parse func(string) (T, error)) func(string) error {
	return func(text string) error {
		_, err := parse(text)
		return err
	}
}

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
