package contracttests

import (
	"crypto/sha256"
	"fmt"
	"path"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

func newTxHash() string { return fmt.Sprintf("%x", sha256.Sum256([]byte(unique()))) }

func (w *tenant) newInvoice(amount, more string) partner.Invoice {
	w.t.Helper()
	return data[partner.Invoice](w.post("/invoices", `{"amount":"`+amount+`","currency":"USD"`+more+`}`).want(201))
}

func invoicePath(i partner.Invoice) string { return "/invoices/" + i.UUID.String() }

func (w *tenant) pay(i partner.Invoice, amount, txHash string) reply {
	w.t.Helper()
	return w.post("/sandbox"+invoicePath(i)+"/pay", `{"amount":"`+amount+`","tx_hash":"`+txHash+`"}`)
}

func (w *tenant) requireInvoice(i partner.Invoice, statusAndReceived string) {
	w.t.Helper()
	i = data[partner.Invoice](w.get(invoicePath(i)))
	require.Equal(w.t, statusAndReceived, string(i.Status)+" "+i.AmountReceived)
}

func (w *tenant) expire(i partner.Invoice) {
	w.t.Helper()
	w.deployment.sql(w.t, "UPDATE invoices SET expires_at = now() WHERE uuid = $1", i.UUID)
	eventually(w.t, "the invoice expires", func() bool { return data[partner.Invoice](w.get(invoicePath(i))).Status == "expired" })
}

// asRail sends callbacks to the service.
func (w *tenant) asRail() signer {
	base := strings.TrimSuffix(w.url, "/api/v1")
	return signer{w.t, fmt.Sprintf("%s/rail/v1/callbacks/accounts/%d", base, w.id), supplierSecret, time.Now()}
}

func (s signer) reportPayment(i partner.Invoice, amount, txHash string, index int) reply {
	s.t.Helper()
	return s.send("POST", "/payments", "", fmt.Sprintf(`{"reference":"%s","asset":%q,"network":%q,"address":%q,"tx_hash":%q,"index":%d,"amount":%q}`,
		i.UUID, i.Asset, i.Network, i.Address, txHash, index, amount))
}

func deposited(amount, fee string) []string {
	return []string{"usdt_deposit " + amount + " pool>available", "usdt_deposit_fee " + fee + " available>revenue"}
}

func TestEachPaymentIsCreditedOnceWhateverItsSize(t *testing.T) {
	t.Parallel()
	type payment struct {
		amount, invoice string
		posted          []string
	}
	for name, c := range map[string]struct {
		payments  []payment
		available string
		events    string
	}{
		"exact": {[]payment{{"100", "paid 100.00", deposited("100.00", "1.00")}}, "99.00", "paid"},
		"short": {[]payment{{"99.99", "pending 99.99", deposited("99.99", "1.00")}}, "98.99", "underpaid"},
		"over":  {[]payment{{"250.00", "paid 250.00", deposited("250.00", "2.50")}}, "247.50", "paid"},
		"split": {[]payment{
			{"40", "pending 40.00", deposited("40.00", "0.40")},
			{"60", "paid 100.00", deposited("60.00", "0.60")},
			{"10", "paid 110.00", deposited("10.00", "0.10")},
		}, "108.90", "underpaid paid"},
		"six decimals": {[]payment{
			{"99.999999", "pending 99.99", deposited("99.99", "1.00")},
			{"0.000001", "paid 100.00", nil},
		}, "98.99", "underpaid paid"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := newTenant(t, "")
			i := w.newInvoice("100.00", "")
			for _, p := range c.payments {
				hash := newTxHash()
				spellings := []string{hash, "0x" + hash, strings.ToUpper(hash), hash}
				assert.Equal(t, map[int]int{200: 4}, statusCounts(atOnce(4, func(n int) reply { return w.pay(i, p.amount, spellings[n]) })))
				w.requireInvoice(i, p.invoice)
				w.requirePosted(p.posted...)
			}
			w.requireWallet(c.available, "0.00")
			w.requireOpenTickets()
			kept := data[partner.Invoice](w.get(invoicePath(i))).Payments
			require.Len(t, kept, len(c.payments))
			assert.Regexp(t, "^"+c.payments[0].amount+`\.?0*$`, kept[0].Amount)
			assert.Equal(t, c.events, w.eventsAbout("invoice."))
		})
	}
}

// eventsAbout returns the event types that have a prefix, without it.
func (w *tenant) eventsAbout(prefix string) string {
	w.t.Helper()
	var found []string
	for _, kind := range w.eventTypes() {
		if rest, ok := strings.CutPrefix(kind, prefix); ok {
			found = append(found, rest)
		}
	}
	return strings.Join(found, " ")
}

func TestLatePaymentsAreCredited(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	expired, canceled := w.newInvoice("50", ""), w.newInvoice("20", `,"network":"Ethereum","expires_in_minutes":5`)
	assert.Equal(t, []time.Duration{time.Hour, 5 * time.Minute},
		[]time.Duration{expired.ExpiresAt.Sub(expired.CreatedAt.Time), canceled.ExpiresAt.Sub(canceled.CreatedAt.Time)})
	w.expire(expired)
	w.post(invoicePath(canceled)+"/cancel", "").want(200)
	for _, i := range []partner.Invoice{expired, canceled} {
		w.post(invoicePath(i)+"/cancel", "").refused(409, "invoice.not_cancelable")
	}
	assert.Equal(t, canceled.UUID, data[[]partner.Invoice](w.get("/invoices?status=canceled&from=2020-01-01"))[0].UUID)
	assert.Len(t, data[[]partner.Invoice](w.get("/invoices")), 2)
	assert.Empty(t, data[[]partner.Invoice](w.get("/invoices?to=2020-01-01")))

	w.pay(expired, "50", newTxHash()).want(200)
	w.pay(canceled, "10", newTxHash()).want(200)
	w.requireInvoice(expired, "paid 50.00")
	w.requireInvoice(canceled, "canceled 10.00")
	w.requirePosted(append(deposited("50.00", "0.50"), deposited("10.00", "0.10")...)...)
	assert.Equal(t, "expired paid underpaid", w.eventsAbout("invoice."))
}

func TestPaymentsThatCannotBeCreditedAreKeptInTickets(t *testing.T) {
	t.Parallel()
	w, hash := newTenant(t, ""), newTxHash()
	i, foreign := w.newInvoice("100", ""), newTenant(t, "").newInvoice("100", "")
	forged, stale := w.asRail(), w.asRail()
	forged.secret, stale.clock = "another", time.Now().Add(-time.Hour)
	forged.reportPayment(i, "30", hash, 0).want(401)
	stale.reportPayment(i, "30", hash, 0).want(401)
	w.requirePosted()

	w.asRail().reportPayment(i, "30", hash, 0).want(204)
	w.asRail().reportPayment(i, "30", hash, 1).want(204)
	w.requirePosted(append(deposited("30.00", "0.30"), deposited("30.00", "0.30")...)...)

	unknown, otherAsset, otherAddress := i, i, i
	unknown.UUID, otherAsset.Asset, otherAddress.Address = uuid.New(), "USDC", foreign.Address
	for range 2 {
		for index, wrong := range []partner.Invoice{i, unknown, otherAsset, otherAddress, foreign} {
			w.asRail().reportPayment(wrong, "31", hash, index*2).want(204)
		}
	}
	w.requirePosted()
	w.requireOpenTickets("unmatched_payment", "unmatched_payment", "unmatched_payment", "unmatched_payment", "unmatched_payment")
}

func TestTransferThatAnOperatorConfirmedIsNotCreditedAgain(t *testing.T) {
	t.Parallel()
	d := shared.replica(t, "--role=api", "--rail=http", "--rail-url="+shared.supplierURL+"/rail")
	w, other, hash := d.newTenant(t, ""), d.newTenant(t, ""), newTxHash()
	i := w.newInvoice("100", "")
	w.operator.post(invoicePath(i)+"/payments", `{"amount":"100","tx_hash":"`+hash+`"}`).invalid("index", "required")
	w.operator.post(invoicePath(i)+"/payments", `{"amount":"100","index":3,"tx_hash":"`+hash+`"}`).want(200)
	w.asRail().reportPayment(i, "100", hash, 3).want(204)
	w.asRail().reportPayment(i, "10", hash, 4).want(204)
	w.requirePosted(append(deposited("100.00", "1.00"), deposited("10.00", "0.10")...)...)
	other.asRail().reportPayment(other.newInvoice("100", ""), "100", hash, 3).want(204)
	other.requirePosted()
	other.requireOpenTickets("unmatched_payment")
}

func TestInvoiceRequestsThatAreRefused(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	w.post("/invoices", `{"amount":"1","currency":"EUR"}`).refused(422, "invoice.asset_not_accepted")
	w.post("/invoices", `{"amount":"1","currency":"usdt","network":"solana"}`).refused(422, "invoice.asset_not_accepted")
	w.post("/invoices", `{"amount":"1.005","currency":"USD"}`).invalid("amount", "decimal")
	w.post("/invoices", `{"amount":"0","currency":"USD"}`).invalid("amount", "zero")
	assert.Empty(t, data[[]partner.Invoice](w.get("/invoices")))

	i := w.newInvoice("1", "")
	w.pay(i, "0.0000001", newTxHash()).invalid("amount", "")
	other := newTenant(t, "")
	for _, r := range []reply{other.get(invoicePath(i)), other.post(invoicePath(i)+"/cancel", ""), other.pay(i, "1", "a"), w.get("/invoices/1")} {
		r.refused(404, "invoice.not_found")
	}
	production := shared.replica(t, "--role=api").as(t, w.token)
	production.post("/invoices", `{"amount":"1","currency":"USD","webhook_url":"https://127.0.0.1/"}`).refused(422, "webhook.url_invalid")
}

func TestInvoiceWebhookGetsOnlyItsOwnEventsUnderItsOwnSecret(t *testing.T) {
	t.Parallel()
	w, own, general := newTenant(t, ""), newReceiver(t), newReceiver(t)
	_, generalSecret := w.endpoint(general.url, `,"events":["invoice.paid"]`)
	w.pay(w.newInvoice("10", ""), "10", newTxHash()).want(200)
	body := `{"amount":"10","currency":"USD","webhook_url":"` + own.url + `"}`
	i := data[partner.Invoice](w.post("/invoices", body, key))
	secret := *i.WebhookSecret
	assert.Equal(t, i, data[partner.Invoice](w.post("/invoices", body, key)))
	assert.Nil(t, data[partner.Invoice](w.get(invoicePath(i))).WebhookSecret)
	assert.Len(t, data[[]partner.WebhookEndpoint](w.get("/webhook-endpoints")), 1)

	w.pay(i, "4", newTxHash()).want(200)
	w.expire(i)
	w.pay(i, "6", newTxHash()).want(200)
	for n, got := range own.await(3) {
		assert.EqualValues(t, []string{"invoice.underpaid", "invoice.expired", "invoice.paid"}[n], got.Type)
		assert.True(t, got.signedBy(secret))
	}
	assert.True(t, general.await(2)[1].signedBy(generalSecret))
	shared.requireNowhere(t, secret)
}

func TestPaymentPageShowsOnlyWhatAPayerNeeds(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	i := w.newInvoice("100", `,"description":"Private note"`)
	open := func(url string, status int) string {
		got, page := fetch(t, transport, url)
		require.Equal(t, status, got)
		assert.NotRegexp(t, "Private note|"+i.UUID.String(), page)
		return page
	}
	assert.Regexp(t, `(?s)Send 100.00 USDT.*Tron \(TRC-20\).*image/png.*`+i.Address, open(i.PaymentURL, 200))
	w.pay(i, "40", newTxHash()).want(200)
	assert.Contains(t, open(i.PaymentURL, 200), "Send 60.00 USDT")
	w.post(invoicePath(i)+"/cancel", "").want(200)
	assert.NotContains(t, open(i.PaymentURL, 200), i.Address)
	w.pay(i, "60", newTxHash()).want(200)
	assert.Contains(t, open(i.PaymentURL, 200), "100.00 USDT received")
	assert.Contains(t, open(i.PaymentURL+"A", 404), "No such invoice")

	limited := shared.replica(t, "--role=api", "--ip-rate-limit=1")
	page := strings.TrimSuffix(limited.url, "/api/v1") + "/pay/" + path.Base(i.PaymentURL)
	open(page, 200)
	assert.Contains(t, open(page, 429), "<h1>The invoice cannot be shown just now")
}
