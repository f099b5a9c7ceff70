package main

import (
	"context"
	"iter"
	"maps"
	"sync"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
)

// paperSupplier keeps its cards in memory. A real one calls its provider, and
// must keep its promises across restarts and replicas.
type paperSupplier struct {
	mu       sync.Mutex
	outcomes map[string]supplier.Outcome
	cards    map[cardKey]supplier.CardView
}

type cardKey struct {
	workspace  workspace.ID
	supplierID string
}

func newPaperSupplier() *paperSupplier {
	return &paperSupplier{outcomes: map[string]supplier.Outcome{}, cards: map[cardKey]supplier.CardView{}}
}

func (p *paperSupplier) Send(_ context.Context, call supplier.Call) (supplier.Outcome, error) {
	return p.decideOnce(call.Key, func() supplier.Outcome { return p.apply(call) }), nil
}

// Void decides the key, so a Send that comes later is not applied.
func (p *paperSupplier) Void(_ context.Context, call supplier.Call) (supplier.Outcome, error) {
	return p.decideOnce(call.Key, func() supplier.Outcome { return supplier.Outcome{Result: supplier.Voided} }), nil
}

func (p *paperSupplier) LookUp(_ context.Context, call supplier.Call) (supplier.Outcome, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if outcome, decided := p.outcomes[call.Key]; decided {
		return outcome, nil
	}
	return supplier.Outcome{Result: supplier.Unknown}, nil
}

func (p *paperSupplier) decideOnce(key string, decide func() supplier.Outcome) supplier.Outcome {
	p.mu.Lock()
	defer p.mu.Unlock()
	if _, decided := p.outcomes[key]; !decided {
		p.outcomes[key] = decide()
	}
	return p.outcomes[key]
}

func (p *paperSupplier) apply(call supplier.Call) supplier.Outcome {
	key := cardKey{call.Workspace, call.Card.SupplierID}
	view, known := p.cards[key]
	switch {
	case call.Type == order.IssueCard:
		key.supplierID = "paper_" + call.Card.ID.String()
		view = supplier.CardView{SupplierID: key.supplierID, Card: call.Card.ID, Status: card.Active, Balance: call.Amount}
	case !known:
		return supplier.Outcome{Result: supplier.CardNotFound}
	case call.Type == order.TopUpCard:
		view.Balance = view.Balance.Add(call.Amount)
	case call.Type == order.Freeze:
		view.Status = card.Frozen
	case call.Type == order.Unfreeze:
		view.Status = card.Active
	case call.Type == order.CloseCard:
		view.Status, view.Balance = card.Closed, view.Balance.Currency.Zero()
	default:
		return supplier.Outcome{Result: supplier.Refused}
	}
	p.cards[key] = view
	return supplier.Outcome{Result: supplier.Applied, CardID: view.SupplierID, Last4: "0000"}
}

func (p *paperSupplier) Card(_ context.Context, ws workspace.ID, supplierID string) (supplier.CardView, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if view, known := p.cards[cardKey{ws, supplierID}]; known {
		return view, nil
	}
	return supplier.CardView{}, card.ErrNotFound
}

func (p *paperSupplier) Cards(_ context.Context, ws workspace.ID) iter.Seq2[supplier.CardView, error] {
	p.mu.Lock()
	defer p.mu.Unlock()
	cards := maps.Clone(p.cards)
	return func(yield func(supplier.CardView, error) bool) {
		for key, view := range cards {
			if key.workspace == ws && !yield(view, nil) {
				return
			}
		}
	}
}

func (p *paperSupplier) Secrets(_ context.Context, c card.Card) (card.Secrets, error) {
	return card.Secrets{Number: "000000000000" + c.Last4, CVV: "000", ExpiryMonth: 12, ExpiryYear: c.CreatedAt.Year() + 3}, nil
}
