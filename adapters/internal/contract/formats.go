package contract

import (
	"errors"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
)

// formats checks strings with the parsers that will read them, whose errors name the cause.
var formats = map[string]func(string) error{
	"amount":         errorOf(money.ParsePositive),
	"amount-or-zero": errorOf(money.ParseNumber),
	"fraction":       errorOf(money.ParseRate),
	"currency":       errorOf(money.ParseCurrency),
	"time-filter":    errorOf(list.ParseSpan),
	"ip-range":       errorOf(access.ParseRange),
	"country":        errorOf(parseCountry),
	"uuid": func(text string) error {
		if len(text) != len(uuid.Nil.String()) || uuid.Validate(text) != nil {
			return errors.New("must be a UUID, such as 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17")
		}
		return nil
	},
	"date-time": func(text string) error {
		if _, err := list.ParseInstant(text); err != nil {
			return err
		}
		// Year 1 is Go's zero time, which stands for "none".
		if at, err := time.Parse(time.RFC3339, text); err != nil || at.Year() < 1970 || at.UTC().Year() > 9999 {
			return errors.New("must be a time with an offset, such as 2026-06-08T01:00:00+00:00")
		}
		return nil
	},
}

func errorOf[T any](parse func(string) (T, error)) func(string) error {
	return func(text string) error {
		_, err := parse(text)
		return err
	}
}
