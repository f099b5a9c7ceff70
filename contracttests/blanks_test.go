package contracttests

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

func TestBlankDoesNotLiftARestriction(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("10.00")
	product := fmt.Sprint("/card-products/", w.newProduct(`"currency":"USD","required_subscription_product_code":"premium"`).ID)
	const leaveOut, emptyList = "leave the field out", "write []"
	for _, blank := range []string{`""`, `" "`, `"\r"`} {
		for field, advice := range map[string]string{"allowed_ips": emptyList, "expires_at": leaveOut} {
			w.operator.post(w.adminPath("/tokens"), `{"name":"x","abilities":"*","rate_limit_per_minute":1,"`+field+`":`+blank+`}`).invalid(field, advice)
		}
		for field, advice := range map[string]string{
			"allowed_countries": emptyList, "allowed_mccs": emptyList, "blocked_mccs": emptyList,
			"valid_until": leaveOut, "max_purchases": leaveOut, "lock_to_first_merchant": leaveOut, "daily_limit": "",
		} {
			w.put(card+"/controls", `{"`+field+`":`+blank+`}`).invalid(field, advice)
			w.issueWith(`"controls":{"`+field+`":`+blank+`}`).invalid("controls."+field, advice)
		}
		w.put(card+"/controls", blank).invalid("body", "write {}")
		w.issueWith(`"controls":`+blank).invalid("controls", leaveOut)
		w.issueWith(`"cardholder_uuid":`+blank).invalid("cardholder_uuid", leaveOut)
		w.operator.post("/reconciliations", `{"workspace_id":`+blank+`}`).invalid("workspace_id", leaveOut)
		w.operator.send("PATCH", product, `{"required_holder_fields":`+blank+`}`).invalid("required_holder_fields", emptyList)
		w.operator.send("PATCH", product, `{"fees":{"topup_percent":`+blank+`}}`).invalid("fees.topup_percent", "")
	}
	w.put(card+"/controls", `{"allowed_countries":[],"allowed_mccs":{},"valid_until":null}`).want(200)
	w.issueWith(`"controls":[]`).want(202)

	const field = "required_subscription_product_code"
	w.operator.send("PATCH", product, `{"`+field+`":" "}`).invalid(field, `write ""`)
	assert.Nil(t, data[admin.CardProduct](w.operator.send("PATCH", product, `{"`+field+`":""}`).want(200)).RequiredSubscriptionProductCode)
}

func TestSpacesInAChangeClearNothing(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := cardOf(w.completed(w.issueWith(`"label":"Ads","external_id":"7","metadata":{"a":"1"},"auto_topup":{"below":"1","to":"20","monthly_max":"100"}`)))
	want := w.card(card)
	want.Label = new("New")
	assert.Equal(t, want, data[partner.Card](w.send("PATCH", card, `{"label":"New","external_id":"\t","metadata":" "}`).want(200)))
	assert.Contains(t, w.send("PATCH", card, `{"label":" "}`).refused(422, "api.validation_failed").Message, `to clear one, send ""`)
	w.send("PATCH", card, `{"auto_topup":" "}`).invalid("auto_topup", "write {}")
	cleared := data[partner.Card](w.send("PATCH", card, `{"label":"","external_id":"","metadata":{},"auto_topup":{}}`).want(200))
	for _, field := range []any{cleared.Label, cleared.ExternalID, cleared.Metadata, cleared.AutoTopup} {
		assert.Empty(t, field)
	}

	// The first release took this request, so it is still a 200.
	endpoint, _ := w.endpoint(newReceiver(t).url, `,"description":"Kept"`)
	assert.Equal(t, new("Kept"), data[partner.WebhookEndpoint](w.send("PATCH", endpoint, `{"description":" "}`).want(200)).Description)

	holder := data[partner.Cardholder](w.post("/cardholders",
		`{"first_name":"A","last_name":"B","email":"a@example.com","billing_address":{"line1":"a","city":"b","country":"US"}}`).want(201))
	path := "/cardholders/" + holder.UUID.String()
	for _, address := range []string{`" "`, `{"line1":" ","city":" ","country":" "}`} {
		kept := data[partner.Cardholder](w.send("PATCH", path, `{"first_name":"C","email":" ","billing_address":`+address+`}`).want(200))
		assert.Equal(t, []any{holder.Email, holder.BillingAddress}, []any{kept.Email, kept.BillingAddress}, address)
	}
	assert.Nil(t, data[partner.Cardholder](w.send("PATCH", path, `{"billing_address":{}}`).want(200)).BillingAddress)
}
