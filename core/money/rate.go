package money

import (
	"errors"
	"fmt"
	"strings"

	"github.com/govalues/decimal"
)

const (
	rateScale = 4
	wholeRate = 10_000
	largeRate = wholeRate / 10
)

// Rate is a fraction from 0 to 1, in basis points.
type Rate int64

// ParseRate reads a fraction such as "0.0300", or a percentage such as "3%".
func ParseRate(text string) (Rate, error) {
	scale := rateScale
	if percent, ok := strings.CutSuffix(text, "%"); ok {
		text, scale = strings.TrimSpace(percent), rateScale-2
	}
	n, err := ParseNumber(text)
	switch {
	case errors.Is(err, errNotDecimal), errors.Is(err, errComma):
		return 0, errNotARate
	case err != nil:
		return 0, err
	}
	points, exact := n.scaled(scale)
	if !exact {
		return 0, fmt.Errorf("must have at most %d decimal places", scale)
	}
	if points > wholeRate {
		return 0, errNotARate
	}
	return Rate(points), nil
}

// Of returns the rate's share of an amount of zero or more, rounded half up.
func (r Rate) Of(a Amount) Amount {
	// Split, since the plain product can overflow.
	high, low := a.Minor/wholeRate, a.Minor%wholeRate
	return a.Currency.Minor(high*int64(r) + (low*int64(r)+wholeRate/2)/wholeRate)
}

func (r Rate) String() string { return decimal.MustNew(int64(r), rateScale).String() }

// Percent spells the rate for people: 0.0250 is "2.5%".
func (r Rate) Percent() string { return decimal.MustNew(int64(r), rateScale-2).Trim(0).String() + "%" }

// Large reports whether the rate, as a fee, may be a percentage that was written as a fraction.
func (r Rate) Large() bool { return r >= largeRate }
