// Package wire converts between the core's types and those that the partner
// and operator APIs share.
package wire

import (
	"strings"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/openapi/partner"
)

// The default page sizes.
const (
	ShortPage = 25
	LongPage  = 50
)

// Value returns what an optional field holds, or the zero value.
func Value[T any](optional *T) (value T) {
	if optional != nil {
		value = *optional
	}
	return value
}

// OrNull returns nil for the zero value.
func OrNull[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

// PageOf reads the paging parameters.
func PageOf(page, perPage *int, defaultSize int) list.Request {
	request := list.Request{Page: max(1, Value(page)), PerPage: defaultSize}
	if perPage != nil {
		request.PerPage = *perPage
	}
	return request
}

// SpanOf reads a time parameter.
func SpanOf(name, text string) (list.Span, error) {
	span, err := list.ParseSpan(text)
	return span, blame(name, err)
}

// WindowOf reads from and to. Both include all of the second or day that they name.
func WindowOf(from, to *string) (window list.Window, err error) {
	if from != nil {
		span, err := SpanOf("from", *from)
		if err != nil {
			return window, err
		}
		window.Start = &span.Start
	}
	if to != nil {
		span, err := SpanOf("to", *to)
		if err != nil {
			return window, err
		}
		window.End = &span.End
	}
	if from != nil && to != nil && !window.Start.Before(*window.End) {
		return window, fault.Invalid("from", "must not be later than to")
	}
	return window, nil
}

// NumberOf reads an amount whose currency is not yet known.
func NumberOf(name, text string) (money.Number, error) {
	number, err := money.ParseNumber(text)
	return number, blame(name, err)
}

// CurrencyOf reads a currency code.
func CurrencyOf(name, text string) (money.Currency, error) {
	currency, err := money.ParseCurrency(text)
	return currency, blame(name, err)
}

// AmountOf reads the fields amount and currency.
func AmountOf(amountText, currencyText string) (money.Amount, error) {
	currency, err := CurrencyOf("currency", currencyText)
	if err != nil {
		return money.Amount{}, err
	}
	return AmountIn("amount", amountText, currency)
}

// AmountIn reads an amount whose currency is known.
func AmountIn(name, text string, currency money.Currency) (money.Amount, error) {
	amount, err := money.Parse(text, currency)
	return amount, blame(name, err)
}

// MerchantOf reads an optional merchant.
func MerchantOf(optional *partner.MerchantInput) purchase.Merchant {
	in := Value(optional)
	return purchase.Merchant{Name: Value(in.Name), MCC: Value(in.MCC), Country: strings.ToUpper(Value(in.Country)), ID: Value(in.ID)}
}

// AddressOf reads an optional address.
func AddressOf(in *partner.AddressInput) *card.Address {
	if in == nil {
		return nil
	}
	return &card.Address{
		Line1: in.Line1, Line2: Value(in.Line2), City: in.City, State: Value(in.State),
		PostalCode: Value(in.PostalCode), Country: strings.ToUpper(in.Country),
	}
}

func blame(name string, err error) error {
	if err == nil {
		return nil
	}
	return fault.Invalid(name, err.Error())
}
