package stripe

import (
	"context"
	"errors"
	"slices"
	"strings"

	sdk "github.com/stripe/stripe-go/v85"

	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/supplier"
)

// currencies are those that Stripe issues cards in. It counts each in ISO 4217's minor units, as we do.
var currencies = []money.Currency{"USD", "EUR", "GBP"}

// findIssue reads what became of an issue from Stripe's objects, which outlast its idempotency keys.
func (s *Supplier) findIssue(ctx context.Context, call supplier.Call) (outcome supplier.Outcome, oldest *sdk.IssuingCardholder, err error) {
	holders, err := s.holdersOf(ctx, call.Card)
	if err != nil {
		return supplier.Outcome{}, nil, err
	}
	outcome = just(supplier.Unknown)
	for _, holder := range holders {
		page := s.api.V1IssuingCards.List(ctx, &sdk.IssuingCardListParams{Cardholder: &holder.ID, ListParams: fullPages()})
		cards, err := clean(page.Data(), page.Err())
		if err != nil {
			return supplier.Outcome{}, nil, err
		}
		for _, c := range slices.Backward(cards) {
			if c.Metadata[metaOrder] == call.Key {
				return issued(c), holder, nil
			}
		}
		if oldest = holder; holder.Metadata[metaVoided] == call.Key {
			outcome = just(supplier.Voided)
		}
	}
	return outcome, oldest, nil
}

func issued(c *sdk.IssuingCard) supplier.Outcome {
	return supplier.Outcome{Result: supplier.Applied, CardID: c.ID, Last4: c.Last4, ExpiryMonth: int(c.ExpMonth), ExpiryYear: int(c.ExpYear)}
}

func (s *Supplier) lookUpIssue(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	outcome, _, err := s.findIssue(ctx, call)
	return outcome, err
}

// prepareIssue returns the cardholder of an issue that is still open, or else its outcome.
func (s *Supplier) prepareIssue(ctx context.Context, call supplier.Call) (*sdk.IssuingCardholder, supplier.Outcome, error) {
	if !slices.Contains(currencies, call.Amount.Currency) {
		return nil, s.refuse(ctx, call, errors.New("it issues only in USD, EUR and GBP")), nil
	}
	outcome, holder, err := s.findIssue(ctx, call)
	if err != nil || outcome.Result != supplier.Unknown {
		return nil, outcome, err
	}
	if holder == nil {
		holder, err = s.createHolder(ctx, call)
	}
	switch {
	case errors.Is(err, errUnfit):
		return nil, s.refuse(ctx, call, err), nil
	case err != nil:
		return nil, supplier.Outcome{}, err
	}
	return holder, outcome, nil
}

// refuse logs the reason, which an outcome has no room for.
func (s *Supplier) refuse(ctx context.Context, call supplier.Call, why error) supplier.Outcome {
	s.cfg.Log.WarnContext(ctx, "Stripe cannot take an order", "workspace", call.Workspace, "key", call.Key, "error", why)
	return just(supplier.Refused)
}

func (s *Supplier) issue(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	holder, outcome, err := s.prepareIssue(ctx, call)
	if holder == nil {
		return outcome, err
	}
	params := &sdk.IssuingCardCreateParams{
		// Never another key: after a 500 the card may yet appear, and a second would be a duplicate.
		Params:     sdk.Params{IdempotencyKey: &call.Key},
		Cardholder: &holder.ID, Currency: new(strings.ToLower(string(call.Amount.Currency))),
		Type: new(string(sdk.IssuingCardTypeVirtual)), Status: new(string(sdk.IssuingCardStatusActive)),
		Metadata: labels(call.Workspace, call.Card, call.Key),
		SpendingControls: &sdk.IssuingCardCreateSpendingControlsParams{
			SpendingLimits: []*sdk.IssuingCardCreateSpendingControlsSpendingLimitParams{{Amount: &call.Amount.Minor, Interval: new(allTime)}},
		},
	}
	params.Metadata[metaFunded] = digits(call.Amount.Minor)
	created, refused, err := confirmRefusal(func() (*sdk.IssuingCard, error) { return clean(s.api.V1IssuingCards.Create(ctx, params)) })
	switch {
	case refused:
		return s.refuse(ctx, call, err), nil
	case err != nil:
		return supplier.Outcome{}, err
	}
	return issued(created), nil
}

// confirmRefusal repeats a write that Stripe found invalid. A replay shows that the refusal
// is stored under the key, so no attempt can succeed. Otherwise the key is free for Void to spend.
func confirmRefusal(write func() (*sdk.IssuingCard, error)) (c *sdk.IssuingCard, refused bool, err error) {
	c, err = write()
	if answer := answerIn(err); answer.invalid() && !answer.replayed {
		c, err = write()
	}
	answer := answerIn(err)
	return c, answer.invalid() && answer.replayed, err
}

func (s *Supplier) voidIssue(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	holder, outcome, err := s.prepareIssue(ctx, call)
	if holder == nil {
		return outcome, err
	}
	_, err = clean(s.api.V1IssuingCardholders.Update(ctx, holder.ID, &sdk.IssuingCardholderUpdateParams{
		Params: sdk.Params{IdempotencyKey: &call.Key}, Metadata: map[string]string{metaVoided: call.Key},
	}))
	if err != nil && !answerIn(err).keyTaken() {
		return supplier.Outcome{}, err
	}
	return s.lookUpIssue(ctx, call)
}
