package card

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func day(text string) time.Time {
	at, err := time.Parse(time.DateTime, text)
	if err != nil {
		panic(err)
	}
	return at
}

func TestCardIsDueThirtyDaysBeforeItsLastMonthEndsAndThenAtTheEnd(t *testing.T) {
	c := Card{Status: Active, CreatedAt: day("2026-01-15 00:00:00")}
	assert.Equal(t, c.CreatedAt, c.DueAt(), "its expiry has yet to be learned")
	c.LearnExpiry(12, 2028)
	assert.Equal(t, day("2028-12-02 00:00:00"), c.DueAt())
	assert.Equal(t, []bool{false, true}, []bool{c.Expiry.Near(c.DueAt().Add(-time.Second)), c.Expiry.Near(c.DueAt())})

	c.Expiry.Announced = true
	assert.Equal(t, day("2029-01-01 00:00:00"), c.DueAt())
	assert.Equal(t, []ClosedReason{"", ClosedExpired}, []ClosedReason{c.DueToClose(c.DueAt().Add(-time.Second)), c.DueToClose(c.DueAt())})

	c.OperatorFreeze = OperatorAlone
	assert.Zero(t, c.DueAt())
	assert.Empty(t, c.DueToClose(day("2030-01-01 00:00:00")), "a close would free the money that the operator froze")
}

func TestExpiryThatCannotBeRightIsIgnored(t *testing.T) {
	for _, said := range [][2]int{{12, 2025}, {6, 29}, {0, 2029}, {13, 2029}, {0, 0}} {
		c := Card{CreatedAt: day("2026-01-15 00:00:00")}
		c.LearnExpiry(said[0], said[1])
		assert.False(t, c.Expiry.Known(), said)
	}
}

func TestMonthlyMaxStartsAfreshEachUTCMonth(t *testing.T) {
	a := AutoTopUp{Rule: TopUpRule{MonthlyMax: 500}}
	require.EqualValues(t, 500, a.Room(day("2026-01-01 00:00:00")))
	a.Added = 200
	assert.EqualValues(t, 300, a.Room(day("2026-01-31 23:59:59").In(time.FixedZone("ahead", 3600))))
	assert.EqualValues(t, 500, a.Room(day("2026-02-01 00:00:00")))
}
