package contract

import (
	"fmt"
	"slices"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/cardstock/cardstock/core/list"
)

const longestLine = 200

// Field describes one value of a write, for a form to be made from.
type Field struct {
	Type        string // string, integer, boolean or array.
	Format      string
	Description string
	Required    bool     // It and every object around it are required.
	FreeText    bool     // It has no format, pattern or set of values.
	Long        bool     // It is free text that may run to several lines.
	Choices     []string // Its values, or its items'.
	InQuery     bool
}

// Fields returns the values of the body and the query string. One in an object is named as errors name it: fees.topup_fixed.
func (o *Operation) Fields() map[string]Field {
	fields := map[string]Field{}
	addFields(fields, "", o.body, true)
	for _, p := range o.parameters {
		if p.In == openapi3.ParameterInQuery {
			fields[p.Name] = Field{Type: p.Schema.Value.Type.Slice()[0], Description: p.Description, Required: p.Required, InQuery: true}
		}
	}
	return fields
}

func addFields(fields map[string]Field, prefix string, object *openapi3.Schema, required bool) {
	for name, property := range object.Properties {
		schema, required := property.Value, required && slices.Contains(object.Required, name)
		if schema.Type.Is(openapi3.TypeObject) {
			addFields(fields, prefix+name+".", schema, required)
			continue
		}
		fields[prefix+name] = Field{
			Type: schema.Type.Slice()[0], Format: schema.Format, Description: schema.Description, Required: required, Choices: choicesOf(schema),
			FreeText: isFreeText(schema),
			Long:     schema.MaxLength != nil && *schema.MaxLength > longestLine,
		}
	}
}

// Choices returns the values that a parameter may have.
func (o *Operation) Choices(parameter string) []string {
	for _, p := range o.parameters {
		if p.Name == parameter {
			return choicesOf(p.Schema.Value)
		}
	}
	return nil
}

func choicesOf(schema *openapi3.Schema) []string {
	if schema.Items != nil {
		schema = schema.Items.Value
	}
	return list.Map(schema.Enum, func(value any) string { return fmt.Sprint(value) })
}
