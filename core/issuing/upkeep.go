package issuing

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/supplier"
)

// askAgainAfter is the wait when a supplier has not said when a card expires.
const askAgainAfter = time.Hour

// DueCards finds the cards that time has caught up with.
type DueCards interface {
	// DueCards returns some of those, in any workspace, whose DueAt has passed, and whose expiry is or is not known. The longest due come first.
	DueCards(ctx context.Context, expiryKnown bool) ([]card.Card, error)
}

// Upkeep does what the passing of time calls for: it learns, announces and acts on expiries, and ends the rests of automatic top-ups.
type Upkeep struct {
	Books      books.Store
	Due        DueCards
	Statements supplier.Statements
	Vault      supplier.Vault
}

// Run is the chore. What needs no answer from the supplier comes first. A supplier that fails is not asked again until the next run.
func (u Upkeep) Run(ctx context.Context) error {
	for _, expiryKnown := range []bool{true, false} {
		for more := true; more; {
			due, err := u.Due.DueCards(ctx, expiryKnown)
			for i := 0; i < len(due) && err == nil; i++ {
				var month, year int
				if !expiryKnown {
					month, year, err = u.askExpiry(ctx, due[i])
				}
				if errors.Is(err, supplier.ErrRejected) { // That is about this card alone.
					err = nil
				}
				err = errors.Join(err, u.tend(ctx, due[i], month, year))
			}
			if err != nil {
				return err
			}
			more = len(due) > 0
		}
	}
	return nil
}

func (u Upkeep) tend(ctx context.Context, found card.Card, month, year int) error {
	return u.Books.Update(ctx, found.Workspace, books.Needs{Card: found.ID}, func(b *books.Book) error {
		c, err := b.Card(found.ID)
		if err != nil {
			return err
		}
		if !c.Expiry.Known() {
			c.Expiry.AskAgainAt = b.Now().Add(askAgainAfter)
			c.LearnExpiry(month, year)
		}
		return catchUp(b, c)
	})
}

// askExpiry reads the card's secrets only if the supplier has no other way to say.
func (u Upkeep) askExpiry(ctx context.Context, c card.Card) (month, year int, err error) {
	view, err := u.Statements.Card(ctx, c.Workspace, c.SupplierID)
	switch {
	case errors.Is(err, card.ErrNotFound): // Reconciliation reports that.
		return 0, 0, nil
	case err != nil || view.ExpiryYear != 0:
		return view.ExpiryMonth, view.ExpiryYear, err
	}
	secrets, err := u.Vault.Secrets(ctx, c)
	if err != nil {
		return 0, 0, err
	}
	return secrets.ExpiryMonth, secrets.ExpiryYear, nil
}

func catchUp(b *books.Book, c *card.Card) error {
	if auto := &c.AutoTopUp; !auto.RestUntil.IsZero() && !b.Now().Before(auto.RestUntil) {
		if auto.RestUntil = (time.Time{}); auto.Obstacle == card.MonthlyMax {
			auto.Obstacle = ""
		}
	}
	if c.Expiry.Near(b.Now()) && !c.Expiry.Announced && !c.Gone() {
		c.Expiry.Announced = true
		b.Emit(event.CardExpiring, event.Subject{Card: c})
	}
	return CloseIfDue(b, c)
}

// MoveExpiry is for the sandbox. It gives a card another last month, and acts on that at once.
type MoveExpiry struct {
	Card        uuid.UUID
	Month, Year int
}

// Needs implements books.Command.
func (m MoveExpiry) Needs() books.Needs { return books.Needs{Card: m.Card} }

// Decide implements books.Command.
func (m MoveExpiry) Decide(b *books.Book) (card.Card, error) {
	c, err := b.Card(m.Card)
	switch {
	case err != nil:
		return card.Card{}, err
	case c.Status == card.Closed:
		return card.Card{}, card.ErrClosed
	case c.SupplierID == "":
		return card.Card{}, card.ErrNotActive
	}
	if c.Expiry.Month != m.Month || c.Expiry.Year != m.Year {
		c.Expiry = card.Expiry{Month: m.Month, Year: m.Year}
	}
	err = catchUp(b, c)
	return *c, err
}
