package card

import (
	"context"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

// Filter selects cards. A zero field selects all.
type Filter struct {
	Status                     Status // As it is shown.
	Last4, ExternalID          string
	Holder                     *uuid.UUID
	Product                    ProductID
	MetadataKey, MetadataValue string // A key alone selects the cards that have it.
	Text                       string // Part of the label or the name, in any case.
	Window                     list.Window
}

// Finder searches committed cards.
type Finder interface {
	// FindCards returns a page, newest first.
	FindCards(ctx context.Context, ws workspace.ID, filter Filter, page list.Request) (list.Page[Card], error)
}
