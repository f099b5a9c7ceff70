// Package correction holds the postings that an operator makes under a ticket.
package correction

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/risk"
	"github.com/cardstock/cardstock/core/ticket"
)

// Posted is a correction as it entered the ledger.
type Posted struct {
	ledger.Posting
	Group uuid.UUID
}

// Basis is what every correction rests on.
type Basis struct {
	Ticket      uuid.UUID
	Description string
	Risk        risk.Policy
}

func (basis Basis) post(b *books.Book, p ledger.Posting) (Posted, error) {
	switch t := b.Ticket(basis.Ticket); {
	case t == nil:
		return Posted{}, ticket.ErrNotFound
	case !t.Open():
		return Posted{}, ticket.ErrResolved
	}
	p.Memo = ledger.Memo{Reference: ledger.Reference{Type: ledger.AboutTicket, ID: basis.Ticket}, Description: basis.Description}
	pool := &b.Wallet(p.Amount.Currency).Pool
	fitted := pool.Fits()
	group, err := basis.Risk.PostPair(b, p)
	if err == nil && fitted && !pool.Fits() {
		err = fault.Invalid("amount", "would take the workspace's funds past 12 digits")
	}
	if p.To.Card != uuid.Nil {
		b.Enqueue(books.Job{Kind: books.CoverCard, ID: p.To.Card, Since: b.Now()})
	}
	return Posted{p, group}, err
}

// Adjust moves money between the pool and a card, or the wallet once the card is gone.
type Adjust struct {
	Basis
	Card   uuid.UUID
	Amount money.Number
	Remove bool
}

// Needs implements books.Command.
func (a Adjust) Needs() books.Needs { return books.Needs{Ticket: a.Ticket, Card: a.Card} }

// Decide implements books.Command.
func (a Adjust) Decide(b *books.Book) (Posted, error) {
	c, err := b.Card(a.Card)
	if err != nil {
		return Posted{}, err
	}
	if c.Status == card.Issuing {
		return Posted{}, card.ErrNotActive // If the issue failed, the money would be stranded.
	}
	amount, err := a.Amount.In(c.Currency())
	if err != nil {
		return Posted{}, fault.Invalid("amount", err.Error())
	}
	p := ledger.Posting{Reason: ledger.CardReconcileAdjustment, From: ledger.Pool, To: c.Account(), Amount: amount}
	if a.Remove {
		p.From, p.To = p.To, p.From
	}
	return a.post(b, p)
}
