package console

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/openapi"
)

func TestEveryWriteOfTheOperatorAPIIsAnActionWithAllItsFields(t *testing.T) {
	spec, err := contract.Load(openapi.Admin)
	require.NoError(t, err)
	want, got := map[string][]string{}, map[string][]string{}
	for route, op := range spec {
		if op.Writes() {
			want[route] = slices.Sorted(maps.Keys(op.Fields()))
		}
	}
	for _, a := range actions {
		got[a.route] = slices.Sorted(strings.FieldsSeq(a.fields))
	}
	require.NotEmpty(t, want)
	assert.Equal(t, want, got)
}
