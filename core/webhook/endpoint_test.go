package webhook_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/webhook"
)

func TestEachReplacedSecretSignsForExactlyADay(t *testing.T) {
	keys, err := seal.NewKeyring([]string{"AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA="})
	require.NoError(t, err)
	var endpoint webhook.Endpoint
	start := time.Now()
	rotate := func(after time.Duration) string {
		secret, err := endpoint.Rotate(keys, start.Add(after))
		require.NoError(t, err)
		return secret
	}
	first, second, third := rotate(0), rotate(time.Hour), rotate(2*time.Hour)
	for after, want := range map[time.Duration][]string{
		25*time.Hour - time.Second: {third, second, first}, 25 * time.Hour: {third, second}, 1000 * time.Hour: {third},
	} {
		secrets, err := endpoint.Secrets(keys, start.Add(after))
		require.NoError(t, err)
		assert.Equal(t, want, secrets)
	}
}
