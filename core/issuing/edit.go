package issuing

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/fault"
)

// Edit changes what a partner has said about a card. A nil field stays as it is.
type Edit struct {
	Card              uuid.UUID
	Label, ExternalID *string
	Metadata          *map[string]string
	AutoTopUp         *card.TopUpRuleRequest
}

// Needs implements books.Command.
func (e Edit) Needs() books.Needs {
	needs := books.Needs{Card: e.Card}
	if e.ExternalID != nil {
		needs.ExternalID = *e.ExternalID
	}
	return needs
}

// Decide implements books.Command.
func (e Edit) Decide(b *books.Book) (card.Card, error) {
	c, err := b.Card(e.Card)
	if err == nil {
		err = c.CanEdit()
	}
	if err != nil {
		return card.Card{}, err
	}
	if e.Label != nil {
		c.Profile.Label = *e.Label
	}
	if e.Metadata != nil {
		c.Profile.Metadata = *e.Metadata
	}
	if e.ExternalID != nil {
		c.Profile.ExternalID = *e.ExternalID
	}
	if e.AutoTopUp != nil {
		product, ok := b.Product(c.Product)
		if !ok {
			return card.Card{}, card.ErrProductNotFound
		}
		if err := fault.InvalidFields(c.SetTopUpRule(*e.AutoTopUp, product)); err != nil {
			return card.Card{}, err
		}
	}
	b.Emit(event.CardUpdated, event.Subject{Card: c})
	return *c, b.CheckExternalID(c)
}
