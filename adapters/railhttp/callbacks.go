package railhttp

import (
	"context"
	"log/slog"
	"net/http"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/workspace"
	"github.com/cardstock/cardstock/openapi"
	callback "github.com/cardstock/cardstock/openapi/railcallback"
)

// CallbackPath is where the rail's callbacks are served.
const CallbackPath = "/rail/v1"

type callbacks struct {
	payments  rail.PaymentInbox
	transfers rail.TransferInbox
}

// NewCallbacks returns the handler of everything under CallbackPath.
func NewCallbacks(secret string, payments rail.PaymentInbox, transfers rail.TransferInbox, log *slog.Logger) (http.Handler, error) {
	router, err := signed.NewRouter(openapi.Rail, CallbackPath, signed.Secret(secret), log)
	if err != nil {
		return nil, err
	}
	router.Observed = true
	strict := callback.NewStrictHandlerWithOptions(callbacks{payments, transfers}, nil, callback.StrictHTTPServerOptions{
		RequestErrorHandlerFunc: signed.FailToBind, ResponseErrorHandlerFunc: router.Fail,
	})
	return callback.HandlerWithOptions(strict, callback.StdHTTPServerOptions{
		BaseURL: CallbackPath, BaseRouter: router, ErrorHandlerFunc: signed.FailToBind,
	}), nil
}

func (c callbacks) ReportPayment(ctx context.Context, r callback.ReportPaymentRequestObject) (callback.ReportPaymentResponseObject, error) {
	in := r.Body
	amount, err := wire.NumberOf("amount", in.Amount)
	if err != nil {
		return nil, err
	}
	return callback.ReportPayment204Response{}, c.payments.Received(ctx, workspace.ID(r.Account), rail.Payment{
		Invoice: in.Reference, TxHash: in.TxHash, Index: in.Index, Amount: amount.Micros(),
		To: payout.Destination{Asset: in.Asset, Network: strings.ToLower(in.Network), Address: in.Address},
	})
}

func (c callbacks) ReportTransfer(ctx context.Context, r callback.ReportTransferRequestObject) (callback.ReportTransferResponseObject, error) {
	outcome := rail.Outcome{Result: rail.Result(r.Body.Status), TxHash: wire.Value(r.Body.TxHash)}
	return callback.ReportTransfer204Response{}, c.transfers.Report(ctx, workspace.ID(r.Account), r.Body.Key, outcome)
}
