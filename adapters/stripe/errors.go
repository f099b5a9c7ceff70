package stripe

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"time"

	sdk "github.com/stripe/stripe-go/v85"

	"github.com/cardstock/cardstock/core/supplier"
)

const maxErrorBytes = 64 << 10

var errUnreadable = fmt.Errorf("%w: Stripe's answer could not be read", supplier.ErrServer)

// apiError is a failed request. It leaves out Stripe's message, which can quote the key or what was sent.
type apiError struct {
	status                       int
	kind, code, param, requestID string
	replayed                     bool // Stripe had stored this answer under the idempotency key.
	retryAfter                   time.Duration
}

func (e *apiError) Error() string {
	return fmt.Sprintf("Stripe answered %d (type %q, code %q, param %q, request %q)", e.status, e.kind, e.code, e.param, e.requestID)
}

func (e *apiError) Unwrap() error {
	switch {
	case e.status == http.StatusTooManyRequests && e.code != string(sdk.ErrorCodeLockTimeout): // That is about one object.
		return supplier.Throttled{RetryAfter: e.retryAfter}
	case e.status == http.StatusUnauthorized || e.status == http.StatusForbidden:
		return supplier.ErrSignature
	case e.invalid():
		return supplier.ErrRejected
	}
	return supplier.ErrServer
}

// invalid is false for a proxy's 400, and for a key that is in use.
func (e *apiError) invalid() bool {
	return e.status == http.StatusBadRequest && e.kind == string(sdk.ErrorTypeInvalidRequest) && !e.keyTaken()
}

func (e *apiError) keyTaken() bool {
	return e.kind == string(sdk.ErrorTypeIdempotency) || e.code == string(sdk.ErrorCodeIdempotencyKeyInUse)
}

func (e *apiError) missing() bool {
	return e.status == http.StatusNotFound && e.code == string(sdk.ErrorCodeResourceMissing)
}

// answerIn returns what Stripe answered, or a blank if err is anything else.
func answerIn(err error) *apiError {
	if answer, ok := errors.AsType[*apiError](err); ok {
		return answer
	}
	return &apiError{}
}

// transport turns failures into errors before the SDK does, since it drops the status of a body that is not JSON.
type transport struct{ next http.RoundTripper }

func (t transport) RoundTrip(r *http.Request) (*http.Response, error) {
	reply, err := t.next.RoundTrip(r)
	if err != nil || reply.StatusCode < http.StatusMultipleChoices {
		return reply, err
	}
	defer func() { _ = reply.Body.Close() }()
	var body struct {
		Error struct{ Type, Code, Param string }
	}
	_ = json.NewDecoder(io.LimitReader(reply.Body, maxErrorBytes)).Decode(&body) // The status is enough.
	seconds, _ := strconv.ParseUint(reply.Header.Get("Retry-After"), 10, 16)
	return nil, &apiError{
		status: reply.StatusCode, kind: word(body.Error.Type), code: word(body.Error.Code), param: word(body.Error.Param),
		requestID: reply.Header.Get("Request-Id"), replayed: reply.Header.Get("Idempotent-Replayed") == "true",
		retryAfter: time.Duration(seconds) * time.Second,
	}
}

var identifier = regexp.MustCompile(`^([a-z_\[\]]\d?){1,80}$`)

// word drops whatever is not a plain identifier.
func word(text string) string {
	if identifier.MatchString(text) {
		return text
	}
	return ""
}

// clean must wrap every call of the SDK, whose own errors quote the body that it could not parse.
func clean[T any](result T, err error) (T, error) {
	network, _ := errors.AsType[net.Error](err)
	_, unsent := errors.AsType[*url.Error](err)
	switch answer := answerIn(err); {
	case answer.status != 0:
		return result, answer
	case errors.Is(err, context.DeadlineExceeded), network != nil && network.Timeout():
		return result, fmt.Errorf("%w: %w", supplier.ErrTimeout, err)
	case err == nil, unsent, errors.Is(err, context.Canceled):
		return result, err
	}
	return result, errUnreadable
}
