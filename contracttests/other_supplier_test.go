package contracttests

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
)

// scriptedSupplier signs whatever answer a test gives, by account. KEY stands for the call's key.
func scriptedSupplier(t *testing.T, answer func(account string, r *http.Request) (status int, body string)) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.URL.Path, "/accounts/") { // It speaks the first release's protocol.
			http.NotFound(w, r)
			return
		}
		key := r.Header.Get("Operation-Key")
		if strings.HasSuffix(r.URL.Path, "/void") {
			key = path.Base(path.Dir(r.URL.Path))
		}
		status, body := answer(strings.Split(r.URL.Path, "/")[2], r)
		body = strings.ReplaceAll(body, "KEY", key)
		w.Header().Set("Signature", signer{secret: supplierSecret}.sign("reply", r.Header.Get("Signature"), fmt.Sprint(status), body))
		w.WriteHeader(status)
		fmt.Fprint(w, body)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

const issuedCard = `{"key":"KEY","status":"applied","card_id":"c","last4":"1234"}`

func TestAnswersOutsideTheProtocolSettleNothing(t *testing.T) {
	t.Parallel()
	var answers sync.Map
	d := isolated(t, "--supplier-url", scriptedSupplier(t, func(account string, _ *http.Request) (int, string) {
		body, _ := answers.Load(account)
		return 200, fmt.Sprint(body)
	}))
	d.demo(t).post("/sandbox/wallet/fund", `{"amount":"1","currency":"USD"}`).refused(404, "api.not_found")
	for _, body := range []string{
		strings.Replace(issuedCard, "1234", cardNumber, 1),
		strings.Replace(issuedCard, `,"last4":"1234"`, "", 1),
		strings.Replace(issuedCard, `"c"`, `"a\u0000b"`, 1),
		`{"key":"another","status":"refused"}`,
		"<html>",
	} {
		w := d.newTenant(t, "100.00")
		answers.Store(fmt.Sprint(w.id), body)
		w.awaitStatus(w.issue("20.00").order(), "awaiting_platform")
		w.requireWallet("80.00", "20.00")
		w.requireOpenTickets("outcome_unknown")
	}
	assert.NotContains(t, d.log.String(), cardNumber)
}

func TestRequestThatTheSupplierCannotReadIsVoidedAndNotRetried(t *testing.T) {
	t.Parallel()
	calls := make(chan string, 10)
	w := isolated(t, "--supplier-url", scriptedSupplier(t, func(_ string, r *http.Request) (int, string) {
		if calls <- path.Base(r.URL.Path); strings.HasSuffix(r.URL.Path, "/void") {
			return 200, `{"key":"KEY","status":"voided"}`
		}
		return 400, `{"message":"No."}`
	})).newTenant(t, "100.00")
	w.requireOutcome(w.issue("20.00").order(), "business4xx")
	assert.Equal(t, []string{"cards", "void"}, []string{<-calls, <-calls})
	w.requireWallet("100.00", "0.00")
	w.requireOpenTickets("supplier_refused")
}

func TestOneWorkspacesStuckOrdersLeaveWorkersForOthersAndForItsFreezes(t *testing.T) {
	t.Parallel()
	var stuck sync.Map
	release := make(chan struct{})
	d := isolated(t, "--workers=4", "--supplier-timeout=15s", "--supplier-url", scriptedSupplier(t, func(account string, r *http.Request) (int, string) {
		if _, hangs := stuck.Load(account); hangs && strings.HasSuffix(r.URL.Path, "/cards") {
			<-release
		}
		return 200, issuedCard
	}))
	defer close(release)
	slow, other := d.newTenant(t, "1000.00"), d.newTenant(t, "1000.00")
	card := slow.activeCard("10.00")
	stuck.Store(fmt.Sprint(slow.id), true)
	for range 12 {
		slow.issue("10.00").want(202)
	}
	other.completed(other.issue("10.00"))
	slow.completed(slow.post(card+"/freeze", ""))
	assert.Len(t, data[[]rawJSON](slow.get("/orders?status=processing")), 1)
}
