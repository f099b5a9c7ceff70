package money

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func FuzzParseRate(f *testing.F) {
	for _, seed := range []string{"0.0300", "2.5 %", "1", "100.01%", "1e-2"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		rate, err := ParseRate(text)
		if err != nil {
			return
		}
		require.True(t, rate >= 0 && rate <= wholeRate, rate)
		for _, spelled := range []string{rate.String(), rate.Percent()} {
			again, err := ParseRate(spelled)
			require.NoError(t, err)
			require.Equal(t, rate, again)
		}
	})
}
