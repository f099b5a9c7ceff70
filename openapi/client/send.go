package client

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	mathrand "math/rand/v2"
	"net/http"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/cardstock/cardstock/openapi/partner"
)

const (
	firstBackoff   = 250 * time.Millisecond
	longestBackoff = 8 * time.Second
	// The API's windows last a minute. A much longer wait is the caller's to decide on.
	longestRetryAfter = 2 * time.Minute
)

// sender stands between the generated client and the network.
type sender struct {
	next     partner.HttpRequestDoer
	token    string
	attempts int
	oddBase  bool
}

func (s *sender) Do(r *http.Request) (*http.Response, error) {
	r.Header.Set("Authorization", "Bearer "+s.token)
	key := cmp.Or(r.Header.Get("X-Idempotency-Key"), r.Header.Get("Idempotency-Key"))
	if key == "" && r.Method != http.MethodGet {
		key = rand.Text()
		r.Header.Set("X-Idempotency-Key", key)
	}
	if err := makeRepeatable(r); err != nil {
		return nil, err
	}
	var inDoubt bool
	reply, err := s.retry(r, key, &inDoubt)
	// Only a stored refusal speaks for the earlier attempts. A 429 or a 401 is about the last alone.
	if failure, ok := errors.AsType[*Error](err); ok && inDoubt && key != "" && failure.Status < 500 && !failure.stored() {
		err = &NoAnswerError{key, err}
	}
	return reply, err
}

// retry sets inDoubt once an attempt may have had an effect that it did not report.
func (s *sender) retry(r *http.Request, key string, inDoubt *bool) (*http.Response, error) {
	for attempt, backoff := 1, firstBackoff; ; attempt, backoff = attempt+1, min(2*backoff, longestBackoff) {
		reply, err := s.attempt(r, key)
		if err == nil || attempt == s.attempts || r.Context().Err() != nil {
			return reply, err
		}
		// Jitter keeps callers that failed together from returning together.
		wait := backoff/2 + mathrand.N(backoff/2)
		failure, answered := errors.AsType[*Error](err)
		*inDoubt = *inDoubt || !answered || failure.Status >= 500
		if answered {
			if !failure.Retryable() || failure.RetryAfter > longestRetryAfter {
				return nil, err
			}
			wait += failure.RetryAfter
		}
		if deadline, ok := r.Context().Deadline(); ok && time.Until(deadline) < wait {
			return nil, err
		}
		if ended := pause(r.Context(), wait); ended != nil {
			return nil, fmt.Errorf("%w, after %w", ended, err)
		}
	}
}

func makeRepeatable(r *http.Request) error {
	if r.Body == nil || r.GetBody != nil {
		return nil
	}
	body, err := io.ReadAll(r.Body)
	r.ContentLength = int64(len(body))
	r.GetBody = func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(body)), nil }
	return errors.Join(err, r.Body.Close())
}

func (s *sender) attempt(r *http.Request, key string) (reply *http.Response, err error) {
	r = r.Clone(r.Context())
	if r.GetBody != nil {
		if r.Body, err = r.GetBody(); err != nil {
			return nil, err
		}
	}
	if reply, err = s.next.Do(r); err != nil {
		return nil, &NoAnswerError{key, err}
	}
	succeeded := reply.StatusCode/100 == 2
	if succeeded && (reply.StatusCode == http.StatusNoContent || isDocument(r)) {
		return reply, nil
	}
	// The body is read here so that one which is cut short is retried too.
	body, err := io.ReadAll(reply.Body)
	if err := errors.Join(err, reply.Body.Close()); err != nil {
		return nil, &NoAnswerError{key, err}
	}
	if !succeeded || !strings.Contains(reply.Header.Get("Content-Type"), "json") {
		failure := errorOf(reply, body, key)
		if s.oddBase && failure.Status == http.StatusNotFound && !failure.stored() {
			failure.Message += " The base URL usually ends in " + basePath + "."
		}
		return nil, failure
	}
	reply.Body = io.NopCloser(bytes.NewReader(body))
	return reply, nil
}

// isDocument reports whether a route answers with something other than JSON, which is left to stream.
func isDocument(r *http.Request) bool {
	return slices.Contains([]string{"export", "docs", "openapi.yaml"}, path.Base(r.URL.Path))
}

func pause(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
