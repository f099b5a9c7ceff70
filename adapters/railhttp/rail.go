// Package railhttp reaches a payment processor that speaks rail.yaml, and takes its callbacks.
package railhttp

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/invoice"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
	"github.com/cardstock/cardstock/openapi"
	protocol "github.com/cardstock/cardstock/openapi/rail"
)

// Config says how to reach the processor.
type Config struct {
	URL     string
	Secret  string
	Timeout time.Duration // For one call.
}

// Rail implements rail.Rail and, if the other end is the simulator, rail.Sandbox.
type Rail struct {
	client  *protocol.Client
	signer  *signed.Client
	schemas contract.Schemas
}

// New returns a rail. It makes no call.
func New(cfg Config) (*Rail, error) {
	schemas, err := contract.LoadSchemas(openapi.Rail)
	if err != nil {
		return nil, err
	}
	signer := signed.NewClient(signed.Secret(cfg.Secret), cfg.Timeout)
	client, err := protocol.NewClient(cfg.URL, protocol.WithHTTPClient(signer))
	return &Rail{client: client, signer: signer, schemas: schemas}, err
}

// Close drops idle connections.
func (r *Rail) Close() { r.signer.Close() }

// ByHand implements rail.Rail.
func (*Rail) ByHand() bool { return false }

// DepositAddress implements rail.Rail.
func (r *Rail) DepositAddress(ctx context.Context, ws workspace.ID, invoiceID uuid.UUID, network string) (string, error) {
	request := protocol.AddressRequest{Reference: invoiceID, Asset: money.USDT, Network: network}
	got, err := signed.Decode[protocol.DepositAddress](r.schemas, signed.Read(r.client.CreateAddress(ctx, int64(ws), request)))
	if errors.Is(err, signed.ErrNotThere) {
		err = fault.OnField(invoice.CodeAssetNotAccepted, "network", "is not one that the payment rail takes")
	}
	return got.Address, err
}

// Quote implements rail.Rail.
func (r *Rail) Quote(ctx context.Context, ws workspace.ID, to payout.Destination, amount money.Amount) (payout.Price, error) {
	request := protocol.QuoteRequest{Amount: amount.String(), Asset: to.Asset, Network: to.Network}
	got, err := signed.Decode[protocol.Quote](r.schemas, signed.Read(r.client.CreateQuote(ctx, int64(ws), request)))
	if errors.Is(err, signed.ErrNotThere) {
		err = payout.ErrNoRoute
	}
	if err != nil {
		return payout.Price{}, err
	}
	fee, err := money.Parse(got.RoutingFee, money.USD)
	return payout.Price{RailID: got.ID, Rate: got.Rate, Output: got.OutputAmount, RoutingFee: fee}, err
}

// Send implements rail.Rail.
func (r *Rail) Send(ctx context.Context, t rail.Transfer) (rail.Outcome, error) {
	request := protocol.TransferRequest{
		Amount: t.Amount.String(), Asset: t.To.Asset, Network: t.To.Network, Address: t.To.Address, QuoteID: wire.OrNull(t.QuoteID),
	}
	return r.outcomeOf(t, signed.Read(r.client.SendTransfer(ctx, int64(t.Workspace), &protocol.SendTransferParams{OperationKey: t.Key}, request)))
}

// LookUp implements rail.Rail.
func (r *Rail) LookUp(ctx context.Context, t rail.Transfer) (rail.Outcome, error) {
	return r.outcomeOf(t, signed.Read(r.client.GetTransfer(ctx, int64(t.Workspace), t.Key)))
}

// Void implements rail.Rail.
func (r *Rail) Void(ctx context.Context, t rail.Transfer) (rail.Outcome, error) {
	return r.outcomeOf(t, signed.Read(r.client.VoidTransfer(ctx, int64(t.Workspace), t.Key)))
}

func (r *Rail) outcomeOf(t rail.Transfer, reply signed.Reply) (rail.Outcome, error) {
	got, err := signed.Decode[protocol.Transfer](r.schemas, reply)
	if err == nil && got.Key != t.Key {
		return rail.Outcome{}, fmt.Errorf("%w: its answer is about another key", signed.ErrServer)
	}
	return rail.Outcome{Result: rail.Result(got.Status), TxHash: wire.Value(got.TxHash)}, err
}

// SetBehavior implements rail.Sandbox.
func (r *Rail) SetBehavior(ctx context.Context, ws workspace.ID, key string, b supplier.Behavior) error {
	body := protocol.Behavior{Mode: protocol.BehaviorMode(b.Mode), Times: b.Times, DelayMs: int(b.Delay.Milliseconds())}
	return signed.Read(r.client.SetBehavior(ctx, int64(ws), &protocol.SetBehaviorParams{OperationKey: key}, body)).Upstream()
}

// Pay implements rail.Sandbox.
func (r *Rail) Pay(ctx context.Context, ws workspace.ID, p rail.Payment) error {
	return signed.Read(r.client.SimulatePayment(ctx, int64(ws), protocol.Payment{
		Reference: p.Invoice, Asset: p.To.Asset, Network: p.To.Network, Address: p.To.Address,
		TxHash: p.TxHash, Index: p.Index, Amount: p.Amount.String(),
	})).Upstream()
}
