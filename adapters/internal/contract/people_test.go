package contract

import (
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi"
)

func TestNoMessageToPeopleIsARegularExpression(t *testing.T) {
	var patterns int
	var walk func(route string, schema *openapi3.Schema)
	walk = func(route string, schema *openapi3.Schema) {
		if schema.Pattern != "" {
			patterns++
			assert.NotEmpty(t, patternWords[schema.Pattern], "%s: add words for %s to patternWords", route, schema.Pattern)
		}
		for _, field := range schema.Properties {
			walk(route, field.Value)
		}
		if schema.Items != nil {
			walk(route, schema.Items.Value)
		}
	}
	for _, document := range []string{openapi.Partner, openapi.Admin} {
		operations, err := LoadForPeople(document)
		require.NoError(t, err)
		for route, op := range operations {
			if op.body != nil {
				walk(route, op.body)
			}
			for _, p := range op.parameters {
				walk(route, p.Schema.Value)
			}
		}
	}
	assert.Positive(t, patterns)
}

func TestCountriesAreThoseOfISO3166(t *testing.T) {
	var codes []string
	for first := 'A'; first <= 'Z'; first++ {
		for second := 'A'; second <= 'Z'; second++ {
			if code, err := parseCountry(string([]rune{first, second})); err == nil {
				codes = append(codes, code)
			}
		}
	}
	assert.Len(t, codes, 249+1, "those that are assigned, and Kosovo's XK, which card networks use")
	assert.Subset(t, codes, []string{"GB", "XK", "SS", "BQ", "TW", "AQ"})

	for text, want := range map[string]string{"gb": "GB", "GBR": "GB", "usa": "US", "276": "DE"} {
		code, err := parseCountry(text)
		require.NoError(t, err)
		assert.Equal(t, want, code)
	}
	for text, advice := range map[string]string{"UK": `write "GB"`, "uk": `write "GB"`, "EL": `write "GR"`, "ZZ": "such as", "EU": "such as", "150": "such as", "": "such as"} {
		_, err := parseCountry(text)
		assert.ErrorContains(t, err, advice, text)
	}
}
