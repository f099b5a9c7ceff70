package console

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/internal/web"
)

func TestTallyKeepsSettledDaysAndSaysWhenItRanOutOfTime(t *testing.T) {
	days := web.LastDays(5)[:3] // All over, however close to midnight it is.
	var asked []time.Time
	slowDay := days[0]
	counts := tally[string]{mayChange: func(state string) bool { return state == "open" }}
	counts.read = func(ctx context.Context, day time.Time) ([]string, error) {
		asked = append(asked, day)
		switch day {
		case slowDay:
			<-ctx.Done()
			return nil, ctx.Err()
		case days[1]:
			return []string{"open"}, nil
		}
		return []string{"done"}, nil
	}
	got, err := counts.over(t.Context(), days, time.Millisecond)
	require.NoError(t, err)
	assert.Equal(t, tallied[string]{days[1:], [][]string{{"open"}, {"done"}}, "Only 2 of 3 days could be added up in time. Reload to go on."}, got)

	asked, slowDay = nil, time.Time{}
	got, err = counts.over(t.Context(), days, time.Millisecond)
	require.NoError(t, err)
	assert.Equal(t, tallied[string]{days, [][]string{{"done"}, {"open"}, {"done"}}, ""}, got)
	assert.Equal(t, []time.Time{days[1], days[0]}, asked)
}
