package commandline

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func FuzzValues(f *testing.F) {
	for _, seed := range []string{"1 day 12 hours", "2w", "106752d", "2026-06-08T01:00:00.5Z", "08", "0x10"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if duration, err := parseDuration(text); err == nil && !strings.Contains(text, "-") {
			require.GreaterOrEqual(t, duration, time.Duration(0), "it has overflowed")
		}
		if n, err := parseInteger(text); err == nil {
			again, err := parseInteger(strconv.FormatInt(n, 10))
			require.NoError(t, err)
			require.Equal(t, n, again)
		}
	})
}
