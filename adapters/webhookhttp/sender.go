// Package webhookhttp posts events to partners, signed by the Standard Webhooks
// scheme, and keeps their URLs from reaching the service's own network.
package webhookhttp

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"net/netip"
	"strconv"
	"strings"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/cardstock/cardstock/core/webhook"
)

const (
	dialTimeout = 5 * time.Second
	// maxReply bounds a reply's headers, and again its body, which is read only so that the connection can be reused.
	maxReply = 16 << 10
)

// Sender implements webhook.Sender and webhook.Guard.
type Sender struct {
	open      bool
	lookUp    func(ctx context.Context, network, host string) ([]netip.Addr, error)
	dial      func(ctx context.Context, network, address string) (net.Conn, error)
	timeout   time.Duration
	transport *http.Transport
}

// New returns a sender that calls only HTTPS URLs at public addresses.
func New() *Sender {
	s := &Sender{lookUp: net.DefaultResolver.LookupNetIP, dial: (&net.Dialer{Timeout: dialTimeout}).DialContext, timeout: webhook.Timeout}
	// No proxy, since that would choose the address. Used as a bare transport, it follows no redirect.
	s.transport = &http.Transport{
		DialContext: s.dialPublic, TLSHandshakeTimeout: webhook.Timeout, MaxResponseHeaderBytes: maxReply, DisableCompression: true,
		MaxIdleConns: 256, MaxIdleConnsPerHost: 8, IdleConnTimeout: 30 * time.Second,
	}
	return s
}

// NewUnguarded returns a sender that calls any HTTP URL. It is for development alone.
func NewUnguarded() *Sender {
	s := New()
	s.open, s.transport.DialContext = true, s.dial
	return s
}

// Close drops idle connections.
func (s *Sender) Close() { s.transport.CloseIdleConnections() }

// Send implements webhook.Sender.
func (s *Sender) Send(ctx context.Context, message webhook.Message) webhook.Attempt {
	ctx, cancel := context.WithTimeout(ctx, s.timeout)
	defer cancel()
	attempt := webhook.Attempt{At: time.Now()}
	status, err := s.post(ctx, message, attempt.At)
	attempt.StatusCode, attempt.Duration, attempt.Failure = status, time.Since(attempt.At), describe(status, err)
	return attempt
}

func (s *Sender) post(ctx context.Context, message webhook.Message, now time.Time) (status int, err error) {
	target, err := s.checkForm(message.URL)
	if err != nil {
		return 0, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, target.String(), bytes.NewReader(message.Body))
	if err != nil {
		return 0, err
	}
	signatures := make([]string, len(message.Secrets))
	for i, secret := range message.Secrets {
		signer, err := standardwebhooks.NewWebhook(secret)
		if err != nil {
			return 0, err
		}
		if signatures[i], err = signer.Sign(message.ID, now, message.Body); err != nil {
			return 0, err
		}
	}
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("User-Agent", "Cardstock-Webhooks")
	request.Header.Set(standardwebhooks.HeaderWebhookID, message.ID)
	request.Header.Set(standardwebhooks.HeaderWebhookTimestamp, strconv.FormatInt(now.Unix(), 10))
	request.Header.Set(standardwebhooks.HeaderWebhookSignature, strings.Join(signatures, " "))
	reply, err := s.transport.RoundTrip(request)
	if err != nil {
		return 0, err
	}
	// After a 101 the body is the bare connection, which no deadline would end.
	if reply.StatusCode >= http.StatusOK {
		_, _ = io.CopyN(io.Discard, reply.Body, maxReply) // The status is the answer, whatever becomes of the body.
	}
	_ = reply.Body.Close()
	return reply.StatusCode, nil
}

// describe uses fixed words, since an error's own text would show the partner our network.
func describe(status int, err error) string {
	cause, refused := errors.AsType[refusal](err)
	_, badCertificate := errors.AsType[*tls.CertificateVerificationError](err)
	network, _ := errors.AsType[net.Error](err)
	switch {
	case refused:
		return "The URL " + string(cause) + "."
	case badCertificate:
		return "The endpoint's TLS certificate is not valid."
	case network != nil && network.Timeout():
		return "The endpoint did not answer in time."
	case err != nil:
		return "The connection failed."
	case status/100 == 2:
		return ""
	case status/100 == 3:
		return "The endpoint answered with a redirect, which is not followed."
	}
	return "The endpoint answered " + strconv.Itoa(status) + "."
}
