package simulator

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"

	"github.com/govalues/decimal"
	"github.com/mr-tron/base58"
	bolt "go.etcd.io/bbolt"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
	railapi "github.com/cardstock/cardstock/openapi/rail"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

const routingRate money.Rate = 150

var (
	errNoRoute = fault.New("route.not_found", "No route.")

	// routes gives the units of an asset for one USDT. The figures are made up.
	routes = map[[2]string]string{
		{"USDC", "ethereum"}: "1", {"USDC", "polygon"}: "1", {"USDC", "base"}: "1", {"ETH", "ethereum"}: "0.0004", {"TRX", "tron"}: "4",
	}
)

// railServer is the payment rail. It shares the supplier's handling of keys and
// faults, and keeps apart from it by storing under the negated account.
type railServer struct{ *server }

func railAccount(account int64) int64 { return -account }

type railTotals struct {
	Transfers int   `json:"transfers"`
	Cents     int64 `json:"cents"`
}

func pay(tx *bolt.Tx, account, cents int64) error {
	paid, _, err := totals.get(tx, account, "")
	return errors.Join(err, totals.put(tx, account, "", railTotals{paid.Transfers + 1, paid.Cents + cents}))
}

// asTransfer derives the transaction from the key, so that every answer names the same one.
func asTransfer(op protocol.Operation) railapi.Transfer {
	transfer := railapi.Transfer{Key: op.Key, Status: railapi.TransferStatus(op.Status)}
	switch op.Status {
	case protocol.OperationStatusApplied:
		transfer.Status, transfer.TxHash = railapi.TransferStatusSent, new(fmt.Sprintf("%x", sha256.Sum256([]byte(op.Key))))
	case protocol.OperationStatusCardNotFound:
		transfer.Status = railapi.TransferStatusRefused
	}
	return transfer
}

func railOutcome(op outcome) railapi.OutcomeJSONResponse {
	return railapi.OutcomeJSONResponse(asTransfer(protocol.Operation(op)))
}

// faultOnQuestion applies the modes that fail in passing to a call that has no key.
func (r railServer) faultOnQuestion(ctx context.Context, account int64) error {
	behavior, err := r.nextBehavior(railAccount(account), func(mode protocol.BehaviorMode) bool {
		return slices.Contains([]protocol.BehaviorMode{
			protocol.BehaviorModeError5Xx, protocol.BehaviorModeTimeout, protocol.BehaviorModeNetwork,
			protocol.BehaviorModeBadSignature, protocol.BehaviorModeUnreachable,
		}, mode)
	})
	if err != nil {
		return err
	}
	return r.faultOnTheWayIn(ctx, behavior.Mode)
}

func (r railServer) CreateAddress(ctx context.Context, request railapi.CreateAddressRequestObject) (railapi.CreateAddressResponseObject, error) {
	account := make([]byte, 20)
	_, _ = rand.Read(account) // It never fails.
	var reply railapi.CreateAddress200JSONResponse
	if reply.Address = "0x" + hex.EncodeToString(account); request.Body.Network == "tron" {
		body := append([]byte{0x41}, account...)
		once := sha256.Sum256(body)
		twice := sha256.Sum256(once[:])
		reply.Address = base58.Encode(append(body, twice[:4]...))
	}
	return reply, r.faultOnQuestion(ctx, request.Account)
}

func (r railServer) CreateQuote(ctx context.Context, request railapi.CreateQuoteRequestObject) (railapi.CreateQuoteResponseObject, error) {
	if err := r.faultOnQuestion(ctx, request.Account); err != nil {
		return nil, err
	}
	amount, err := wire.AmountIn("amount", request.Body.Amount, money.USD)
	if err != nil {
		return nil, err
	}
	rate, ok := routes[[2]string{request.Body.Asset, request.Body.Network}]
	if !ok {
		return nil, errNoRoute
	}
	fee := routingRate.Of(amount)
	output, err := decimal.MustParse(amount.Sub(fee).String()).Mul(decimal.MustParse(rate))
	quote := railapi.QuotedJSONResponse{ID: "quote_" + rand.Text(), Rate: rate, RoutingFee: fee.String(), OutputAmount: output.Trim(2).String()}
	return railapi.CreateQuote200JSONResponse{QuotedJSONResponse: quote}, err
}

func (r railServer) SendTransfer(ctx context.Context, request railapi.SendTransferRequestObject) (railapi.SendTransferResponseObject, error) {
	amount, err := wire.AmountIn("amount", request.Body.Amount, money.USD)
	if err != nil {
		return nil, err
	}
	op, err := r.operate(ctx, railAccount(request.Account), request.Params.OperationKey, change{Pay: amount.Minor})
	return railapi.SendTransfer200JSONResponse{OutcomeJSONResponse: railOutcome(op)}, err
}

func (r railServer) GetTransfer(_ context.Context, request railapi.GetTransferRequestObject) (railapi.GetTransferResponseObject, error) {
	op, err := r.peek(railAccount(request.Account), request.Key)
	return railapi.GetTransfer200JSONResponse{OutcomeJSONResponse: railOutcome(op)}, err
}

func (r railServer) VoidTransfer(_ context.Context, request railapi.VoidTransferRequestObject) (railapi.VoidTransferResponseObject, error) {
	op, err := r.void(railAccount(request.Account), request.Key)
	return railapi.VoidTransfer200JSONResponse{OutcomeJSONResponse: railOutcome(op)}, err
}

func (r railServer) SetBehavior(_ context.Context, request railapi.SetBehaviorRequestObject) (railapi.SetBehaviorResponseObject, error) {
	in := request.Body
	behavior := protocol.Behavior{Mode: protocol.BehaviorMode(in.Mode), Times: in.Times, DelayMs: in.DelayMs, MuteCallbacks: in.MuteCallbacks}
	return railapi.SetBehavior204Response{}, r.behave(railAccount(request.Account), request.Params.OperationKey, behavior)
}

func (r railServer) SimulatePayment(ctx context.Context, request railapi.SimulatePaymentRequestObject) (railapi.SimulatePaymentResponseObject, error) {
	if r.railCallbacks == nil {
		return nil, errNoCallbacks
	}
	return railapi.SimulatePayment204Response{}, signed.Read(r.railCallbacks.ReportPayment(ctx, request.Account, *request.Body)).Upstream()
}

func (r railServer) GetTotals(_ context.Context, request railapi.GetTotalsRequestObject) (railapi.GetTotalsResponseObject, error) {
	var reply railapi.GetTotals200JSONResponse
	err := r.db.View(func(tx *bolt.Tx) error {
		paid, _, err := totals.get(tx, railAccount(request.Account), "")
		reply.Transfers, reply.Amount = paid.Transfers, money.USD.Minor(paid.Cents).String()
		return err
	})
	return reply, err
}
