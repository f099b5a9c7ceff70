package stripe

import (
	"context"
	"fmt"
	"slices"

	"github.com/google/uuid"
	sdk "github.com/stripe/stripe-go/v85"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/supplier"
)

const (
	allTime   = string(sdk.IssuingCardSpendingControlsSpendingLimitIntervalAllTime)
	maxRounds = 5

	// A card with more than maxHistory objects is too slow to add up, so its backstop is moved outOfTheWay.
	maxHistory  = 2000
	outOfTheWay = 1_000_000_000
)

// wanted is the limit: everything that the card was ever given, or given back. It only grows.
func wanted(c *sdk.IssuingCard) int64 {
	return part(c, metaFunded) + part(c, metaReturned) + part(c, metaAdjusted)
}

// short reports whether overlapping writes have left the limit below its parts.
func short(c *sdk.IssuingCard) bool {
	if c.SpendingControls == nil {
		return false
	}
	for _, limit := range c.SpendingControls.SpendingLimits {
		if string(limit.Interval) == allTime && limit.Amount < wanted(c) {
			return true
		}
	}
	return false
}

// exact reports whether the card has a limit, and it is the sum of its parts.
func exact(c *sdk.IssuingCard) bool {
	return c.SpendingControls != nil && slices.ContainsFunc(c.SpendingControls.SpendingLimits, func(limit *sdk.IssuingCardSpendingControlsSpendingLimit) bool {
		return string(limit.Interval) == allTime && limit.Amount == wanted(c)
	})
}

// raise returns the write that sets one part, and the limit to match.
func raise(c *sdk.IssuingCard, name string, to int64) *sdk.IssuingCardUpdateParams {
	return &sdk.IssuingCardUpdateParams{
		Metadata: map[string]string{name: digits(to)},
		SpendingControls: &sdk.IssuingCardUpdateSpendingControlsParams{
			SpendingLimits: []*sdk.IssuingCardUpdateSpendingControlsSpendingLimitParams{
				{Amount: new(wanted(c) - part(c, name) + to), Interval: new(allTime)},
			},
		},
	}
}

// history is a card's totals at Stripe, in minor units.
type history struct{ funded, debits, credits, released int64 }

// returned assumes the worst: that Stripe goes on counting what was refunded or never captured.
func (h history) returned() int64 { return h.credits + h.released }

// Cover implements supplier.Backstop.
func (s *Supplier) Cover(ctx context.Context, c card.Card) error {
	if c.SupplierID == "" || c.Gone() {
		return nil
	}
	return s.widen(ctx, c.SupplierID, metaAdjusted, func(h history) int64 { return c.Balance.Minor - (h.funded + h.credits - h.debits) })
}

// widen raises one part to what the history calls for. Stripe has no conditional
// write, so it looks again after each: whoever writes last sees any loss, and mends it.
func (s *Supplier) widen(ctx context.Context, cardID, name string, need func(history) int64) error {
	for range maxRounds {
		c, err := s.fetch(ctx, cardID)
		if err != nil || c.Status == sdk.IssuingCardStatusCanceled {
			return err
		}
		target, to := metaReturned, int64(outOfTheWay)
		if part(c, metaReturned) < outOfTheWay {
			h, whole, err := s.historyOf(ctx, c)
			if err != nil {
				return err
			}
			if whole {
				target, to = name, need(h)
			}
		}
		if to <= part(c, target) && !short(c) {
			return nil
		}
		params := raise(c, target, max(to, part(c, target)))
		params.SetIdempotencyKey("backstop_" + uuid.NewString()) // The same values may need writing again, which a replay would skip.
		if _, err := clean(s.api.V1IssuingCards.Update(ctx, cardID, params)); err != nil {
			return err
		}
	}
	return fmt.Errorf("%w: the limit of card %s keeps changing", supplier.ErrServer, cardID)
}

func (s *Supplier) historyOf(ctx context.Context, c *sdk.IssuingCard) (h history, whole bool, err error) {
	h.funded = part(c, metaFunded)
	left := maxHistory
	for t, err := range s.api.V1IssuingTransactions.List(ctx, &sdk.IssuingTransactionListParams{Card: &c.ID, ListParams: fullPages()}).All(ctx) {
		if left--; err != nil || left < 0 {
			_, err = clean(t, err)
			return h, false, err
		}
		h.credits, h.debits = h.credits+max(0, t.Amount), h.debits+max(0, -t.Amount)
	}
	for a, err := range s.api.V1IssuingAuthorizations.List(ctx, &sdk.IssuingAuthorizationListParams{Card: &c.ID, ListParams: fullPages()}).All(ctx) {
		if left--; err != nil || left < 0 {
			_, err = clean(a, err)
			return h, false, err
		}
		h.released += released(a)
	}
	return h, true, nil
}
