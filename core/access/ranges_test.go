package access

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func FuzzParseRange(f *testing.F) {
	for _, seed := range []string{"203.0.113.7/24", "::ffff:10.0.0.1", "::ffff:0:0/95", "fe80::1%eth0"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		allowed, err := ParseRange(text)
		if err != nil {
			return
		}
		require.True(t, allowed.Contains(allowed.Addr()))
		again, err := ParseRange(allowed.String()) // That is how it is stored.
		require.NoError(t, err)
		require.Equal(t, allowed, again)
	})
}
