package contracttests

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

func (w *tenant) issueWith(fields string) reply {
	w.t.Helper()
	return w.post("/cards", `{"card_product_id":1,"initial_topup_amount":"10",`+fields+`}`)
}

func TestAmountsAreNeverRoundedOrGuessed(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	for amount, held := range map[string]string{"100": "100.00", "100.5": "100.50", "100.500": "100.50"} {
		assert.Equal(t, held, w.completed(w.issue(amount)).HeldAmount)
	}
	card := w.activeCard("10.00")
	for amount, cause := range map[string]string{
		`100.5`: "in a string", `true`: "in a string", `{}`: "in a string", `null`: "required",
		`"1.005"`: "at most 2 decimal places", `"1e2"`: "digits", `"+5"`: "digits", `".5"`: "digits", `"5."`: "digits",
		`""`: "digits", `" 5"`: "digits", `"5\n"`: "digits", `"５"`: "digits", `"NaN"`: "digits",
		`"1,000.00"`: "comma", `"10,50"`: "comma", `"0"`: "greater than zero", `"0.00"`: "greater than zero", `"-5"`: "greater than zero",
		`"` + strings.Repeat("1", 25) + `"`: "at most 12 digits", `"1.` + strings.Repeat("0", 24) + `1"`: "decimal places",
	} {
		w.post(card+"/topup", `{"amount":`+amount+`}`).invalid("amount", cause)
	}
	w.requirePosted()
}

func TestFundsNeverOutgrowTwelveDigits(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "999999999999.99")
	w.post("/sandbox/wallet/fund", `{"amount":"0.01","currency":"USD"}`).invalid("amount", "12 digits")
	w.requireWallet("999999999999.99", "0.00")
}

func TestAmbiguousBodiesAreRefused(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	topUp := w.activeCard("10.00") + "/topup"
	w.post(topUp, `{"amount":"10.00","Amount":"-5"}`).invalid("Amount", "not a known field")
	for _, body := range []string{``, `[]`, `null`} {
		w.post(topUp, body).invalid("amount", "required")
	}
	for _, body := range []string{`["10"]`, `"10"`, `5`} {
		w.post(topUp, body).invalid("body", "an object")
	}
	for body, cause := range map[string]string{
		`{"amount":"10.00","amount":"20.00"}`:      "amount is given twice",
		`{"amount":"10.00","\u0061mount":"20.00"}`: "amount is given twice",
		`{"amount":"10.00"} {}`:                    "not valid JSON",
		`{"amount":"10.00",}`:                      "not valid JSON",
		`{"amount":`:                               "not valid JSON",
		`{"amount":"\ud800"}`:                      "surrogate",
		"{\"amount\":\"Zo\xeb\"}":                  "Windows-1252",
		inUTF16("\ufeff" + `{"amount":"10.00"}`):   "UTF-16",
		inUTF16(`{"amount":"10.00"}`):              "UTF-16",
		strings.Repeat("[", 10_000):                "16 levels",
	} {
		assert.Contains(t, w.post(topUp, body).refused(400, "api.malformed_request").Message, cause)
	}
	for header, cause := range map[string]string{
		"Content-Type: application/x-www-form-urlencoded": "application/json",
		"Content-Type: ": "application/json",
		"Content-Type: application/json; charset=utf-16": "UTF-8",
		"Content-Encoding: gzip":                         "compressed",
	} {
		assert.Contains(t, w.post(topUp, `{"amount":"10.00"}`, header).refused(415, "api.unsupported_media_type").Message, cause)
	}
	w.post(topUp, `{"amount":"10.00"}`+strings.Repeat(" ", 64<<10)).refused(413, "api.payload_too_large")
	w.requirePosted()
}

func inUTF16(text string) string {
	var wide []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	return string(wide)
}

func TestHarmlessVariationsGiveTheSameResult(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("10.00")
	const body = `{"amount":"10.00"}`
	for _, r := range []reply{
		w.post(card+"/topup", "\xef\xbb\xbf"+body),
		w.post(card+"/topup", body+strings.Repeat(" ", 64<<10-len(body))),
		w.post(card+"/topup", body, "Content-Type: Application/JSON; charset=UTF-8"),
		w.post(card+"/topup", body, "Authorization: bearer "+w.token),
		w.post("/cards/"+strings.ToUpper(strings.TrimPrefix(card, "/cards/"))+"/topup", body),
	} {
		assert.Equal(t, "13.30", w.completed(r).HeldAmount)
	}
	assert.Len(t, data[partner.Wallet](w.post("/sandbox/wallet/fund", `{"amount":"1","currency":"usd"}`)).Wallets, 1)
	for _, currency := range []string{"ABC", "840", "XXX", "US"} {
		w.post("/sandbox/wallet/fund", `{"amount":"1","currency":"`+currency+`"}`).invalid("currency", "ISO 4217")
	}

	nulls := w.card(cardOf(w.issueWith(`"label":null,"metadata":null,"billing_address":null,"cardholder_first_name":null`).order()))
	plain := w.card(card)
	assert.Equal(t,
		[]any{plain.Label, plain.Metadata, plain.BillingAddress, plain.CardholderFirstName},
		[]any{nulls.Label, nulls.Metadata, nulls.BillingAddress, nulls.CardholderFirstName})
}

func TestTextIsStoredAndReturnedUnchanged(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	for _, sample := range []string{"Zoë", "O'Brien", "李", "😀", "=1+1", "<script>", `'); DROP TABLE cards; --`, `? ?0 $1 %s \`, `\u0000 \\u0000 \ud800`} {
		fields := strings.ReplaceAll(
			`"cardholder_first_name":S,"cardholder_last_name":S,"label":S,"metadata":{S:S},"billing_address":{"line1":S,"city":S,"country":"de"}`,
			"S", quoted(sample))
		card := w.card(cardOf(w.completed(w.issueWith(fields))))
		assert.Equal(t, []string{sample, sample, sample}, []string{*card.CardholderFirstName, *card.CardholderLastName, *card.Label})
		assert.Equal(t, partner.Metadata{sample: sample}, card.Metadata)
		assert.Equal(t, &partner.Address{Line1: sample, City: sample, Country: "DE"}, card.BillingAddress)
	}
	assert.Equal(t, "😀", *w.card(cardOf(w.issueWith(`"label":"\ud83d\uDE00"`).order())).Label)
}

func TestNULIsRefusedEverywhere(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	w.issueWith(`"label":"a\u0000"`).invalid("label", "NUL")
	w.issueWith(`"metadata":{"a":"\u0000"}`).invalid("metadata.a", "NUL")
	w.issueWith(`"metadata":{"\u0000":"a"}`).invalid("metadata.(hidden name)", "NUL")
	w.issueWith(`"billing_address":{"line1":"\u0000","city":"c","country":"US"}`).invalid("billing_address.line1", "NUL")
	w.issueWith("\"label\":\"a\x00\"").refused(400, "api.malformed_request")
	w.get("/cards?status=%00").invalid("status", "NUL")
	w.get("/wallet?other=%00").invalid("other", "NUL")
	w.operator.get("/audit-log?action=%ff").invalid("action", "UTF-8")
	w.get("/cards?status=%zz").refused(400, "api.malformed_request")
	w.requirePosted()
}

func TestEveryBadFieldIsNamed(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	var pairs []string
	for i := range 21 {
		pairs = append(pairs, fmt.Sprintf(`"k%d":"v"`, i))
	}
	failure := w.post("/cards", `{"card_product_id":1.5,"extra":1,"label":5,"billing_address":{"country":"US"},"metadata":{`+strings.Join(pairs, ",")+`}}`).
		refused(422, "api.validation_failed")
	assert.ElementsMatch(t, []partner.ErrorDetail{
		{Field: "card_product_id", Reason: "must be a whole number"},
		{Field: "initial_topup_amount", Reason: "is required"},
		{Field: "extra", Reason: "is not a known field"},
		{Field: "label", Reason: "must be a string"},
		{Field: "billing_address.line1", Reason: "is required"},
		{Field: "billing_address.city", Reason: "is required"},
		{Field: "metadata", Reason: "must have at most 20 pairs"},
	}, *failure.Details)

	w.issueWith(`"metadata":{"a":"`+strings.Repeat("x", 501)+`"}`).invalid("metadata.a", "500 characters")
	w.issueWith(`"metadata":{"a":"` + strings.Repeat("😀", 500) + `",` + strings.Join(pairs[:19], ",") + `}`).want(202)
}

// The shared log is searched for the number once the whole suite has run.
func TestCardNumberInTheWrongPlaceIsNotRepeated(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	for _, r := range []reply{
		w.issue(cardNumber),
		w.issueWith(`"label":` + cardNumber),
		w.issueWith(`"` + cardNumber + `":1`),
		w.issueWith(`"metadata":{"` + cardNumber + `":1}`),
		w.issueWith(`"pan` + cardNumber + `":1,"pan` + cardNumber + `":2`),
		w.issueWith(`"billing_address":{"line1":"a","city":"b","country":"` + cardNumber + `"}`),
		w.issueWith(cardNumber),
		w.get("/cards/" + cardNumber),
		w.get("/cards?status=" + cardNumber),
		w.get("/transactions?from=" + cardNumber + "&reference_uuid=" + cardNumber + "&page=" + cardNumber),
		w.get("/" + cardNumber),
		w.send(cardNumber, "/cards", ""),
		w.post("/cards", "{}", "Content-Type: "+cardNumber),
		w.get("/ping", "Authorization: Bearer "+cardNumber),
	} {
		require.GreaterOrEqual(t, r.status, 400, "%s", r.body)
		assert.NotContains(t, string(r.body), cardNumber)
	}
}

func TestUnknownRoutesAndMethods(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	for _, path := range []string{"/nothing", "", "/", "/cards/", "//cards", "/cards/../wallet", "/docs/other.js"} {
		w.get(path).refused(404, "api.not_found")
	}
	wrong := w.send("DELETE", "/cards", "")
	wrong.refused(405, "api.method_not_allowed")
	assert.Equal(t, "GET, POST", wrong.header.Get("Allow"))
	w.operator.get("/nothing").refused(404, "api.not_found")

	id := w.get("/ping").want(200).header.Get("X-Request-Id")
	eventually(t, "the request is logged", func() bool { return strings.Contains(shared.log.String(), id) })
}
