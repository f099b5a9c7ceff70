package console

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/core/money"
)

func TestPercentKeepsEveryDigitThatCounts(t *testing.T) {
	for rate, want := range map[money.Rate]string{0: "0%", 1: "0.01%", 250: "2.5%", 300: "3%", 1005: "10.05%", 10_000: "100%"} {
		assert.Equal(t, want, percent(rate))
	}
}
