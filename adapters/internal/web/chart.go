package web

import (
	"fmt"
	"strings"
	"time"

	"github.com/cardstock/cardstock/core/money"
)

const (
	plotHeight = 150 // Pixels. Widths are percentages, so that a chart fits any screen with its text unscaled.
	gridLines  = 4
	dateLabels = 4
)

// Chart is stacked bars by day, and a table of the same figures.
type Chart struct {
	Title, Note string
	Series      []Series
	Days        []chartDay
	Grid        []gridLine
}

// Series is one layer of the bars, and the class that colors it.
type Series struct{ Name, Class string }

type chartDay struct {
	Date, Label      string // Label is empty on most days.
	X, Width, Middle string
	Bars             []bar
	Figures          []string
}

type bar struct {
	Class, Title string
	Y, Height    int64
}

type gridLine struct {
	Label string
	Y     int64
}

// LastDays returns the start of each of the last n UTC days, today last.
func LastDays(n int) []time.Time {
	days, today := make([]time.Time, n), time.Now().UTC().Truncate(24*time.Hour)
	for i := range days {
		days[i] = today.AddDate(0, 0, i+1-n)
	}
	return days
}

// NewChart draws value(day, series). Values are minor units of the currency or, if that is empty, a count.
func NewChart(title string, days []time.Time, parts []Series, currency money.Currency, value func(day, part int) int64) Chart {
	figure := func(n int64) string {
		if currency == "" {
			return Grouped(fmt.Sprint(n))
		}
		return Grouped(currency.Minor(n).String())
	}
	var low, high int64
	for d := range days {
		var down, up int64
		for p := range parts {
			down, up = down+min(0, value(d, p)), up+max(0, value(d, p))
		}
		low, high = min(low, down), max(high, up)
	}
	c := Chart{Title: title, Series: parts}
	step := roundUp((high - low + gridLines - 1) / gridLines)
	bottom, top := -((step - 1 - low) / step * step), (high+step-1)/step*step
	y := func(n int64) int64 { return (top - n) * plotHeight / max(1, top-bottom) }
	for n := bottom; n <= top && low != high; n += step {
		c.Grid = append(c.Grid, gridLine{abridged(figure(n)), y(n)})
	}

	across := func(tenths int) string { // Of a day's width.
		hundredths := tenths * 1000 / len(days)
		return fmt.Sprintf("%d.%02d%%", hundredths/100, hundredths%100)
	}
	for d, start := range days {
		shown := chartDay{Date: start.Format(time.DateOnly), X: across(10*d + 2), Width: across(6), Middle: across(10*d + 5)}
		if (len(days)-1-d)%(len(days)/dateLabels+1) == 0 {
			shown.Label = start.Format("2 Jan")
		}
		var down, up int64
		for p, part := range parts {
			n, from := value(d, p), up
			if n < 0 {
				from = down + n
			}
			down, up = down+min(0, n), up+max(0, n)
			shown.Figures = append(shown.Figures, figure(n))
			if to := from + max(n, -n); n != 0 {
				height := max(1, y(from)-y(to))
				shown.Bars = append(shown.Bars, bar{part.Class, shown.Date + ", " + part.Name + ": " + figure(n), y(from) - height, height})
			}
		}
		c.Days = append(c.Days, shown)
	}
	return c
}

// roundUp returns the least of 1, 2, 5, 10, 20 and so on that is at least n.
func roundUp(n int64) int64 {
	for power := int64(1); ; power *= 10 {
		for _, digit := range []int64{1, 2, 5} {
			if digit*power >= n {
				return digit * power
			}
		}
	}
}

// abridged shortens a round figure for an axis: 1,500,000.00 is 1.5M.
func abridged(figure string) string {
	whole, fraction, _ := strings.Cut(figure, ".")
	if strings.Trim(fraction, "0") != "" {
		return figure
	}
	groups := strings.Split(whole, ",")
	if suffixes := "kMBT"; len(groups) > 1 && len(groups)-2 < len(suffixes) {
		decimals := strings.TrimRight("."+strings.Join(groups[1:], ""), "0")
		return groups[0] + strings.TrimSuffix(decimals, ".") + suffixes[len(groups)-2:][:1]
	}
	return whole
}
