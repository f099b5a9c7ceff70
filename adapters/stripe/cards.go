package stripe

import (
	"context"
	"iter"

	sdk "github.com/stripe/stripe-go/v85"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
)

var statusOf = map[sdk.IssuingCardStatus]card.Status{
	sdk.IssuingCardStatusActive:   card.Active,
	sdk.IssuingCardStatusInactive: card.Frozen,
	sdk.IssuingCardStatusCanceled: card.Closed,
}

func fullPages() sdk.ListParams { return sdk.ListParams{Limit: new(int64(pageSize))} }

// fetch returns card.ErrNotFound only on Stripe's own word.
func (s *Supplier) fetch(ctx context.Context, id string, expand ...string) (*sdk.IssuingCard, error) {
	if id == "" {
		return nil, card.ErrNotFound
	}
	params := &sdk.IssuingCardRetrieveParams{}
	for _, field := range expand {
		params.AddExpand(field)
	}
	c, err := clean(s.api.V1IssuingCards.Retrieve(ctx, id, params))
	switch {
	case answerIn(err).missing():
		return nil, card.ErrNotFound
	case err == nil && c.ID != id:
		return nil, errUnreadable
	}
	return c, err
}

func (s *Supplier) fetchOwned(ctx context.Context, want owner, id string, expand ...string) (*sdk.IssuingCard, error) {
	c, err := s.fetch(ctx, id, expand...)
	if err != nil {
		return nil, err
	}
	if o, ours := ownerOf(c); !ours || o != want {
		return nil, card.ErrNotFound
	}
	return c, nil
}

func viewOf(c *sdk.IssuingCard, ws workspace.ID) (view supplier.CardView, inWorkspace bool) {
	o, ours := ownerOf(c)
	if !ours || o.workspace != ws {
		return supplier.CardView{}, false
	}
	return supplier.CardView{
		SupplierID: c.ID, Card: o.card, Status: statusOf[c.Status], NoBalance: true, ExpiryMonth: int(c.ExpMonth), ExpiryYear: int(c.ExpYear),
	}, true
}

// Cards implements supplier.Statements. Stripe cannot filter by workspace, so it reads the whole account.
func (s *Supplier) Cards(ctx context.Context, ws workspace.ID) iter.Seq2[supplier.CardView, error] {
	return func(yield func(supplier.CardView, error) bool) {
		for c, err := range s.api.V1IssuingCards.List(ctx, &sdk.IssuingCardListParams{ListParams: fullPages()}).All(ctx) {
			if _, err := clean(c, err); err != nil {
				yield(supplier.CardView{}, err)
				return
			}
			if view, ok := viewOf(c, ws); ok && !yield(view, nil) {
				return
			}
		}
	}
}

// Card implements supplier.Statements.
func (s *Supplier) Card(ctx context.Context, ws workspace.ID, supplierID string) (supplier.CardView, error) {
	c, err := s.fetch(ctx, supplierID)
	if err != nil {
		return supplier.CardView{}, err
	}
	if view, ok := viewOf(c, ws); ok {
		return view, nil
	}
	return supplier.CardView{}, card.ErrNotFound
}

// Secrets implements supplier.Vault.
func (s *Supplier) Secrets(ctx context.Context, ours card.Card) (card.Secrets, error) {
	c, err := s.fetchOwned(ctx, owner{ours.Workspace, ours.ID}, ours.SupplierID, "number", "cvc")
	if err != nil {
		return card.Secrets{}, err
	}
	if c.Number == "" || c.CVC == "" {
		return card.Secrets{}, errUnreadable
	}
	return card.Secrets{Number: c.Number, CVV: c.CVC, ExpiryMonth: int(c.ExpMonth), ExpiryYear: int(c.ExpYear)}, nil
}
