package contracttests

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/openapi/partner"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

// signer speaks the supplier protocol from its description alone, sharing no code with the service.
type signer struct {
	t      *testing.T
	url    string
	secret string
	clock  time.Time
}

// asSupplier sends callbacks to the service.
func (w *tenant) asSupplier() signer {
	base := strings.TrimSuffix(w.url, "/api/v1")
	return signer{w.t, fmt.Sprintf("%s/supplier/v1/callbacks/accounts/%d", base, w.id), supplierSecret, time.Now()}
}

// atSupplier sends calls to the simulator.
func (w *tenant) atSupplier() signer {
	return signer{w.t, fmt.Sprintf("%s/accounts/%d", w.deployment.supplierURL, w.id), supplierSecret, time.Now()}
}

func (s signer) sign(parts ...string) string {
	mac := hmac.New(sha256.New, []byte(s.secret))
	mac.Write([]byte(strings.Join(parts, "\n")))
	return fmt.Sprintf("v1=%x", mac.Sum(nil))
}

func (s signer) send(method, path, key, body string) reply {
	s.t.Helper()
	r := reply{t: s.t}
	request, err := http.NewRequestWithContext(s.t.Context(), method, s.url+path, strings.NewReader(body))
	if !assert.NoError(s.t, err) {
		return r
	}
	stamp := fmt.Sprint(s.clock.Unix())
	signature := "t=" + stamp + "," + s.sign("request", stamp, method, request.URL.RequestURI(), key, body)
	request.Header.Set("Signature", signature)
	request.Header.Set("Content-Type", "application/json")
	if key != "" {
		request.Header.Set("Operation-Key", key)
	}
	response, err := transport.RoundTrip(alternate(request))
	if !assert.NoError(s.t, err) {
		return r
	}
	r.status, r.header = response.StatusCode, response.Header
	r.body, _ = io.ReadAll(response.Body)
	assert.NoError(s.t, response.Body.Close())
	if r.status != http.StatusUnauthorized {
		assert.Equal(s.t, s.sign("reply", signature, fmt.Sprint(r.status), string(r.body)), r.header.Get("Signature"))
	}
	return r
}

func keyOf(o partner.Order) string { return "order_" + o.UUID.String() }

func (s signer) report(o partner.Order, status string) reply {
	s.t.Helper()
	return s.send("POST", "/operations", "", `{"key":"`+keyOf(o)+`","status":"`+status+`"}`)
}

// supplierCards returns the supplier's own view, as "status balance".
func (w *tenant) supplierCards() (cards []string) {
	w.t.Helper()
	for _, card := range decode[protocol.CardList](w.atSupplier().send("GET", "/cards", "", "").want(200)).Cards {
		cards = append(cards, string(card.Status)+" "+card.Balance)
	}
	return cards
}
