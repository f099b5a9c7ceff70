package money

import (
	"fmt"

	"github.com/govalues/decimal"
)

const (
	rateScale = 4
	wholeRate = 10_000
)

// Rate is a fraction from 0 to 1, in basis points.
type Rate int64

// ParseRate reads a fraction such as "0.0300".
func ParseRate(text string) (Rate, error) {
	n, err := ParseNumber(text)
	if err != nil {
		return 0, err
	}
	points, exact := n.scaled(rateScale)
	if !exact {
		return 0, fmt.Errorf("must have at most %d decimal places", rateScale)
	}
	if points > wholeRate {
		return 0, errRateTooLarge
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
