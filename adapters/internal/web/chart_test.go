package web

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
)

func TestChartStacksBarsEitherSideOfZero(t *testing.T) {
	values := [][]int64{{1500_00, 500_00}, {-1000_00, 1}}
	c := NewChart("", LastDays(2), []Series{{"A", "a"}, {"B", "b"}}, money.USD, func(d, part int) int64 { return values[d][part] })

	assert.Equal(t, []gridLine{{"−1k", 150}, {"0", 100}, {"1k", 50}, {"2k", 0}}, c.Grid)
	spans := func(d int) [][2]int64 {
		return list.Map(c.Days[d].Bars, func(b bar) [2]int64 { return [2]int64{b.Y, b.Y + b.Height} })
	}
	assert.Equal(t, [][2]int64{{25, 100}, {0, 25}}, spans(0))
	assert.Equal(t, [][2]int64{{100, 150}, {99, 100}}, spans(1), "a cent still shows")
	assert.Equal(t, []string{"−1,000.00", "0.01"}, c.Days[1].Figures)
}

func TestAxisFiguresAreShortAndExact(t *testing.T) {
	for figure, want := range map[string]string{"0.50": "0.50", "200.00": "200", "1,500.00": "1.5k", "20,000,000": "20M", "999,000,000,000.00": "999B"} {
		assert.Equal(t, want, abridged(figure))
	}
}
