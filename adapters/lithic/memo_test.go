package lithic

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func FuzzParseMemo(f *testing.F) {
	for _, seed := range []string{"cardstock:7:019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91:ord_a:b", "cardstock:7::", "Travel"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, ours := parseMemo(text)
		if !ours {
			return
		}
		require.True(t, strings.HasPrefix(text, mark))
		again, ours := parseMemo(m.String())
		require.True(t, ours)
		require.Equal(t, m, again)
	})
}
