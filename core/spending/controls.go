package spending

import (
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
)

// SetControls replaces a card's controls. The limits are in the card's currency.
type SetControls struct {
	Card                                       uuid.UUID
	PerTransaction, Daily, Monthly             *money.Number
	AllowedMCCs, BlockedMCCs, AllowedCountries []string

	Total               *money.Number
	MaxPurchases        int
	LockToFirstMerchant bool
	ValidUntil          time.Time
}

// Needs implements books.Command.
func (s SetControls) Needs() books.Needs { return books.Needs{Card: s.Card} }

// Decide implements books.Command.
func (s SetControls) Decide(b *books.Book) (card.Card, error) {
	c, err := b.Card(s.Card)
	if err == nil {
		err = c.CanEdit()
	}
	if err != nil {
		return card.Card{}, err
	}
	bad := c.SetControls(card.ControlsRequest{
		PerTransaction: s.PerTransaction, Daily: s.Daily, Monthly: s.Monthly, Total: s.Total,
		AllowedMCCs: s.AllowedMCCs, BlockedMCCs: s.BlockedMCCs, AllowedCountries: s.AllowedCountries,
		MaxPurchases: s.MaxPurchases, LockToFirstMerchant: s.LockToFirstMerchant, ValidUntil: s.ValidUntil,
	}, "", b.Now())
	return *c, fault.InvalidFields(bad)
}
