package client

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/cardstock/cardstock/openapi/partner"
)

// Error is an answer other than the operation's success.
type Error struct {
	Status int
	// Code is the stable name of the cause. It is empty if something else answered, such as a proxy.
	Code      string
	Message   string
	Details   []partner.ErrorDetail
	RequestID string
	// RetryAfter is zero unless the answer asked for a wait.
	RetryAfter time.Duration
	// IdempotencyKey is the key that a write went under. After a 5xx, repeat the write with it.
	IdempotencyKey string
}

func (e *Error) Error() string {
	if e.Code == "" {
		return fmt.Sprintf("cardstock: %d: %s", e.Status, e.Message)
	}
	return fmt.Sprintf("cardstock: %d %s: %s (%s)", e.Status, e.Code, e.Message, e.RequestID)
}

// Retryable reports whether the same request, under the same key, may yet succeed.
func (e *Error) Retryable() bool {
	switch e.Status {
	case http.StatusTooManyRequests, http.StatusInternalServerError, http.StatusBadGateway,
		http.StatusServiceUnavailable, http.StatusGatewayTimeout:
		return true
	}
	return false
}

// Code returns the API's error code in err, such as "wallet.insufficient_balance", or "".
func Code(err error) string {
	if failure, ok := errors.AsType[*Error](err); ok {
		return failure.Code
	}
	return ""
}

// stored reports whether the service keeps this refusal under the idempotency key.
func (e *Error) stored() bool { return e.Code != "" && !strings.HasPrefix(e.Code, "api.") }

// NoAnswerError means that an attempt got no whole answer, and no later one
// settled it, so a write may or may not have happened. It may wrap the last attempt's *Error.
type NoAnswerError struct {
	// IdempotencyKey is the key to repeat a write with.
	IdempotencyKey string
	Err            error
}

func (e *NoAnswerError) Error() string { return "cardstock: no answer: " + e.Err.Error() }
func (e *NoAnswerError) Unwrap() error { return e.Err }

// OrderFailedError means that an order was accepted, and then failed. Its hold is back in the wallet.
type OrderFailedError struct {
	Order partner.Order
}

func (e *OrderFailedError) Error() string {
	text := fmt.Sprintf("cardstock: order %s failed", e.Order.UUID)
	if e.Order.FailureReason != nil {
		text += ": " + *e.Order.FailureReason
	}
	return text
}

func errorOf(reply *http.Response, body []byte, key string) *Error {
	failure := &Error{
		Status: reply.StatusCode, Message: "The answer is not the API's. Check the base URL, and any proxy.",
		RequestID: reply.Header.Get("X-Request-Id"), RetryAfter: retryAfter(reply.Header), IdempotencyKey: key,
	}
	var envelope partner.Error
	if json.Unmarshal(body, &envelope) == nil && envelope.Code != "" {
		failure.Code, failure.Message, failure.RequestID = envelope.Code, envelope.Message, envelope.RequestID
		if envelope.Details != nil {
			failure.Details = *envelope.Details
		}
	}
	return failure
}

// retryAfter also reads a date, which a proxy may send.
func retryAfter(header http.Header) time.Duration {
	value := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if at, err := http.ParseTime(value); err == nil {
		return max(0, time.Until(at))
	}
	return 0
}
