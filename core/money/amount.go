package money

import (
	"fmt"

	"github.com/govalues/decimal"
)

// Amount is a signed number of minor units. Arithmetic panics on mixed
// currencies, which only a bug can cause; the write path contains the panic.
type Amount struct {
	Minor    int64
	Currency Currency
}

// Add returns a + b.
func (a Amount) Add(b Amount) Amount { return a.Currency.Minor(a.Minor + a.like(b)) }

// Sub returns a − b.
func (a Amount) Sub(b Amount) Amount { return a.Currency.Minor(a.Minor - a.like(b)) }

// Neg returns −a.
func (a Amount) Neg() Amount { return a.Currency.Minor(-a.Minor) }

// Less reports whether a < b.
func (a Amount) Less(b Amount) bool { return a.Minor < a.like(b) }

// IsZero reports whether a is zero.
func (a Amount) IsZero() bool { return a.Minor == 0 }

// IsNegative reports whether a is below zero.
func (a Amount) IsNegative() bool { return a.Minor < 0 }

// Fits reports whether a has at most 12 integer digits, the most that the API can spell.
func (a Amount) Fits() bool {
	limit := pow10(maxIntegerDigits + a.Currency.scale())
	return -limit < a.Minor && a.Minor < limit
}

// String spells a at its currency's scale, with no code: "100.00".
func (a Amount) String() string { return decimal.MustNew(a.Minor, a.Currency.scale()).String() }

// WithCode spells a for people: "100.00 USD".
func (a Amount) WithCode() string { return a.String() + " " + string(a.Currency) }

func (a Amount) like(b Amount) int64 {
	if a.Currency != b.Currency {
		panic(fmt.Sprintf("money: %s mixed with %s", a.Currency, b.Currency))
	}
	return b.Minor
}

func pow10(n int) int64 {
	power := int64(1)
	for range n {
		power *= 10
	}
	return power
}
