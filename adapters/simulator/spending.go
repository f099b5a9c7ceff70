package simulator

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/fault"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

// decisionWait is how long the card network waits for an authorization decision.
const decisionWait = 2 * time.Second

// purchaseState is the simulator's own account of one authorization. It shares
// no code with the service's, so that reconciliation compares two opinions.
type purchaseState struct {
	Authorized int64 `json:"authorized"` // Less reversals that name it.
	Settled    int64 `json:"settled"`
	Recalled   int64 `json:"recalled"`
	Reversed   int64 `json:"reversed"`
}

func (p purchaseState) charged() int64 {
	return max(0, min(p.Settled, max(p.Authorized, p.Settled)-p.Reversed)-p.Recalled)
}

func (s *server) SimulateCardEvent(ctx context.Context, r protocol.SimulateCardEventRequestObject) (protocol.SimulateCardEventResponseObject, error) {
	event := *r.Body
	amount, err := wire.AmountOf(event.Amount, event.Currency)
	if err != nil {
		return nil, err
	}
	if _, err := s.card(r.Account, r.CardID); err != nil {
		return nil, err
	}
	decision, err := s.ask(ctx, r.Account, event)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", fault.ErrUpstream, err)
	}
	err = s.update(func(tx *bolt.Tx) error { return enter(tx, r.Account, r.CardID, event, amount.Minor, decision.Approved) })
	return protocol.SimulateCardEvent200JSONResponse{DecidedJSONResponse: protocol.DecidedJSONResponse(decision)}, err
}

func (s *server) ask(ctx context.Context, account int64, event protocol.CardEvent) (decision protocol.Decision, err error) {
	if s.cardstock == nil {
		return decision, errNoCallbacks
	}
	if event.Type == protocol.CardEventTypeAuthorization || event.Type == protocol.CardEventTypeIncrement {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, decisionWait)
		defer cancel()
	}
	reply, err := s.cardstock.ReportCardEvent(ctx, account, event)
	if err != nil {
		return decision, err
	}
	defer func() { _ = reply.Body.Close() }()
	if reply.StatusCode != http.StatusOK {
		return decision, fmt.Errorf("the callback was answered with %d", reply.StatusCode)
	}
	err = json.NewDecoder(reply.Body).Decode(&decision)
	return decision, err
}

// enter puts an event in the simulator's books, once.
func enter(tx *bolt.Tx, account int64, cardID string, event protocol.CardEvent, amount int64, counts bool) error {
	authorization := cardID + "/" + wire.Value(event.AuthorizationID)
	name := "event/" + cardID + "/" + event.ID
	if event.Type == protocol.CardEventTypeAuthorization {
		name = "authorization/" + authorization
	}
	if _, seen, err := events.get(tx, account, name); seen || err != nil || event.Type == protocol.CardEventTypeExpiry {
		return err
	}
	if err := events.put(tx, account, name, true); err != nil || !counts {
		return err
	}
	card, err := cardIn(tx, account, cardID)
	if err != nil || card.Status == protocol.CardStatusClosed {
		return err
	}
	p, _, err := purchases.get(tx, account, authorization)
	if err != nil {
		return err
	}

	card.Balance += p.charged()
	switch reverses := wire.Value(event.Reverses); {
	case event.Type == protocol.CardEventTypeRefund:
		card.Balance += amount
	case event.Type == protocol.CardEventTypeRefundReversal:
		card.Balance -= amount
	case event.Type == protocol.CardEventTypeSettlement:
		p.Settled += amount
	case event.Type != protocol.CardEventTypeReversal:
		p.Authorized += amount
	case reverses == protocol.CardEventReversesAuthorization:
		p.Authorized -= amount
	case reverses == protocol.CardEventReversesSettlement:
		p.Recalled += amount
	default:
		p.Reversed += amount
	}
	card.Balance -= p.charged()
	if err := purchases.put(tx, account, authorization, p); err != nil {
		return err
	}
	return cards.put(tx, account, cardID, card)
}

func (s *server) SetCardBalance(_ context.Context, r protocol.SetCardBalanceRequestObject) (protocol.SetCardBalanceResponseObject, error) {
	balance, err := wire.AmountOf(r.Body.Amount, r.Body.Currency)
	if err != nil {
		return nil, err
	}
	return protocol.SetCardBalance204Response{}, s.update(func(tx *bolt.Tx) error {
		card, err := cardIn(tx, r.Account, r.CardID)
		if err != nil {
			return err
		}
		card.Balance = balance.Minor
		return cards.put(tx, r.Account, r.CardID, card)
	})
}
