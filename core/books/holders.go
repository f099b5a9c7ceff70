package books

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/card"
)

// Holder returns a loaded holder, or card.ErrHolderNotFound.
func (b *Book) Holder(id uuid.UUID) (*card.Holder, error) {
	if h := b.holders.get(id); h != nil && !h.Erased {
		return h, nil
	}
	return nil, card.ErrHolderNotFound
}

// AddHolder records a holder, and gives it its id, workspace and time.
func (b *Book) AddHolder(h card.Holder) *card.Holder {
	h.ID, h.Workspace, h.CreatedAt = NewID(), b.workspace(), b.now
	return b.holders.put(h)
}

// HasOpenCards reports whether a holder has a card that is not gone, one that this commit adds included.
func (b *Book) HasOpenCards(h *card.Holder) bool {
	return h.HasOpenCards || b.cards.first(func(c *card.Card) bool { return c.Holder.ID == h.ID && !c.Gone() }) != nil
}
