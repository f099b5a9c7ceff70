package supplierhttp

import (
	"context"
	"log/slog"
	"net/http"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/partner"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
	callback "github.com/cardstock/cardstock/openapi/suppliercallback"
)

// CallbackPath is where the supplier's callbacks are served.
const CallbackPath = "/supplier/v1"

type callbacks struct {
	inbox    supplier.Inbox
	spending supplier.SpendingInbox
}

// NewCallbacks returns the handler of everything under CallbackPath.
func NewCallbacks(secret string, inbox supplier.Inbox, spending supplier.SpendingInbox, log *slog.Logger) (http.Handler, error) {
	router, err := signed.NewRouter(openapi.Supplier, CallbackPath, signed.Secret(secret), log)
	if err != nil {
		return nil, err
	}
	router.Observed = true
	strict := callback.NewStrictHandlerWithOptions(callbacks{inbox, spending}, nil, callback.StrictHTTPServerOptions{
		RequestErrorHandlerFunc: signed.FailToBind, ResponseErrorHandlerFunc: router.Fail,
	})
	return callback.HandlerWithOptions(strict, callback.StdHTTPServerOptions{
		BaseURL: CallbackPath, BaseRouter: router, ErrorHandlerFunc: signed.FailToBind,
	}), nil
}

func (c callbacks) ReportOperation(ctx context.Context, r callback.ReportOperationRequestObject) (callback.ReportOperationResponseObject, error) {
	in := r.Body
	outcome := outcomeIn(protocol.Operation{
		Status: protocol.OperationStatus(in.Status), CardID: in.CardID, Last4: in.Last4, FinalBalance: in.FinalBalance,
		ExpiryMonth: in.ExpiryMonth, ExpiryYear: in.ExpiryYear, RefusedField: in.RefusedField, RefusedBecause: in.RefusedBecause,
	})
	return callback.ReportOperation204Response{}, c.inbox.Report(ctx, workspace.ID(r.Account), in.Key, outcome)
}

func (c callbacks) ReportCardEvent(ctx context.Context, r callback.ReportCardEventRequestObject) (callback.ReportCardEventResponseObject, error) {
	in := r.Body
	amount, err := wire.AmountOf(in.Amount, in.Currency)
	if err != nil {
		return nil, err
	}
	declined, err := c.spending.HandleEvent(ctx, workspace.ID(r.Account), purchase.Event{
		ID: in.ID, Type: purchase.Type(in.Type), Card: in.Reference, Authorization: wire.Value(in.AuthorizationID),
		Amount: amount, Merchant: wire.MerchantOf((*partner.MerchantInput)(in.Merchant)),
		MoreToCome: in.Final != nil && !*in.Final, Reverses: purchase.Type(wire.Value(in.Reverses)), Verification: amount.IsZero(),
	})
	var reply callback.ReportCardEvent200JSONResponse
	reply.Approved, reply.DeclineReason = declined == "", wire.OrNull(string(declined))
	return reply, err
}
