package stripe

import (
	"cmp"
	"context"
	"errors"
	"strings"

	sdk "github.com/stripe/stripe-go/v85"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/supplier"
)

const maxNameLength = 24

// Cardholders is what Stripe needs to know of a cardholder, and a card's profile may lack.
type Cardholders struct {
	Company bool // Register companies, not individuals. One with no first and last name always is a company.
	Name    string
	Address *card.Address
	Phone   string
}

// errUnfit is a card that Stripe will not issue, however often it is asked.
var errUnfit = errors.New("the card cannot be issued at Stripe")

// emailOf is an index, not a mailbox: Stripe filters cardholders by email, and nothing in Issuing by metadata.
func emailOf(c card.Card) string { return c.ID.String() + "@cardstock.invalid" }

// holdersOf returns the card's cardholders, newest first. Only a fault leaves more than one.
func (s *Supplier) holdersOf(ctx context.Context, c card.Card) ([]*sdk.IssuingCardholder, error) {
	page := s.api.V1IssuingCardholders.List(ctx, &sdk.IssuingCardholderListParams{Email: new(emailOf(c)), ListParams: fullPages()})
	return clean(page.Data(), page.Err())
}

func (s *Supplier) createHolder(ctx context.Context, call supplier.Call) (*sdk.IssuingCardholder, error) {
	profile, defaults := call.Card.Profile, s.cfg.Cardholders
	name := []rune(cmp.Or(strings.TrimSpace(profile.FirstName+" "+profile.LastName), defaults.Name))
	address := cmp.Or(profile.Address, defaults.Address)
	if len(name) == 0 || address == nil {
		return nil, errors.Join(errUnfit, errors.New("it has no name or no billing address, and no default is set"))
	}
	params := &sdk.IssuingCardholderCreateParams{
		Type: new(string(sdk.IssuingCardholderTypeCompany)), Name: new(strings.TrimSpace(string(name[:min(len(name), maxNameLength)]))),
		Email: new(emailOf(call.Card)), PhoneNumber: unlessEmpty(defaults.Phone), Metadata: labels(call.Workspace, call.Card, call.Key),
		Billing: &sdk.IssuingCardholderCreateBillingParams{Address: &sdk.AddressParams{
			Line1: &address.Line1, Line2: unlessEmpty(address.Line2), City: &address.City,
			State: unlessEmpty(address.State), PostalCode: &address.PostalCode, Country: &address.Country,
		}},
	}
	if !defaults.Company && profile.FirstName != "" && profile.LastName != "" {
		params.Type = new(string(sdk.IssuingCardholderTypeIndividual))
		params.Individual = &sdk.IssuingCardholderCreateIndividualParams{FirstName: &profile.FirstName, LastName: &profile.LastName}
	}
	holder, err := pastStoredFaults(call.Key+":cardholder", func(key *string) (*sdk.IssuingCardholder, error) {
		params.IdempotencyKey = key
		return s.api.V1IssuingCardholders.Create(ctx, params)
	})
	// A profile never changes, so no attempt gets past a field that Stripe has found fault with.
	if answer := answerIn(err); answer.invalid() && answer.param != "" {
		return nil, errors.Join(errUnfit, err)
	}
	return holder, err
}

func unlessEmpty(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
