package seal_test

import (
	"encoding/base64"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/seal"
)

func ring(t *testing.T, letters ...string) *seal.Keyring {
	var keys []string
	for _, letter := range letters {
		keys = append(keys, base64.StdEncoding.EncodeToString([]byte(strings.Repeat(letter, 32))))
	}
	keyring, err := seal.NewKeyring(keys)
	require.NoError(t, err)
	return keyring
}

func TestKeysRotateAndValuesStayInTheirPlace(t *testing.T) {
	here := []byte("here")
	sealed := ring(t, "a").Seal([]byte("secret"), here)
	assert.NotContains(t, string(sealed), "secret")

	opened, err := ring(t, "b", "a").Open(sealed, here)
	require.NoError(t, err)
	assert.Equal(t, "secret", string(opened))
	_, err = ring(t, "b").Open(sealed, here)
	require.ErrorContains(t, err, "a key that is not configured")
	_, err = ring(t, "a").Open(sealed, []byte("elsewhere"))
	assert.Error(t, err)
}
