// Package supplierhttp reaches a card supplier that speaks supplier.yaml, and takes its callbacks.
package supplierhttp

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/openapi"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

// Config says how to reach the supplier.
type Config struct {
	URL     string
	Secret  string
	Timeout time.Duration // For one call.
}

// Supplier implements the supplier ports, Sandbox among them if the other end is the simulator.
type Supplier struct {
	client  *protocol.Client
	signer  *signed.Client
	schemas contract.Schemas

	servesAbilities atomic.Bool
}

// New returns a supplier. It makes no call.
func New(cfg Config) (*Supplier, error) {
	schemas, err := contract.LoadSchemas(openapi.Supplier)
	if err != nil {
		return nil, err
	}
	signer := signed.NewClient(signed.Secret(cfg.Secret), cfg.Timeout)
	client, err := protocol.NewClient(cfg.URL, protocol.WithHTTPClient(signer))
	return &Supplier{client: client, signer: signer, schemas: schemas}, err
}

// Close drops idle connections.
func (s *Supplier) Close() { s.signer.Close() }

// Send implements supplier.Supplier.
func (s *Supplier) Send(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	account, cardID, key := int64(call.Workspace), call.Card.SupplierID, call.Key
	return s.outcomeOf(call, func() (*http.Response, error) {
		switch call.Type {
		case order.IssueCard:
			return s.client.IssueCard(ctx, account, &protocol.IssueCardParams{OperationKey: key}, issueRequest(call))
		case order.TopUpCard:
			body := protocol.TopUpRequest{Amount: call.Amount.String(), Currency: string(call.Amount.Currency)}
			return s.client.TopUpCard(ctx, account, cardID, &protocol.TopUpCardParams{OperationKey: key}, body)
		case order.WithdrawCard:
			body := protocol.WithdrawRequest{Amount: call.Amount.String(), Currency: string(call.Amount.Currency)}
			return s.client.WithdrawFromCard(ctx, account, cardID, &protocol.WithdrawFromCardParams{OperationKey: key}, body)
		case order.Freeze:
			return s.client.FreezeCard(ctx, account, cardID, &protocol.FreezeCardParams{OperationKey: key})
		case order.Unfreeze:
			return s.client.UnfreezeCard(ctx, account, cardID, &protocol.UnfreezeCardParams{OperationKey: key})
		case order.CloseCard:
			return s.client.CloseCard(ctx, account, cardID, &protocol.CloseCardParams{OperationKey: key})
		}
		return nil, fmt.Errorf("no call for an order of type %q", call.Type)
	})
}

// LookUp implements supplier.Supplier.
func (s *Supplier) LookUp(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	return s.outcomeOf(call, func() (*http.Response, error) { return s.client.GetOperation(ctx, int64(call.Workspace), call.Key) })
}

// Void implements supplier.Supplier.
func (s *Supplier) Void(ctx context.Context, call supplier.Call) (supplier.Outcome, error) {
	return s.outcomeOf(call, func() (*http.Response, error) { return s.client.VoidOperation(ctx, int64(call.Workspace), call.Key) })
}

func issueRequest(call supplier.Call) protocol.IssueRequest {
	profile := call.Card.Profile
	request := protocol.IssueRequest{
		Reference: call.Card.ID, BIN: call.Card.BIN, Amount: call.Amount.String(), Currency: string(call.Amount.Currency),
		FirstName: wire.OrNull(profile.FirstName), LastName: wire.OrNull(profile.LastName),
		BillingAddress: addressInput(profile.Address), Replaces: wire.OrNull(call.Card.Replaces),
	}
	if call.Holder != nil {
		request.Cardholder = new(holderRequest(*call.Holder))
	}
	return request
}

func addressInput(a *card.Address) *protocol.AddressInput {
	if a == nil {
		return nil
	}
	return new(protocol.AddressInput(*wire.Address(a)))
}

// outcomeOf believes only a signed, valid answer about the call's own key. Anything else settles nothing.
func (s *Supplier) outcomeOf(call supplier.Call, ask func() (*http.Response, error)) (supplier.Outcome, error) {
	op, err := receive[protocol.Operation](s, ask)
	if err != nil {
		return supplier.Outcome{}, err
	}
	if op.Key != call.Key {
		return supplier.Outcome{}, fmt.Errorf("%w: its answer is about another key", supplier.ErrServer)
	}
	return outcomeIn(op), nil
}

func outcomeIn(op protocol.Operation) supplier.Outcome {
	return supplier.Outcome{
		Result: supplier.Result(op.Status), CardID: wire.Value(op.CardID), Last4: wire.Value(op.Last4), FinalBalance: wire.Value(op.FinalBalance),
		ExpiryMonth: wire.Value(op.ExpiryMonth), ExpiryYear: wire.Value(op.ExpiryYear),
		Objection: supplier.Objection{Field: wire.Value(op.RefusedField), Because: wire.Value(op.RefusedBecause)},
	}
}

func receive[Body any](s *Supplier, ask func() (*http.Response, error)) (Body, error) {
	body, err := signed.Decode[Body](s.schemas, signed.Read(ask()))
	return body, classify(err)
}

func classify(err error) error {
	network, _ := errors.AsType[net.Error](err)
	switch {
	case errors.Is(err, signed.ErrSignature):
		return fmt.Errorf("%w: %w", supplier.ErrSignature, err)
	case errors.Is(err, signed.ErrRejected):
		return fmt.Errorf("%w: %w", supplier.ErrRejected, err)
	case errors.Is(err, signed.ErrServer):
		return fmt.Errorf("%w: %w", supplier.ErrServer, err)
	case network != nil && network.Timeout():
		return fmt.Errorf("%w: %w", supplier.ErrTimeout, err)
	}
	return err
}
