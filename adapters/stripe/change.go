package stripe

import (
	"context"
	"errors"
	"fmt"

	"github.com/google/uuid"
	sdk "github.com/stripe/stripe-go/v85"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/supplier"
)

var statusAfter = map[order.Type]sdk.IssuingCardStatus{
	order.Freeze:    sdk.IssuingCardStatusInactive,
	order.Unfreeze:  sdk.IssuingCardStatusActive,
	order.CloseCard: sdk.IssuingCardStatusCanceled,
}

// findChange reads what became of a top-up, freeze, unfreeze or close from the card itself.
func (s *Supplier) findChange(ctx context.Context, call supplier.Call) (*sdk.IssuingCard, supplier.Result, error) {
	c, err := s.fetchOwned(ctx, owner{call.Workspace, call.Card.ID}, call.Card.SupplierID)
	switch {
	case errors.Is(err, card.ErrNotFound):
		return nil, supplier.CardNotFound, nil
	case err != nil:
		return nil, "", err
	}
	canceled := c.Status == sdk.IssuingCardStatusCanceled
	switch {
	case hasKey(c.Metadata[metaTopUps], call.Key), hasKey(c.Metadata[metaChanges], call.Key):
		return c, supplier.Applied, nil
	case hasKey(c.Metadata[metaVoided], call.Key):
		return c, supplier.Voided, nil
	case canceled && call.Type == order.CloseCard:
		return c, supplier.Applied, nil
	case canceled:
		return c, supplier.Refused, nil // Canceling is final.
	}
	return c, supplier.Unknown, nil
}

func (s *Supplier) lookUpChange(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	_, result, err := s.findChange(ctx, call)
	return just(result), err
}

func (s *Supplier) change(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	c, result, err := s.findChange(ctx, call)
	if err != nil || result != supplier.Unknown {
		return s.finish(ctx, call, c, result, err)
	}
	// The change and the note that it was made are one write, of absolute values.
	var params *sdk.IssuingCardUpdateParams
	switch status, known := statusAfter[call.Type]; {
	case call.Type == order.TopUpCard:
		// The limit follows in a write of its own. It can move between attempts, and a key must always come with the same values.
		params = &sdk.IssuingCardUpdateParams{Metadata: map[string]string{
			metaFunded: digits(part(c, metaFunded) + call.Amount.Minor), metaTopUps: withKey(c.Metadata[metaTopUps], call.Key),
		}}
	case known:
		params = &sdk.IssuingCardUpdateParams{
			Status: new(string(status)), Metadata: map[string]string{metaChanges: withKey(c.Metadata[metaChanges], call.Key)},
		}
	default:
		return supplier.Outcome{}, fmt.Errorf("no call for an order of type %q", call.Type)
	}
	var firstKey bool
	c, refused, err := confirmRefusal(func() (*sdk.IssuingCard, error) {
		return pastStoredFaults(call.Key, func(key *string) (*sdk.IssuingCard, error) {
			params.IdempotencyKey, firstKey = key, *key == call.Key
			return s.api.V1IssuingCards.Update(ctx, call.Card.SupplierID, params)
		})
	})
	if refused && firstKey { // Behind a later key lies a 500, whose outcome is unknown.
		return s.refuse(ctx, call, err), nil
	}
	return s.finish(ctx, call, c, supplier.Applied, err)
}

// finish brings the limit up to a top-up.
func (s *Supplier) finish(ctx context.Context, call supplier.Call, c *sdk.IssuingCard, result supplier.Result, err error) (supplier.Outcome, error) {
	if err == nil && result == supplier.Applied && call.Type == order.TopUpCard && !exact(c) && c.Status != sdk.IssuingCardStatusCanceled {
		params := raise(c, metaFunded, part(c, metaFunded))
		params.Metadata = nil // A late write must not put back an older total.
		params.SetIdempotencyKey("backstop_" + uuid.NewString())
		if c, err = clean(s.api.V1IssuingCards.Update(ctx, c.ID, params)); err == nil && short(c) {
			err = s.widen(ctx, c.ID, metaReturned, history.returned) // It crossed with a refund.
		}
	}
	if err != nil {
		return supplier.Outcome{}, err
	}
	return just(result), nil
}

func (s *Supplier) voidChange(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	c, result, err := s.findChange(ctx, call)
	if err != nil || result != supplier.Unknown {
		return s.finish(ctx, call, c, result, err)
	}
	_, err = clean(s.api.V1IssuingCards.Update(ctx, c.ID, &sdk.IssuingCardUpdateParams{
		Params: sdk.Params{IdempotencyKey: &call.Key}, Metadata: map[string]string{metaVoided: withKey(c.Metadata[metaVoided], call.Key)},
	}))
	if err != nil && !answerIn(err).keyTaken() {
		return supplier.Outcome{}, err
	}
	return s.lookUpChange(ctx, call)
}
