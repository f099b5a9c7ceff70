package money

import (
	"errors"
	"fmt"
	"strings"

	"github.com/govalues/decimal"
)

const (
	maxIntegerDigits = 12
	maxDecimals      = 6 // With the integer digits, this stays within an int64.
)

// Each of these continues the name of a field, and never repeats its value.
var (
	errNotDecimal  = errors.New(`must be digits with an optional decimal point, such as "100.50"`)
	errNegative    = errors.New("must not be negative")
	errNotPositive = errors.New("must be greater than zero")
	errComma       = errors.New(`must have no comma: write "1000.50"`)
	errTooLarge    = fmt.Errorf("must have at most %d digits before the decimal point", maxIntegerDigits)
	errTooPrecise  = errors.New("has more decimal places than any currency")
	errNotARate    = errors.New(`must be a fraction from 0 to 1 such as "0.03", or a percentage with its sign such as "3%"`)
)

// Number is an exact figure of zero or more whose currency is not yet known,
// such as the amount of a top-up before its card is loaded.
type Number struct{ value decimal.Decimal }

// ParseNumber reads plain decimal text. It takes no sign, exponent or
// separator, and never rounds.
func ParseNumber(text string) (Number, error) {
	whole, fraction, hasPoint := strings.Cut(text, ".")
	switch {
	case strings.HasPrefix(text, "-"):
		return Number{}, errNegative
	case strings.Contains(text, ","):
		return Number{}, errComma
	case !isDigits(whole), hasPoint && !isDigits(fraction):
		return Number{}, errNotDecimal
	case len(whole) > maxIntegerDigits:
		return Number{}, errTooLarge
	}
	fraction = strings.TrimRight(fraction, "0")
	if len(fraction) > maxDecimals {
		return Number{}, errTooPrecise
	}
	value, err := decimal.Parse(strings.TrimSuffix(whole+"."+fraction, "."))
	if err != nil {
		return Number{}, errNotDecimal
	}
	return Number{value}, nil
}

// ParsePositive is ParseNumber that also refuses zero.
func ParsePositive(text string) (Number, error) {
	n, err := ParseNumber(text)
	if errors.Is(err, errNegative) || err == nil && n.value.IsZero() {
		return Number{}, errNotPositive
	}
	return n, err
}

// In returns n as an amount, or an error if that would round it.
func (n Number) In(currency Currency) (Amount, error) {
	minor, exact := n.scaled(currency.scale())
	if !exact {
		return Amount{}, fmt.Errorf("must have at most %d decimal places in %s", currency.scale(), currency)
	}
	return currency.Minor(minor), nil
}

// Floor returns n as an amount, dropping the decimals that the currency lacks.
func (n Number) Floor(currency Currency) Amount {
	minor, _ := Number{n.value.Trunc(currency.scale())}.scaled(currency.scale())
	return currency.Minor(minor)
}

func (n Number) scaled(scale int) (units int64, exact bool) {
	if n.value.Scale() > scale {
		return 0, false
	}
	return int64(n.value.Coef()) * pow10(scale-n.value.Scale()), true
}

func (n Number) String() string { return n.value.String() }

// Parse reads an amount of zero or more.
func Parse(text string, currency Currency) (Amount, error) {
	n, err := ParseNumber(text)
	if err != nil {
		return Amount{}, err
	}
	return n.In(currency)
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// ParseSigned is Parse that also takes a leading minus.
func ParseSigned(text string, currency Currency) (Amount, error) {
	digits, negative := strings.CutPrefix(text, "-")
	amount, err := Parse(digits, currency)
	if negative {
		amount = amount.Neg()
	}
	return amount, err
}
