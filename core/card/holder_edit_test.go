package card

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func FuzzHolderFields(f *testing.F) {
	for _, seed := range []string{"holder@example.com", "+44 (0)20 7946 0000", "1990/1/31 00:00:00Z", "::ffff:203.0.113.7"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		birth := func(text string) (string, error) {
			return parseBirth(text, time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC))
		}
		for _, parse := range []func(string) (string, error){parseName, parseEmail, parsePhone, birth, parseIP} {
			clean, err := parse(text)
			if err != nil {
				continue
			}
			require.NotContains(t, clean, "\n")
			again, err := parse(clean)
			require.NoError(t, err)
			require.Equal(t, clean, again)
		}
	})
}
