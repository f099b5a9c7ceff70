package spending

import (
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
)

// SetControls replaces a card's controls. The limits are in the card's currency.
type SetControls struct {
	Card                                       uuid.UUID
	PerTransaction, Daily, Monthly             *money.Number
	AllowedMCCs, BlockedMCCs, AllowedCountries []string
}

// Needs implements books.Command.
func (s SetControls) Needs() books.Needs { return books.Needs{Card: s.Card} }

// Decide implements books.Command.
func (s SetControls) Decide(b *books.Book) (card.Card, error) {
	c, err := b.Card(s.Card)
	switch {
	case err != nil:
		return card.Card{}, err
	case c.Status == card.Closed:
		return card.Card{}, card.ErrClosed
	case c.Status == card.Failed:
		return card.Card{}, card.ErrNotActive
	}
	var bad []fault.Field
	limit := func(field string, number *money.Number) *money.Amount {
		if number == nil {
			return nil
		}
		amount, err := number.In(c.Currency())
		if err != nil {
			bad = append(bad, fault.Field{Name: field, Reason: err.Error()})
		}
		return &amount
	}
	c.Controls = card.Controls{
		PerTransaction: limit("per_transaction_limit", s.PerTransaction),
		Daily:          limit("daily_limit", s.Daily),
		Monthly:        limit("monthly_limit", s.Monthly),
		AllowedMCCs:    codes(s.AllowedMCCs), BlockedMCCs: codes(s.BlockedMCCs), AllowedCountries: codes(s.AllowedCountries),
	}
	return *c, fault.InvalidFields(bad)
}

// codes keeps the first of each, in upper case.
func codes(given []string) (distinct []string) {
	for _, code := range list.Map(given, strings.ToUpper) {
		if !slices.Contains(distinct, code) {
			distinct = append(distinct, code)
		}
	}
	return distinct
}
