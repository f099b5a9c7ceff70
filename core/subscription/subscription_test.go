package subscription_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/core/subscription"
)

func TestPeriodsKeepTheStartDayThroughShortMonths(t *testing.T) {
	s := subscription.Subscription{StartedAt: time.Date(2027, 1, 31, 9, 30, 0, 0, time.UTC)}
	for period, want := range map[int]string{0: "2027-01-31", 1: "2027-02-28", 2: "2027-03-31", 3: "2027-04-30", 12: "2028-01-31", 13: "2028-02-29"} {
		assert.Equal(t, want+" 09:30:00", s.PeriodStart(period).Format(time.DateTime))
	}
}
