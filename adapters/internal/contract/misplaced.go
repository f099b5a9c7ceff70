package contract

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// compareWithBody refuses a field of the body that came in the URL, unless the body says the same. Some clients send both.
func (o *Operation) compareWithBody(ctx context.Context, name, key string, values []string, body any, found *findings) {
	field := sameSubject(name, slices.Sorted(maps.Keys(o.body.Properties)))
	if field == "" {
		return
	}
	fields, _ := body.(map[string]any)
	schema, inBody := o.body.Properties[field].Value, fields[field]
	if object, ok := inBody.(map[string]any); ok && key != "" {
		schema, inBody = memberOf(schema, object, key)
	}
	if field == workspaceField {
		if id, err := o.idFor(ctx, field, values[0], new(findings)); err == nil {
			values = append([]string{fmt.Sprint(id)}, values[1:]...)
		}
	}
	switch {
	case inBody == nil:
		found.add([]string{field}, "must be sent in the JSON body, not in the URL")
	case !saysTheSame(schema, inBody, values):
		found.add([]string{field}, "has another value in the URL: send it in the JSON body alone")
	}
}

func memberOf(schema *openapi3.Schema, object map[string]any, key string) (*openapi3.Schema, any) {
	if known := spelledLike(key, slices.Collect(maps.Keys(schema.Properties)), ""); known != "" {
		return schema.Properties[known].Value, object[known]
	}
	return openapi3.NewStringSchema(), object[key]
}

func saysTheSame(schema *openapi3.Schema, inBody any, values []string) bool {
	items, isList := inBody.([]any)
	if isList && schema.Items != nil {
		schema, values = schema.Items.Value, strings.Split(strings.Join(values, ","), ",")
	} else {
		items = []any{inBody}
	}
	// A list may come an item at a time, as ids[0] and ids[1].
	return !slices.ContainsFunc(values, func(text string) bool {
		return !slices.ContainsFunc(items, func(item any) bool { return sameValue(schema, fmt.Sprint(item), fmt.Sprint(tidyScalar(schema, text))) })
	})
}

func sameValue(schema *openapi3.Schema, a, b string) bool {
	if isMoney(schema) && numberForm.MatchString(a) && numberForm.MatchString(b) {
		x, _ := new(big.Rat).SetString(a) // Each has the form of a number.
		y, _ := new(big.Rat).SetString(b)
		return x.Cmp(y) == 0
	}
	return a == b || !isFreeText(schema) && strings.EqualFold(a, b)
}
