package rest

import (
	"encoding/json"
	"errors"
	"maps"
	"net/http"
	"strconv"
	"time"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/openapi/partner"
)

var (
	errInternal = fault.New(fault.Internal, "The service failed to handle the request. Try again, with the same idempotency key.")
	errUnbound  = fault.New(fault.MalformedRequest, "A parameter or the body could not be read.")
)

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
		maps.DeleteFunc(w.Header(), isQuota) // A commit may find that the token was disabled after it was admitted.
	case fault.Unavailable:
		w.Header().Set("Retry-After", "1")
	case fault.PayloadTooLarge:
		w.Header().Set("Connection", "close") // Or the server would read on, to reuse the connection.
	case fault.RateLimited:
		retryAfter = new(max(1, secondsRoundedUp(time.Until(c.quota.ResetAt))))
		w.Header().Set("Retry-After", strconv.Itoa(*retryAfter))
	}
	answer := errorAnswer(err, c.id, retryAfter)
	if c.failurePage == nil {
		send(w, answer)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(answer.Status)
	_, _ = w.Write(c.failurePage) // If the reader has gone, there is no one to tell.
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
