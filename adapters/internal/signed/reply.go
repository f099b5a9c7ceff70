package signed

import (
	"errors"
	"fmt"
	"io"
	"net/http"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/core/fault"
)

// Errors for signed replies that are not a success.
var (
	ErrRejected = errors.New("the request was not taken")
	ErrNotThere = fmt.Errorf("%w: not found", ErrRejected)
)

// Reply is the body of a successful call, or why there is none.
type Reply struct {
	body []byte
	Err  error
}

// Read takes what a generated client returned.
func Read(reply *http.Response, err error) Reply {
	if err != nil {
		return Reply{Err: err}
	}
	defer func() { _ = reply.Body.Close() }()
	switch {
	case reply.StatusCode == http.StatusNotFound:
		return Reply{Err: ErrNotThere}
	case reply.StatusCode >= http.StatusMultipleChoices:
		return Reply{Err: fmt.Errorf("%w (status %d)", ErrRejected, reply.StatusCode)}
	}
	body, err := io.ReadAll(reply.Body)
	return Reply{body, err}
}

// Decode returns a reply as a generated type, if it matches that type's schema.
func Decode[Body any](schemas contract.Schemas, reply Reply) (body Body, err error) {
	if reply.Err != nil {
		return body, reply.Err
	}
	if body, err = contract.Decode[Body](schemas, reply.body); err != nil {
		// Not wrapped: its code would blame our own caller's input.
		return body, fmt.Errorf("%w: its answer does not match the protocol: %s", ErrServer, err.Error())
	}
	return body, nil
}

// Upstream is the error of a call that a request is waiting for, or nil.
func (r Reply) Upstream() error {
	if r.Err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", fault.ErrUpstream, r.Err)
}
