package contracttests

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

// second returns the workspace under a new token, and that token's path in the operator API.
func (w *tenant) second() (other *tenant, token string) {
	w.t.Helper()
	made, copied := w.newToken(`"abilities":["*"],"rate_limit_per_minute":60000`), *w
	copied.token = *made.Token
	return &copied, w.adminPath("/tokens/" + made.UUID.String())
}

func TestDisablingACompromisedTokenUndoesWhatItSetUp(t *testing.T) {
	t.Parallel()
	w, ours, theirs := newTenant(t, "100.00"), newReceiver(t), newReceiver(t)
	own, _ := w.endpoint(ours.url, `,"events":["card.issued","card.issued.secrets"]`)
	hijacked, _ := w.endpoint(ours.url, `,"events":["card.closed"]`)
	thief, token := w.second()
	thief.registerKey()
	planted, _ := thief.endpoint(theirs.url+"/a-credential", "")
	thief.send("PATCH", hijacked, `{"url":"`+theirs.url+`"}`).want(200)
	thief.send("PATCH", own, `{"description":"Only words"}`).want(200)
	w.send("PATCH", planted, `{"description":"Looks fine"}`).want(200)

	shown := w.operator.send("DELETE", token+"?compromised=false", "", key).want(200)
	setup := data[admin.TokenSetup](shown)
	require.Len(t, setup.Endpoints, 2)
	assert.Equal(t, []any{true, false, true}, []any{setup.KeyFingerprint != nil, setup.KeyRemoved, setup.Endpoints[0].Enabled})
	assert.NotContains(t, string(shown.body), "a-credential")
	assert.Contains(t, token, data[admin.EncryptionKey](w.operator.get(w.adminPath("/encryption-key"))).TokenUUID.String())

	// The token may still be remembered as good, but the commit looks again.
	thief.post("/webhook-endpoints", `{"url":"`+theirs.url+`"}`).refused(401, "api.unauthenticated")
	w.operator.send("DELETE", token+"?compromised=true", "", key).refused(422, "api.idempotency_key_conflict")
	w.operator.send("DELETE", token+"?compromised=perhaps", "").invalid("compromised", "true or false")
	id := token[strings.LastIndex(token, "/")+1:]
	assert.Contains(t, shared.adminCLI(t, "tokens", "disable", fmt.Sprint(w.id), id), "run this again with --compromised")
	assert.Regexp(t, `(?s)removed or disabled.*encryption key.*false`, shared.adminCLI(t, "tokens", "disable", fmt.Sprint(w.id), id, "--compromised"))

	w.get("/encryption-key").refused(404, "encryption_key.not_found")
	w.activeCard("12.00")
	assert.EqualValues(t, "card.issued", ours.await(1)[0].Type)
	assert.Empty(t, w.deliveries(planted, ""))
	assert.False(t, data[partner.WebhookEndpoint](w.get(hijacked)).Enabled)

	entries := data[[]admin.AuditEntry](w.operator.get(fmt.Sprintf("/audit-log?workspace_id=%d&action=webhook_endpoint.create", w.id)))
	assert.Equal(t, []string{id, theirs.url}, []string{entries[0].OperatorUUID.String(), entries[0].Details["origin"]})
	assert.Subset(t, w.auditedActions(), []string{"encryption_key.set", "encryption_key.remove", "webhook_endpoint.update", "webhook_endpoint.disable"})
}

func TestCompromisedTokenLeavesAnotherTokensKey(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	thief, token := w.second()
	thief.registerKey()
	w.registerKey()
	assert.Equal(t, admin.TokenSetup{Endpoints: []admin.WebhookEndpoint{}}, data[admin.TokenSetup](w.operator.send("DELETE", token+"?compromised=true", "")))
	w.get("/encryption-key").want(200)
}

func TestPartnersAndOperatorsRemoveKeysAndDisableEndpoints(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "100.00")
	id, card := fmt.Sprint(w.id), w.activeCard("12.00")
	w.registerKey()
	fingerprint := data[partner.EncryptionKey](w.get("/encryption-key")).KeyFingerprint
	assert.Contains(t, shared.adminCLI(t, "encryption-key", "show", id), fingerprint)
	w.send("DELETE", "/encryption-key", "").want(204)
	w.get(card+"/secrets").refused(409, "card.encryption_key_missing")
	w.registerKey()
	shared.adminCLI(t, "encryption-key", "remove", id)
	w.operator.send("DELETE", w.adminPath("/encryption-key"), "").refused(404, "encryption_key.not_found")

	endpoint, _ := w.endpoint(newReceiver(t).url, "")
	newTenant(t, "").operator.post("/workspaces/1"+endpoint+"/disable", "").refused(404, "webhook_endpoint.not_found")
	shared.adminCLI(t, "endpoints", "disable", id, strings.TrimPrefix(endpoint, "/webhook-endpoints/"))
	listed := adminJSON[[]admin.WebhookEndpoint](t, shared, "endpoints", "list", id)
	assert.Equal(t, []any{false, 1}, []any{listed[0].Enabled, len(listed[0].TokenUuids)})
}

func TestEndpointsArePurgedOnceNothingCanBeDeliveredToThem(t *testing.T) {
	t.Parallel()
	d, r := isolated(t, "--schedule-interval=100ms", "--event-retention=1h"), newReceiver(t)
	w, hook := d.demo(t), `,"webhook_url":"`+r.url+`"`
	stored := func() []string { return d.sql(t, "SELECT coalesce(invoice_uuid, uuid)::text FROM webhook_endpoints") }
	kept, _ := w.endpoint(r.url, `,"events":["card.closed"]`)
	deleted, _ := w.endpoint(r.url, `,"events":["card.closed"]`)
	open, paid, canceled, paidLate := w.newInvoice("10", hook), w.newInvoice("10", hook), w.newInvoice("10", hook), w.newInvoice("10", hook)
	w.pay(paid, "10", newTxHash()).want(200)
	w.post(invoicePath(canceled)+"/cancel", "").want(200)
	w.expire(paidLate)
	w.send("DELETE", deleted, "").want(204)
	r.await(2)
	eventually(t, "the deleted one goes", func() bool { return len(stored()) == 5 })

	d.sql(t, "UPDATE webhook_deliveries SET created_at = created_at - interval '2 hours' WHERE event_type = 'invoice.paid'")
	d.sql(t, "UPDATE webhook_endpoints SET created_at = created_at - interval '2 hours'")
	eventually(t, "those of ended invoices go", func() bool { return len(stored()) == 3 })
	assert.ElementsMatch(t, []string{strings.TrimPrefix(kept, "/webhook-endpoints/"), open.UUID.String(), paidLate.UUID.String()}, stored())
	w.pay(canceled, "10", newTxHash()).want(200)
	w.pay(paidLate, "10", newTxHash()).want(200)
	assert.Contains(t, string(r.await(3)[2].body), paidLate.UUID.String())
}
