package risk

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/ticket"
)

// WatchCard is Watch for a change to a card's money. It also puts unmatched refunds
// under review, and opens and resolves the tickets that say what the card owes.
func (p Policy) WatchCard(b *books.Book, c *card.Card, change func() error) error {
	return p.Watch(b, c.Currency(), func() error {
		was := standingOf(c)
		err := change()
		if err == nil {
			p.assess(b, c, was)
		}
		return err
	})
}

// standing is the figures of a card that its tickets follow, in minor units.
type standing struct{ overdrawn, allowed, review int64 }

func standingOf(c *card.Card) standing {
	return standing{max(0, c.Pending.Minor-c.Balance.Minor), c.Refunds.Allowed, c.Refunds.Review}
}

func (p Policy) assess(b *books.Book, c *card.Card, was standing) {
	if standingOf(c) == was {
		return
	}
	p.limitRefunds(b, c, was)
	now := standingOf(c)
	if now.review != was.review {
		followReview(b, c, now.review > was.review)
	}
	switch limit := p.Overdraft.Floor(c.Currency()); {
	case now.overdrawn == 0:
		b.ResolveTickets(ticket.CardOverdrawn, c.ID, "The card is no longer overdrawn.")
	case now.overdrawn > max(was.overdrawn, limit.Minor) && b.OpenTicket(ticket.CardOverdrawn, c.ID) == nil:
		b.AddTicket(ticket.Ticket{
			Kind: ticket.CardOverdrawn, Card: c.ID,
			Summary: "The card is overdrawn by more than " + limit.WithCode() + ". The wallet reserves what it owes.",
		})
	}
}

// limitRefunds has a limit for the wallet too, since a partner can issue any number of cards.
func (p Policy) limitRefunds(b *books.Book, c *card.Card, was standing) {
	r, currency := &c.Refunds, c.Currency()
	overCard := r.Allowed - p.CardRefunds.Floor(currency).Minor
	overWallet := min(r.Allowed-was.allowed, b.Wallet(currency).AllowedRefunds-p.WalletRefunds.Floor(currency).Minor)
	over := max(0, overCard, overWallet)
	r.Allowed, r.Review = r.Allowed-over, r.Review+over
}

func followReview(b *books.Book, c *card.Card, grew bool) {
	if grew { // An operator who has looked into one refund must not free another by resolving its ticket.
		b.ResolveTickets(ticket.RefundReview, c.ID, "More has come under review. A new ticket holds all of it.")
	}
	t := b.OpenTicket(ticket.RefundReview, c.ID)
	if t == nil {
		t = b.AddTicket(ticket.Ticket{
			Kind: ticket.RefundReview, Card: c.ID,
			Summary: "The card was refunded more than it has paid. The excess cannot be used until it has been reviewed.",
		})
	}
	if t.Reserved = c.UnderReview(); t.Reserved.IsZero() {
		t.Resolve(ticket.SystemNote("The refund has been matched by a settlement, or taken back.", b.Now()))
	}
}

// Adopt applies the rules to a card that format 1 left overdrawn, or with unmatched refunds.
// It freezes nothing, so that an upgrade stops no programme before an operator has looked.
type Adopt struct {
	Card uuid.UUID
	Risk Policy
}

// Needs implements books.Command.
func (a Adopt) Needs() books.Needs { return books.Needs{Card: a.Card} }

// Decide implements books.Command.
func (a Adopt) Decide(b *books.Book) (card.Card, error) {
	c, err := b.Card(a.Card)
	if err != nil {
		return card.Card{}, err
	}
	// No card has these figures, so each rule looks afresh, and the wallet's limit is left for new refunds.
	a.Risk.assess(b, c, standing{overdrawn: -1, allowed: c.Refunds.Allowed, review: c.Refunds.Review})
	return *c, nil
}
