package list_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/list"
)

var (
	elevenUTC = []string{
		"2026-06-08T11:00:00+00:00", "2026-06-08T11:00:00 00:00", "2026-06-08T11:00:00Z", "2026-06-08t11:00:00z",
		"2026-06-08T15:00:00+04:00", "2026-06-08 15:00:00 04:00", "2026-06-08T05:30:00-0530", "2026-06-08T11:00:00",
		"2026-06-08 11:00:00", "2026-06-08T11:00:00.999Z",
	}
	notTimes = []string{
		"", "08/06/2026", "2026-6-8", "2026-02-30", "2026-06-08T24:00:00", "2026-06-08T11:00", "2026-06-08T11:00:00+24:00",
		"1780880400", "2026-06-08\n", "2026-06-08Z",
	}
)

func TestParseSpan(t *testing.T) {
	day := time.Date(2026, 6, 8, 0, 0, 0, 0, time.UTC)
	for _, text := range elevenUTC {
		span, err := list.ParseSpan(text)
		require.NoError(t, err, text)
		assert.Equal(t, list.Span{Start: day.Add(11 * time.Hour), End: day.Add(11*time.Hour + time.Second)}, span, text)
	}
	span, err := list.ParseSpan("2026-06-08")
	require.NoError(t, err)
	assert.Equal(t, list.Span{Start: day, End: day.AddDate(0, 0, 1)}, span)
	for _, text := range notTimes {
		_, err := list.ParseSpan(text)
		assert.Error(t, err, text)
	}
}

// Whatever is accepted is one second or one day, agrees with the standard parser, and survives a lost +.
func FuzzParseSpan(f *testing.F) {
	for _, seed := range append(elevenUTC, notTimes...) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		span, err := list.ParseSpan(text)
		if err != nil {
			return
		}
		require.Contains(t, []time.Duration{time.Second, 24 * time.Hour}, span.End.Sub(span.Start))
		if exact, err := time.Parse(time.RFC3339, text); err == nil {
			require.Equal(t, exact.Unix(), span.Start.Unix())
		}
		unescaped, err := list.ParseSpan(strings.ReplaceAll(text, "+", " "))
		require.NoError(t, err)
		require.Equal(t, span, unescaped)
	})
}
