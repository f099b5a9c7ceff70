package contracttests

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/supplierhttp"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/workspace"
	"github.com/cardstock/cardstock/openapi/partner"
)

// holder adds one. more starts with a comma, and holds further JSON fields.
func (w *tenant) holder(more string) partner.Cardholder {
	w.t.Helper()
	return data[partner.Cardholder](w.post("/cardholders", `{"first_name":"Sample","last_name":"Holder"`+more+`}`).want(201))
}

func holderPath(h partner.Cardholder) string { return "/cardholders/" + h.UUID.String() }

func issuedTo(h partner.Cardholder) string { return `"cardholder_uuid":"` + h.UUID.String() + `"` }

// suppliersCopy returns the simulator's copy of a holder, or nil.
func (w *tenant) suppliersCopy(h partner.Cardholder) *card.Holder {
	w.t.Helper()
	upstream, err := supplierhttp.New(supplierhttp.Config{URL: w.deployment.supplierURL, Secret: supplierSecret, Timeout: time.Minute})
	require.NoError(w.t, err)
	defer upstream.Close()
	there, err := upstream.Holder(w.t.Context(), workspace.ID(w.id), h.UUID)
	if errors.Is(err, card.ErrHolderNotFound) {
		return nil
	}
	require.NoError(w.t, err)
	return &there
}

func TestHolderIsStoredInTheCleanSpelling(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	h := w.holder(`,"email":" a@example.com ","phone":"+44 (0)20 7946-0000","date_of_birth":"1990-01-31T00:00:00+02:00","external_id":"p1",
		"terms_accepted_at":"2026-01-02T03:04:05+02:00","terms_accepted_ip":"::ffff:203.0.113.7","metadata":{"a":"b"},
		"billing_address":{"line1":"1 Main Street","city":"Dublin","country":"ie"}`)
	assert.Equal(t, []string{"a@example.com", "+442079460000", "1990-01-31", "203.0.113.7", "IE", "active"},
		[]string{*h.Email, *h.Phone, *h.DateOfBirth, *h.TermsAcceptedIP, h.BillingAddress.Country, string(h.Status)})
	assert.Equal(t, h, data[partner.Cardholder](w.get(holderPath(h))))

	h.Phone, h.BillingAddress, h.LastName, h.Status = nil, nil, "Émile", "inactive"
	assert.Equal(t, h, data[partner.Cardholder](w.patch(holderPath(h), `{"phone":"","billing_address":{},"last_name":"Émile","status":"inactive"}`)))
	w.holder("")
	for _, query := range []string{"q=%C3%A9mi", "external_id=p1", "status=inactive"} {
		assert.Equal(t, []partner.Cardholder{h}, data[[]partner.Cardholder](w.get("/cardholders?"+query)), query)
	}
	assert.Len(t, data[[]rawJSON](w.get("/cardholders?status=active")), 1)
}

func TestBadHolderIsRefusedByField(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	h := w.holder("")
	for field, values := range map[string][]string{
		"email": {`"a"`, `"a@b"`, `"A <a@example.com>"`, `"a@example.com, b@example.com"`}, "phone": {`"4155550100"`, `"+0123456789"`, `"+1415555x100"`},
		"date_of_birth": {`"01/02/1990"`, `"1990-02-30"`, `"2999-01-01"`, `"1990-01-30T23:00:00Z"`}, "terms_accepted_ip": {`"203.0.113.7:80"`},
		"terms_accepted_at": {`"2999-01-01T00:00:00Z"`}, "first_name": {`"a\nb"`, `""`}, "billing_address": {`{"city":"Dublin"}`},
	} {
		for _, value := range values {
			w.patch(holderPath(h), `{"external_id":"lost","`+field+`":`+value+`}`).invalid(field, " ")
		}
	}
	w.post("/cardholders", `{"first_name":" ","last_name":"Holder"}`).invalid("first_name", "required")
	assert.Equal(t, []partner.Cardholder{h}, data[[]partner.Cardholder](w.get("/cardholders")))
}

func TestHolderIsOneHolderAtTheSupplierAndTheirCardsFollowThem(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	h := w.holder(`,"email":"a@example.com","billing_address":{"line1":"1 Main Street","city":"Dublin","country":"IE"}`)
	assert.Nil(t, w.suppliersCopy(h))
	cards := []string{w.cardWith(issuedTo(h)), w.cardWith(issuedTo(h))}
	assert.Equal(t, "Dublin", w.suppliersCopy(h).Private.Address.City)
	assert.Nil(t, w.card(cards[0]).BillingAddress)

	w.supplier(`"mode":"unreachable","times":1`)
	w.patch(holderPath(h), `{"last_name":"Married","status":"inactive"}`).want(200)
	for _, path := range cards {
		assert.Equal(t, "Married", *w.card(path).CardholderLastName)
		w.event(path, "authorization", "1.00", "a").is("cardholder_inactive")
	}
	eventually(t, "the supplier is told", func() bool { return w.suppliersCopy(h).LastName == "Married" })
	w.orderCard(issuedTo(h)).invalid("cardholder_uuid", "inactive")
	w.replace(cards[0], "lost").invalid("cardholder_uuid", "inactive")

	w.patch(holderPath(h), `{"last_name":"`+strings.Repeat("x", 54)+`"}`).invalid("last_name", "60 characters")
	w.patch(holderPath(h), `{"status":"active"}`).want(200)
	w.event(cards[0], "authorization", "1.00", "b").is("pending")
}

func TestIssueToAHolderThatWouldFailIsRefusedAtOnce(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	w := d.demo(t)
	older := w.activeCard("12.00")
	plain, long := w.holder(`,"email":"a@example.com"`), w.holder("")
	w.patch(holderPath(long), `{"last_name":"`+strings.Repeat("x", 54)+`"}`).want(200)
	w.orderCard(issuedTo(long)).invalid("cardholder_uuid", "60 characters")
	w.orderCard(issuedTo(d.newTenant(t, "").holder(""))).invalid("cardholder_uuid", "names no cardholder")
	w.orderCard(issuedTo(plain)+`,"cardholder_last_name":"Other"`).invalid("cardholder_uuid", "leave out")

	w.operator.patch("/card-products/1", `{"required_holder_fields":["email","phone"]}`).want(200)
	assert.Equal(t, []string{"email", "phone"}, *data[[]partner.CardProduct](w.get("/card-products"))[0].RequiredHolderFields)
	w.issue("20.00").invalid("cardholder_uuid", "required")
	w.orderCard(issuedTo(plain)).invalid("cardholder_uuid", "needs: phone")
	w.replace(older, "lost").invalid("cardholder_uuid", "required")
	w.requirePosted()
	w.patch(holderPath(plain), `{"phone":"+14155550100"}`).want(200)
	w.completed(w.orderCard(issuedTo(plain)))
}

func TestHolderIsNeverErasedUnderANewCard(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "10000.00")
	for range 20 {
		h := w.holder("")
		statuses := atOnce(2, func(i int) int {
			if i == 0 {
				return w.orderCard(issuedTo(h)).status
			}
			return w.send("DELETE", holderPath(h), "").status
		})
		assert.Contains(t, [][]int{{202, 409}, {422, 204}}, statuses)
	}
}

func TestHolderWhoCannotBeDecryptedHoldsNoMoneyAndCanBeErased(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "102.00")
	h := w.holder("")
	card := w.cardWith(issuedTo(h))
	w.deployment.sql(t, "UPDATE cardholders SET private = '' WHERE workspace_id = $1", w.id)
	w.event(card, "authorization", "1.00", "a").is("pending")
	w.requireOutcome(w.replace(card, "lost").order(), "timeout")
	w.requireWallet("99.00", "0.00")
	w.send("DELETE", holderPath(h), "").want(204)
	eventually(t, "the supplier erases them", func() bool { return w.suppliersCopy(h) == nil })
}

// dump returns every row of every table as text, with bytea readable, as a dump would hold them.
func (d *deployment) dump(t *testing.T) string {
	everyRow := d.sql(t, `SELECT string_agg(format('SELECT row_to_json(r)::text FROM %I r', tablename), ' UNION ALL ') FROM pg_tables WHERE schemaname = 'public'`)
	rows := d.sql(t, everyRow[0])
	return strings.ToLower(regexp.MustCompile(`\\\\x[0-9a-f]+`).ReplaceAllStringFunc(strings.Join(rows, "\n"), func(text string) string {
		raw, err := hex.DecodeString(text[3:])
		require.NoError(t, err)
		return string(raw)
	}))
}

func TestErasedHolderLeavesNoTrace(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	w, hooks := d.demo(t), newReceiver(t)
	w.endpoint(hooks.url, "")
	const create = `{"first_name":"Zqxfirst","last_name":"Zqxlast","email":"zqxmail@example.com","phone":"+14155550177","date_of_birth":"1971-03-04",
		"billing_address":{"line1":"1 Zqxstreet","city":"Dublin","country":"IE"},"external_id":"zqxid","metadata":{"badge":"zqxbadge"},
		"terms_accepted_ip":"203.0.113.77"}`
	keyed := func(name string) string { return "X-Idempotency-Key: " + name }
	h, kept := data[partner.Cardholder](w.post("/cardholders", create, keyed("create"))), w.holder("")
	keptCard := w.cardWith(issuedTo(kept) + `,"label":"Kept"`)
	issue := issuedTo(h) + `,"label":"Zqxlabel","external_id":"zqxcard","metadata":{"zqxkey":"zqxvalue"},
		"billing_address":{"line1":"2 Zqxroad","city":"Cork","country":"IE"}`
	first := cardOf(w.completed(w.orderCard(issue, keyed("issue"))))
	w.patch(first, `{"label":"Zqxother"}`, keyed("rename")).want(200)
	w.put(first+"/controls", `{"daily_limit":"50"}`, keyed("controls")).want(200)
	w.patch(holderPath(h), `{"first_name":"Zqxrenamed"}`, keyed("change")).want(200)
	w.event(first, "settlement", "5.00", "").is("settled")
	second := cardOf(w.completed(w.replace(first, "stolen")))

	private := regexp.MustCompile(`zqxmail|14155550177|1971-03-04|zqxstreet|203\.0\.113\.77`)
	require.Contains(t, d.dump(t), "zqxrenamed")
	require.Empty(t, private.FindAllString(d.dump(t), -1), "these are encrypted at rest")
	w.send("DELETE", holderPath(h), "").refused(409, "cardholder.has_cards")
	w.operator.post(w.adminPath(second+"/force-close"), "", keyed("operator")).want(200)

	w.supplier(`"mode":"unreachable","times":1`)
	w.send("DELETE", holderPath(h), "", keyed("erase")).want(204)
	assert.Empty(t, regexp.MustCompile(`zqx.{0,80}`).FindAllString(d.dump(t), -1))
	assert.NotContains(t, strings.ToLower(d.log.String()), "zqx")
	d.requireBooksRight(t)
	eventually(t, "the supplier erases them too", func() bool { return w.suppliersCopy(h) == nil })

	w.get(holderPath(h)).refused(404, "cardholder.not_found")
	assert.True(t, w.send("DELETE", holderPath(h), "", keyed("erase")).want(204).replayed())
	w.orderCard(issue, keyed("issue")).refused(422, "api.idempotency_key_conflict")
	assert.Contains(t, w.post("/cardholders", create, keyed("create")).refused(422, "api.idempotency_key_conflict").Message, "erased")
	w.operator.post(w.adminPath(second+"/force-close"), "", keyed("operator")).refused(422, "api.idempotency_key_conflict")
	for _, e := range w.events() {
		checkPayload(t, string(e.Type), w.eventBody(e))
	}
	assert.Equal(t, []string{"Holder", "Kept"}, []string{*w.card(keptCard).CardholderLastName, *w.card(keptCard).Label})
}

func (w *tenant) eventBody(e partner.Event) []byte {
	return data[json.RawMessage](w.get("/events/" + e.UUID.String()))
}
