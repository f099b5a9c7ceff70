package supplierhttp

import (
	"context"
	"log/slog"
	"net/http"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/callback"
)

// CallbackPath is where the supplier's callbacks are served.
const CallbackPath = "/supplier/v1"

type callbacks struct{ inbox supplier.Inbox }

// NewCallbacks returns the handler of everything under CallbackPath.
func NewCallbacks(secret string, inbox supplier.Inbox, log *slog.Logger) (http.Handler, error) {
	router, err := signed.NewRouter(openapi.Supplier, CallbackPath, signed.Secret(secret), log)
	if err != nil {
		return nil, err
	}
	strict := callback.NewStrictHandlerWithOptions(callbacks{inbox}, nil, callback.StrictHTTPServerOptions{
		RequestErrorHandlerFunc: signed.FailToBind, ResponseErrorHandlerFunc: router.Fail,
	})
	return callback.HandlerWithOptions(strict, callback.StdHTTPServerOptions{
		BaseURL: CallbackPath, BaseRouter: router, ErrorHandlerFunc: signed.FailToBind,
	}), nil
}

func (c callbacks) ReportOperation(ctx context.Context, r callback.ReportOperationRequestObject) (callback.ReportOperationResponseObject, error) {
	outcome := supplier.Outcome{Result: supplier.Result(r.Body.Status), CardID: wire.Value(r.Body.CardID), Last4: wire.Value(r.Body.Last4)}
	return callback.ReportOperation204Response{}, c.inbox.Report(ctx, workspace.ID(r.Account), r.Body.Key, outcome)
}
