//go:build breaking

package released

import (
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
)

// doctored is a released spec with changes planted in it.
type doctored struct{ *openapi3.T }

func (d doctored) schema(name string) *openapi3.Schema { return d.Components.Schemas[name].Value }

func (d doctored) addValue(s *openapi3.Schema, value string) { s.Enum = append(s.Enum, value) }

func (d doctored) addField(schema string) {
	d.schema(schema).WithProperty("planted", openapi3.NewStringSchema())
}

func (d doctored) requireField(schema string) {
	d.addField(schema)
	d.schema(schema).Required = append(d.schema(schema).Required, "planted")
}

func (d doctored) makeOptional(schema, field string) {
	d.schema(schema).Required = slices.DeleteFunc(d.schema(schema).Required, func(name string) bool { return name == field })
}

func (d doctored) removeField(schema, field string) {
	d.makeOptional(schema, field)
	delete(d.schema(schema).Properties, field)
}

func (d doctored) addRoute(path string) {
	d.Paths.Set(path, &openapi3.PathItem{Get: &openapi3.Operation{Responses: openapi3.NewResponses()}})
}

func TestPlantedChangesToTheSpecs(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		spec    string
		plant   func(doctored)
		allowed []allowance
		want    []string // Each is in some break. With none, nothing may break.
	}{
		"additions for partners": {spec: "openapi.yaml", plant: func(d doctored) {
			d.addValue(d.schema("EventType"), "invoice.planted")
			d.addValue(d.schema("InvoiceEvent").Properties["type"].Value, "invoice.planted")
			d.requireField("Card")
			d.addRoute("/planted")
		}},
		"breaks for partners": {spec: "openapi.yaml", plant: func(d doctored) {
			d.Paths.Delete("/ping")
			d.removeField("Card", "label")
			d.removeField("WalletEvent", "workspace_id")
			d.addValue(d.schema("CardStatus"), "planted")
			d.requireField("TopUpRequest")
		}, want: []string{
			"GET /ping: API path removed", "property `data/label`", "/(webhook)/walletEvent", "`planted` enum value", "new required request property",
		}},
		"additions for operators": {spec: "admin.yaml", plant: func(d doctored) {
			d.makeOptional("AdjustmentRequest", "card_uuid")
			d.Paths.Value("/workspaces/{id}/tokens/{uuid}").Delete.AddResponse(200, openapi3.NewResponse().WithDescription("Planted."))
			d.addValue(d.schema("ReasonCode"), "planted")
		}, allowed: []allowance{{"admin.yaml", "response-property-enum-value-added", "`planted` enum value", "It is a test."}}},
		"breaks for operators": {spec: "admin.yaml", plant: func(d doctored) {
			d.removeField("Token", "token")
			d.addValue(d.schema("ReasonCode"), "planted")
		}, allowed: []allowance{{"admin.yaml", "response-property-enum-value-added", "`other` enum value", "It is a test."}},
			want: []string{"property `data/token`", "`planted` enum value", "covers nothing"}},
		"additions for suppliers": {spec: "supplier.yaml", plant: func(d doctored) {
			d.addField("Operation")
			d.addRoute("/callbacks/planted")
		}},
		"breaks for suppliers": {spec: "supplier.yaml", plant: func(d doctored) {
			d.addRoute("/planted")
			d.addField("TopUpRequest") // The released schema is closed.
			d.requireField("CardEvent")
		}, want: []string{"GET /planted", "/topup: removed the request property `planted`", "/card-events: added the new required request property"}},
		"breaks for rails": {spec: "rail.yaml", plant: func(d doctored) { d.requireField("Quote") },
			want: []string{"/quotes: removed the required property `planted`"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			spec := loadSpec(t, releasedSpecs, c.spec)
			c.plant(doctored{spec})
			breaks := strings.Join(specBreaks(t, c.spec, spec, c.allowed), "\n")
			assert.Equal(t, c.want == nil, breaks == "", breaks)
			for _, want := range c.want {
				assert.Contains(t, breaks, want)
			}
		})
	}
}
