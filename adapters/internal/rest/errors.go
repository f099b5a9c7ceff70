package rest

import (
	"encoding/json"
	"errors"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/openapi/partner"
)

// statuses is the one table of codes. Any `<resource>.not_found` is a 404 too.
var statuses = map[fault.Code]int{
	fault.MalformedRequest:       http.StatusBadRequest,
	fault.Unauthenticated:        http.StatusUnauthorized,
	fault.IPNotAllowed:           http.StatusForbidden,
	fault.InsufficientAbility:    http.StatusForbidden,
	fault.WorkspaceInactive:      http.StatusForbidden,
	fault.MethodNotAllowed:       http.StatusMethodNotAllowed,
	fault.PayloadTooLarge:        http.StatusRequestEntityTooLarge,
	fault.UnsupportedMediaType:   http.StatusUnsupportedMediaType,
	fault.ValidationFailed:       http.StatusUnprocessableEntity,
	fault.IdempotencyKeyInvalid:  http.StatusUnprocessableEntity,
	fault.IdempotencyKeyConflict: http.StatusUnprocessableEntity,
	fault.RateLimited:            http.StatusTooManyRequests,
	fault.UpstreamUnavailable:    http.StatusBadGateway,
	fault.Unavailable:            http.StatusServiceUnavailable,

	"wallet.insufficient_balance": http.StatusPaymentRequired,

	"card.already_frozen":             http.StatusConflict,
	"card.not_frozen":                 http.StatusConflict,
	"card.not_active":                 http.StatusConflict,
	"card.closed":                     http.StatusConflict,
	"card.order_in_progress":          http.StatusConflict,
	"card.frozen_by_risk":             http.StatusConflict,
	"wallet.not_frozen":               http.StatusConflict,
	"card.encryption_key_missing":     http.StatusConflict,
	"webhook.limit_reached":           http.StatusConflict,
	"webhook.endpoint_disabled":       http.StatusConflict,
	"invoice.not_cancelable":          http.StatusConflict,
	"payout.not_cancelable":           http.StatusConflict,
	"wallet.frozen":                   http.StatusConflict,
	"workspace.slug_taken":            http.StatusConflict,
	"card_product.code_taken":         http.StatusConflict,
	"operator.name_taken":             http.StatusConflict,
	"deposit.reference_conflict":      http.StatusConflict,
	"payment.conflict":                http.StatusConflict,
	"payout.not_approvable":           http.StatusConflict,
	"payout.not_pending":              http.StatusConflict,
	"payout.not_awaiting_operator":    http.StatusConflict,
	"token.not_active":                http.StatusConflict,
	"order.not_awaiting_platform":     http.StatusConflict,
	"ticket.resolved":                 http.StatusConflict,
	"ticket.cause_remains":            http.StatusConflict,
	"ticket.too_many_notes":           http.StatusConflict,
	"transaction.not_reversible":      http.StatusConflict,
	"transaction.already_reversed":    http.StatusConflict,
	"subscription_product.code_taken": http.StatusConflict,
	"subscription.exists":             http.StatusConflict,
	"subscription.canceled":           http.StatusConflict,

	"card.product_unavailable":    http.StatusUnprocessableEntity,
	"invoice.asset_not_accepted":  http.StatusUnprocessableEntity,
	"payout.wallet_not_found":     http.StatusUnprocessableEntity,
	"payout.asset_not_accepted":   http.StatusUnprocessableEntity,
	"payout.amount_below_minimum": http.StatusUnprocessableEntity,
	"payout.no_route":             http.StatusUnprocessableEntity,
	"payout.quote_expired":        http.StatusUnprocessableEntity,
	"webhook.url_invalid":         http.StatusUnprocessableEntity,
	"card.amount_below_minimum":   http.StatusUnprocessableEntity,
}

var (
	errInternal = fault.New(fault.Internal, "The service failed to handle the request. Try again, with the same idempotency key.")
	errUnbound  = fault.New(fault.MalformedRequest, "A parameter or the body could not be read.")
)

func statusOf(code fault.Code) int {
	if status, ok := statuses[code]; ok {
		return status
	}
	if strings.HasSuffix(string(code), ".not_found") {
		return http.StatusNotFound
	}
	return http.StatusInternalServerError
}

func publicError(err error) *fault.Error {
	if known, ok := errors.AsType[*fault.Error](err); ok {
		return known
	}
	return errInternal
}

func errorAnswer(err error, requestID string, retryAfter *int) idempotency.Answer {
	shown := publicError(err)
	body := partner.Error{Code: string(shown.Code), Message: shown.Message, RequestID: requestID, RetryAfter: retryAfter}
	if len(shown.Fields) > 0 {
		body.Param = &shown.Fields[0].Name
		body.Details = new(list.Map(shown.Fields, func(f fault.Field) partner.ErrorDetail {
			return partner.ErrorDetail{Field: f.Name, Reason: f.Reason}
		}))
	}
	encoded, _ := json.Marshal(body) // Strings and numbers cannot fail to encode.
	return idempotency.Answer{Status: statusOf(shown.Code), Body: append(encoded, '\n')}
}

// Fail answers a request with an error. Generated servers take it as their response error handler.
func Fail(w http.ResponseWriter, r *http.Request, err error) {
	c := callOf(r.Context())
	c.failure = err
	if c.status != 0 {
		return
	}
	var retryAfter *int
	switch publicError(err).Code {
	case fault.Unauthenticated:
		w.Header().Set("WWW-Authenticate", "Bearer")
	case fault.Unavailable:
		w.Header().Set("Retry-After", "1")
	case fault.PayloadTooLarge:
		w.Header().Set("Connection", "close") // Or the server would read on, to reuse the connection.
	case fault.RateLimited:
		retryAfter = new(max(1, secondsRoundedUp(time.Until(c.quota.ResetAt))))
		w.Header().Set("Retry-After", strconv.Itoa(*retryAfter))
	}
	send(w, errorAnswer(err, c.id, retryAfter))
}

// FailToBind is the request error handler of generated servers. Validation
// should leave it nothing to do; their own messages would quote the input.
func FailToBind(w http.ResponseWriter, r *http.Request, _ error) { Fail(w, r, errUnbound) }

func secondsRoundedUp(d time.Duration) int { return int((d + time.Second - 1) / time.Second) }

func send(w http.ResponseWriter, answer idempotency.Answer) {
	if answer.Replayed {
		w.Header().Set("Idempotent-Replayed", "true")
	}
	if len(answer.Body) > 0 {
		w.Header().Set("Content-Type", "application/json")
	}
	w.WriteHeader(answer.Status)
	_, _ = w.Write(answer.Body) // If the caller has gone, there is no one to tell.
}
