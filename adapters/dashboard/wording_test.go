package dashboard

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/team"
	"github.com/cardstock/cardstock/openapi"
)

func TestTheDashboardKeepsUpWithTheContracts(t *testing.T) {
	partners, err := contract.Load(openapi.CloseEnums(openapi.Partner))
	require.NoError(t, err)
	assert.Equal(t, partners["GET /events"].Choices("type"), list.Map(eventTypes(), func(o web.Option) string { return o.Value }))
	for _, a := range actions() {
		if a.route != "" {
			assert.NotNil(t, partners[a.route], a.route)
		}
		assert.NotEmpty(t, a.needs, a.path)
	}

	operators, err := contract.Load(openapi.CloseEnums(openapi.Admin))
	require.NoError(t, err)
	abilities := list.Retype[access.Ability](operators["POST /workspaces/{id}/tokens"].Fields()["abilities"].Choices)
	assert.ElementsMatch(t, abilities, team.Owner.Grantable())
	assert.ElementsMatch(t, abilities, slices.Collect(maps.Keys(abilityHints)))
}
