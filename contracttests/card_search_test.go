package contracttests

import (
	"net/url"
	"path"
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

// found returns the labels of the cards that a query finds. Its values are escaped here.
func (w *tenant) found(query ...string) (labels []string) {
	w.t.Helper()
	values := url.Values{}
	for pair := range slices.Chunk(query, 2) {
		values.Set(pair[0], pair[1])
	}
	for _, c := range walk[partner.Card](w.caller, "/cards?"+values.Encode()+"&", 2) {
		labels = append(labels, *c.Label)
	}
	return labels
}

func TestCardsAreFoundByEachFilter(t *testing.T) {
	t.Parallel()
	w, other := newTenant(t, "1000.00"), newTenant(t, "1000.00")
	holder := w.holder(`,"email":"a@example.com"`).UUID.String()
	ads := w.cardWith(`"label":"Ads 50%_off","external_id":"e1","metadata":{"team":"red","a=b":"c"}`)
	w.cardWith(`"label":"STRASSE Été","cardholder_first_name":"Ольга","cardholder_last_name":"山田","metadata":{"team":"blue","a":"b=c"}`)
	w.cardWith(`"label":"Sample trips","cardholder_uuid":"` + holder + `"`)
	w.cardWith(`"label":"Meals","cardholder_uuid":"` + holder + `"`)
	other.cardWith(`"label":"Ads","external_id":"e1","metadata":{"team":"red"}`)
	all, today := []string{"Meals", "Sample trips", "STRASSE Été", "Ads 50%_off"}, w.card(ads).CreatedAt.Time

	for _, c := range []struct{ query, want []string }{
		{[]string{"q", "aDs"}, all[3:]}, {[]string{"q", "%"}, all[3:]}, {[]string{"q", "0%_o"}, all[3:]}, {[]string{"q", "s"}, all},
		{[]string{"q", " straße  e\u0301te\u0301"}, all[2:3]}, {[]string{"q", "ОЛЬГ"}, all[2:3]}, {[]string{"q", "山田"}, all[2:3]},
		{[]string{"q", "sample"}, all[:2]}, {[]string{"q", "ple hol"}, all[:2]}, {[]string{"q", "été ольга"}, nil}, {[]string{"q", `'\?`}, nil},
		{[]string{"external_id", "e1"}, all[3:]}, {[]string{"external_id", "E1"}, nil},
		{[]string{"cardholder_uuid", holder}, all[:2]}, {[]string{"cardholder_uuid", uuid.Nil.String()}, nil},
		{[]string{"card_product_id", "1"}, all}, {[]string{"card_product_id", "2"}, nil},
		{[]string{"metadata_key", "team"}, all[2:]}, {[]string{"metadata_key", "team", "metadata_value", "red"}, all[3:]},
		{[]string{"metadata_key", "a", "metadata_value", "b=c"}, all[2:3]}, {[]string{"metadata_key", "team", "q", "été"}, all[2:3]},
		{[]string{"last4", *w.card(ads).Last4, "external_id", "e1"}, all[3:]}, {[]string{"q", "meals", "status", "frozen"}, nil},
		{[]string{"from", today.Format(time.RFC3339), "to", today.Add(time.Hour).Format(time.RFC3339)}, all},
		{[]string{"to", today.Add(-time.Second).Format(time.RFC3339)}, nil}, {[]string{"from", today.Add(time.Hour).Format(time.RFC3339)}, nil},
	} {
		assert.Equal(t, c.want, w.found(c.query...), "%q", c.query)
	}
	assert.EqualValues(t, 4, decode[partner.CardList](w.get("/cards?q=s&page=9")).Meta.Total)
	w.get("/cards?last4=123").invalid("last4", " ")
	w.get("/cards?metadata_value=red").invalid("metadata_key", "required")
}

func TestOrdersAreFoundByCardAndTime(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("102.00")
	w.activeCard("12.00")
	w.completed(w.topUp(card, "10.00"))
	w.completed(w.post(card+"/freeze", ""))
	last := w.completed(w.withdraw(card, "5.00"))
	types := func(query string) (found []partner.OrderType) {
		for _, o := range walk[partner.Order](w.caller, "/orders?"+query+"&", 3) {
			found = append(found, o.Type)
		}
		return found
	}
	ofCard := "card_uuid=" + path.Base(card)
	assert.Equal(t, []partner.OrderType{"withdraw_card", "freeze", "topup_card", "issue_card"}, types(ofCard))
	assert.Equal(t, []partner.OrderType{"freeze"}, types(ofCard+"&type=freeze&from=2020-01-01"))
	assert.Len(t, types("to="+last.CreatedAt.UTC().Format(time.RFC3339)), 5)
	assert.Empty(t, types("from="+last.CreatedAt.UTC().Add(time.Second).Format(time.RFC3339)))
}

func TestChangeToACardLeavesWhatItDoesNotName(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.cardWith(`"label":"Old","external_id":"e1","metadata":{"a":"1"},` + topUpRule)
	want := w.card(card)
	want.Label = new("New")
	assert.Equal(t, want, data[partner.Card](w.patch(card, `{"label":"New","metadata":null}`)))
	assert.Equal(t, want, w.card(card))
	assert.Equal(t, []string{"card.updated"}, lastOf(w.eventTypes(), 1))
	assert.Equal(t, [][]string{nil, {"New"}}, [][]string{w.found("q", "old"), w.found("q", "new")})

	assert.Contains(t, w.patch(card, `{"auto_topup":null}`).refused(422, "api.validation_failed").Message, "{}")
	w.patch(card, `{"label":"Lost","auto_topup":{"below":"1"}}`).refused(422, "api.validation_failed")
	assert.Equal(t, want, w.card(card))

	want.Label, want.ExternalID, want.Metadata, want.AutoTopup = nil, nil, partner.Metadata{}, nil
	assert.Equal(t, want, data[partner.Card](w.patch(card, `{"label":"","external_id":"","metadata":{},"auto_topup":{}}`)))
}

func TestExternalIDBelongsToOneOpenCard(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	replies := atOnce(8, func(int) reply { return w.orderCard(`"external_id":"e1"`) })
	require.Equal(t, map[int]int{202: 1, 409: 7}, statusCounts(replies))
	first := cardOf(w.completed(replies[slices.IndexFunc(replies, func(r reply) bool { return r.status == 202 })]))
	second := w.activeCard("12.00")
	assert.Equal(t, "external_id", *w.patch(second, `{"external_id":"e1"}`).refused(409, "card.external_id_taken").Param)
	w.patch(first, `{"external_id":"e1"}`).want(200)

	w.completed(w.post(first+"/close", ""))
	assert.Equal(t, "requested", *w.card(first).ClosedReason)
	w.patch(second, `{"external_id":"e1"}`).want(200)
	assert.Len(t, data[[]rawJSON](w.get("/cards?external_id=e1")), 2)
}
