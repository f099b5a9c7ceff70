// Package money holds exact amounts, in whole minor units of a currency.
package money

import (
	"errors"
	"strings"

	iso "github.com/govalues/money"
)

// Currency is an upper-case ISO 4217 code.
type Currency string

var errCurrency = errors.New("must be an ISO 4217 currency code, such as USD")

// ParseCurrency reads a code in any case.
func ParseCurrency(text string) (Currency, error) {
	code := strings.ToUpper(text)
	known, err := iso.ParseCurr(code)
	// The library also takes numeric codes, and the two codes that name no currency.
	if err != nil || len(text) != 3 || known.Code() != code || known == iso.XXX || known == iso.XTS {
		return "", errCurrency
	}
	return Currency(code), nil
}

// scale is the number of decimal places: 2 for USD, 0 for JPY.
func (c Currency) scale() int {
	known, _ := iso.ParseCurr(string(c))
	return known.Scale()
}

// Zero returns no money in this currency.
func (c Currency) Zero() Amount { return Amount{Currency: c} }

// Minor returns an amount of minor units, such as cents.
func (c Currency) Minor(units int64) Amount { return Amount{Minor: units, Currency: c} }
