package simulator

import (
	"context"
	"crypto/rand"
	"fmt"
	mathrand "math/rand/v2"
	"time"
	"unicode/utf8"

	"github.com/google/uuid"
	bolt "go.etcd.io/bbolt"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

const cardsPerPage = 500

var errNoCard = fault.New("card.not_found", "No such card.")

type cardState struct {
	ID        string              `json:"id"`
	Reference uuid.UUID           `json:"reference"`
	Status    protocol.CardStatus `json:"status"`
	Currency  money.Currency      `json:"currency"`
	Balance   int64               `json:"balance"`
	BIN       string              `json:"bin"`
	Last4     string              `json:"last4"`
	IssuedAt  time.Time           `json:"issued_at"`
}

// change is what a call asks for. It is data, so that one promised for later survives a restart.
type change struct {
	Issue    *cardState           `json:"issue,omitempty"`
	CardID   string               `json:"card_id,omitempty"`
	Status   protocol.CardStatus  `json:"status,omitempty"`
	Currency money.Currency       `json:"currency,omitempty"`
	Add      int64                `json:"add,omitempty"` // Below zero for a withdrawal.
	Holder   *protocol.Cardholder `json:"holder,omitempty"`
	Pay      int64                `json:"pay,omitempty"` // For the rail, in cents.
}

func (c change) apply(tx *bolt.Tx, account int64, key string) (protocol.Operation, error) {
	op := protocol.Operation{Key: key, Status: protocol.OperationStatusApplied}
	if c.Pay > 0 {
		return op, pay(tx, account, c.Pay)
	}
	if c.Issue != nil {
		return c.issue(tx, account, op)
	}
	card, found, err := cards.get(tx, account, c.CardID)
	switch {
	case err != nil:
		return op, err
	case !found:
		op.Status = protocol.OperationStatusCardNotFound
		return op, nil
	case card.Status == protocol.CardStatusClosed && c.Status != protocol.CardStatusClosed:
		return refusal(key, "", "card_closed"), nil
	case c.Add != 0 && c.Currency != card.Currency:
		return refusal(key, "currency", "invalid"), nil
	case c.Add < 0 && card.Balance < -c.Add:
		return refusal(key, "amount", "insufficient_funds"), nil
	}
	card.Balance += c.Add
	if c.Status != "" {
		card.Status = c.Status
	}
	if card.Status == protocol.CardStatusClosed {
		op.FinalBalance, card.Balance = new(card.view().Balance), 0
	}
	return op, cards.put(tx, account, card.ID, card)
}

func (c change) issue(tx *bolt.Tx, account int64, op protocol.Operation) (protocol.Operation, error) {
	if h := c.Holder; h != nil {
		if utf8.RuneCountInString(h.FirstName+" "+h.LastName) > maxHolderName {
			return refusal(op.Key, "cardholder.last_name", "too_long"), nil
		}
		if err := keepHolder(tx, account, *h, true); err != nil {
			return op, err
		}
	}
	issued := c.Issue.view()
	op.CardID, op.Last4, op.ExpiryMonth, op.ExpiryYear = &issued.ID, &issued.Last4, issued.ExpiryMonth, issued.ExpiryYear
	return op, cards.put(tx, account, c.Issue.ID, *c.Issue)
}

func refusal(key, field, because string) protocol.Operation {
	return protocol.Operation{Key: key, Status: protocol.OperationStatusRefused, RefusedField: wire.OrNull(field), RefusedBecause: wire.OrNull(because)}
}

func (s *server) IssueCard(ctx context.Context, r protocol.IssueCardRequestObject) (protocol.IssueCardResponseObject, error) {
	amount, err := wire.AmountOf(r.Body.Amount, r.Body.Currency)
	if err != nil {
		return nil, err
	}
	op, err := s.operate(ctx, r.Account, r.Params.OperationKey, change{Holder: r.Body.Cardholder, Issue: &cardState{
		ID: "card_" + rand.Text(), Reference: r.Body.Reference, Status: protocol.CardStatusActive, IssuedAt: time.Now().UTC(),
		Currency: amount.Currency, Balance: amount.Minor, BIN: r.Body.BIN, Last4: fmt.Sprintf("%04d", mathrand.N(10_000)),
	}})
	return protocol.IssueCard200JSONResponse{OutcomeJSONResponse: op}, err
}

func (s *server) TopUpCard(ctx context.Context, r protocol.TopUpCardRequestObject) (protocol.TopUpCardResponseObject, error) {
	amount, err := wire.AmountOf(r.Body.Amount, r.Body.Currency)
	if err != nil {
		return nil, err
	}
	op, err := s.operate(ctx, r.Account, r.Params.OperationKey, change{CardID: r.CardID, Currency: amount.Currency, Add: amount.Minor})
	return protocol.TopUpCard200JSONResponse{OutcomeJSONResponse: op}, err
}

func (s *server) WithdrawFromCard(ctx context.Context, r protocol.WithdrawFromCardRequestObject) (protocol.WithdrawFromCardResponseObject, error) {
	amount, err := wire.AmountOf(r.Body.Amount, r.Body.Currency)
	if err != nil {
		return nil, err
	}
	op, err := s.operate(ctx, r.Account, r.Params.OperationKey, change{CardID: r.CardID, Currency: amount.Currency, Add: -amount.Minor})
	return protocol.WithdrawFromCard200JSONResponse{OutcomeJSONResponse: op}, err
}

func (s *server) FreezeCard(ctx context.Context, r protocol.FreezeCardRequestObject) (protocol.FreezeCardResponseObject, error) {
	op, err := s.operate(ctx, r.Account, r.Params.OperationKey, change{CardID: r.CardID, Status: protocol.CardStatusFrozen})
	return protocol.FreezeCard200JSONResponse{OutcomeJSONResponse: op}, err
}

func (s *server) UnfreezeCard(ctx context.Context, r protocol.UnfreezeCardRequestObject) (protocol.UnfreezeCardResponseObject, error) {
	op, err := s.operate(ctx, r.Account, r.Params.OperationKey, change{CardID: r.CardID, Status: protocol.CardStatusActive})
	return protocol.UnfreezeCard200JSONResponse{OutcomeJSONResponse: op}, err
}

func (s *server) CloseCard(ctx context.Context, r protocol.CloseCardRequestObject) (protocol.CloseCardResponseObject, error) {
	op, err := s.operate(ctx, r.Account, r.Params.OperationKey, change{CardID: r.CardID, Status: protocol.CardStatusClosed})
	return protocol.CloseCard200JSONResponse{OutcomeJSONResponse: op}, err
}

func (s *server) ListCards(_ context.Context, r protocol.ListCardsRequestObject) (protocol.ListCardsResponseObject, error) {
	var reply protocol.ListCards200JSONResponse
	reply.Cards = []protocol.Card{}
	err := s.db.View(func(tx *bolt.Tx) error {
		return cards.scan(tx, keyOf(r.Account, ""), keyOf(r.Account, wire.Value(r.Params.After)), func(c cardState) bool {
			reply.Cards = append(reply.Cards, c.view())
			return len(reply.Cards) < cardsPerPage
		})
	})
	return reply, err
}

func (s *server) GetCard(_ context.Context, r protocol.GetCardRequestObject) (protocol.GetCardResponseObject, error) {
	c, err := s.card(r.Account, r.CardID)
	return protocol.GetCard200JSONResponse{OneCardJSONResponse: protocol.OneCardJSONResponse(c.view())}, err
}

func (s *server) card(account int64, id string) (c cardState, err error) {
	err = s.db.View(func(tx *bolt.Tx) error {
		c, err = cardIn(tx, account, id)
		return err
	})
	return c, err
}

func cardIn(tx *bolt.Tx, account int64, id string) (cardState, error) {
	c, found, err := cards.get(tx, account, id)
	if err == nil && !found {
		err = errNoCard
	}
	return c, err
}

func (c cardState) expiry() (month, year int) { return int(c.IssuedAt.Month()), c.IssuedAt.Year() + 3 }

func (c cardState) view() protocol.Card {
	month, year := c.expiry()
	return protocol.Card{
		ID: c.ID, Reference: c.Reference, Status: c.Status, Last4: c.Last4, ExpiryMonth: &month, ExpiryYear: &year,
		Balance: c.Currency.Minor(c.Balance).String(), Currency: string(c.Currency),
	}
}
