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
		"2026-06-08T11:00Z", "2026-06-08T11:00", "2026-06-08T13:00+02:00[Europe/Paris]", "2026-06-08T11:00Z[UTC]", // Java, and a browser's form.
		"2026-06-08 13:00:00+02", "2026-06-08 13:00:00 +0200", "2026-06-08 11:00:00 UTC", "2026-06-08 07:00:00.5 -0400 EDT", // PostgreSQL, Ruby and Go.
		"2026-06-08T11:00:00,5+00:00", "20260608T110000Z", "2026/06/08 11:00:00", "1780916400", "1780916400999", "1780916400.25",
		"Mon, 08 Jun 2026 11:00:00 GMT", "Mon, 8 Jun 2026 12:00:00 +0100", "Mon Jun 08 2026 13:00:00 GMT+0200 (Central European Summer Time)",
	}
	notTimes = []string{
		"", "08/06/2026", "2026-6-8", "2026-02-30", "2026-06-08T24:00:00", "2026-06-08T11", "2026-06-08T11:00:00+24:00",
		"178088040", "0", "2026", "2026-06-08 11:00:00 EST", "2026-06-08 11:00 PM", "Mon, 31 Jun 2026", "2026-06-08\n", "2026-06-08Z",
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

func TestAmbiguousTimeIsToldWhatToWrite(t *testing.T) {
	for text, advice := range map[string]string{"06/08/2026": "start with the year", "8.6.2026 11:00": "start with the year", "2026-06-08 11:00:00 IST": "as a number"} {
		_, err := list.ParseSpan(text)
		assert.ErrorContains(t, err, advice, text)
	}
	for text, hasOffset := range map[string]bool{"2026-06-08T13:00+02": true, "1780916400": true, "2026-06-08T11:00:00": false, "2026-06-08": false} {
		at, err := list.ParseInstant(text)
		if hasOffset {
			assert.Equal(t, time.Date(2026, 6, 8, 11, 0, 0, 0, time.UTC), at)
		}
		assert.Equal(t, hasOffset, err == nil, text)
	}
}

func TestDateAndHourAreNotReadAsUnixSeconds(t *testing.T) {
	for _, text := range []string{"2026060812", "2030123100"} {
		_, err := list.ParseSpan(text)
		assert.ErrorContains(t, err, "write a time such as", text)
		_, err = list.ParseInstant(text)
		assert.ErrorContains(t, err, "write a time such as", text)
	}
	// The first would be 1780-06-08 12:00, and the second 1926-06-08 12:00.
	for text, seconds := range map[string]int64{"1780060812": 1780060812, "1926060812": 1926060812, "2026139999": 2026139999, "2026060812000": 2026060812} {
		at, err := list.ParseInstant(text)
		require.NoError(t, err, text)
		assert.Equal(t, seconds, at.Unix())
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
