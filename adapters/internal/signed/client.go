package signed

import (
	"bytes"
	"context"
	"crypto/hmac"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/observe"
	"github.com/cardstock/cardstock/core/supplier"
)

const (
	maxReply        = 1 << 20
	idleConnections = 256
)

// ErrServer means that the other end answered with a fault of its own.
var ErrServer = errors.New("the server is unavailable")

// ErrNoRoute is an unsigned 404 or 405, which is how most servers answer a route that they do not have.
var ErrNoRoute = fmt.Errorf("%w, on what may be an unknown route", ErrSignature)

var errTurnedAway = fmt.Errorf("%w at the other end", ErrSignature)

// Client signs requests, and returns only replies that are signed. Generated clients take it as their doer.
type Client struct {
	spellings []Secret
	proven    atomic.Int64 // The spelling that last got a signed reply.
	http      *http.Client
}

// NewClient returns a client whose calls, reply included, take at most timeout.
func NewClient(secret Secret, timeout time.Duration) *Client {
	return &Client{spellings: secret.spellings(), http: &http.Client{
		Timeout:       timeout,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Transport: &http.Transport{
			Proxy: http.ProxyFromEnvironment, MaxIdleConnsPerHost: idleConnections, IdleConnTimeout: time.Minute,
		},
	}}
}

// Do sends a request. Its error may wrap ErrServer or ErrSignature, or be supplier.Throttled.
func (c *Client) Do(r *http.Request) (*http.Response, error) {
	var sent []byte
	if r.Body != nil {
		var err error
		if sent, err = io.ReadAll(r.Body); err != nil {
			return nil, err
		}
	}
	if len(c.spellings) == 1 {
		return c.send(r, sent, c.spellings[0])
	}
	if c.http.Timeout > 0 { // Both tries share it.
		ctx, cancel := context.WithTimeout(r.Context(), c.http.Timeout)
		defer cancel()
		r = r.WithContext(ctx)
	}
	first := c.proven.Load()
	reply, err := c.send(r, sent, c.spellings[first])
	if errors.Is(err, errTurnedAway) { // It had no effect, so it is safe to send again.
		if reply, err = c.send(r, sent, c.spellings[1-first]); err == nil {
			c.proven.Store(1 - first)
		}
	}
	return reply, err
}

func (c *Client) send(r *http.Request, sent []byte, secret Secret) (*http.Response, error) {
	r = r.Clone(r.Context())
	if r.Body != nil {
		r.Body = io.NopCloser(bytes.NewReader(sent))
	}
	r.Header.Set(Header, secret.ofRequest(r, sent, strconv.FormatInt(time.Now().Unix(), 10)))
	observe.PassOn(r)
	reply, err := c.http.Do(r)
	if err != nil {
		return nil, err
	}
	body, err := io.ReadAll(io.LimitReader(reply.Body, maxReply))
	_ = reply.Body.Close()
	switch {
	case err != nil:
		return nil, err
	case reply.StatusCode == http.StatusTooManyRequests:
		return nil, supplier.Throttled{RetryAfter: retryAfter(reply.Header.Get("Retry-After"))}
	case reply.StatusCode >= http.StatusInternalServerError:
		// These, like a 429, often come from a proxy, which cannot sign. They only ever lead to a retry.
		return nil, fmt.Errorf("%w (status %d)", ErrServer, reply.StatusCode)
	case !hmac.Equal([]byte(reply.Header.Get(Header)), []byte(secret.ofReply(r, reply.StatusCode, body))):
		cause := ErrSignature
		switch reply.StatusCode {
		case http.StatusUnauthorized, http.StatusForbidden:
			cause = errTurnedAway
		case http.StatusNotFound, http.StatusMethodNotAllowed:
			cause = ErrNoRoute
		}
		return nil, fmt.Errorf("%w (status %d)", cause, reply.StatusCode)
	}
	reply.Body = io.NopCloser(bytes.NewReader(body))
	return reply, nil
}

func retryAfter(header string) time.Duration {
	if at, err := http.ParseTime(header); err == nil {
		return time.Until(at)
	}
	seconds, _ := strconv.ParseUint(header, 10, 16) // Zero if malformed, and the largest if too large.
	return time.Duration(seconds) * time.Second
}

// Close drops the connections that are not in use.
func (c *Client) Close() { c.http.CloseIdleConnections() }
