package contracttests

import (
	"crypto/sha256"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

type rawJSON = json.RawMessage

const key = "X-Idempotency-Key: one"

func requireOneFirstAnswer(t *testing.T, replies []reply, status int) {
	t.Helper()
	first := 0
	for _, r := range replies {
		assert.Equal(t, replies[0].body, r.want(status).body)
		if !r.replayed() {
			first++
		}
	}
	require.Equal(t, 1, first)
}

func TestTwentyDuplicatesOverTwoReplicasMakeOneOrder(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	replicas := []caller{w.caller, shared.replica(t, "--role=api").as(t, w.token)}
	replies := atOnce(20, func(i int) reply {
		return replicas[i%2].post("/cards", `{"card_product_id":1,"initial_topup_amount":"1000.00"}`, key)
	})
	requireOneFirstAnswer(t, replies, 202)
	assert.Len(t, data[[]partner.Order](w.get("/orders")), 1)

	// The second replica runs no workers, so it can only learn of the end from the database.
	path := "/orders/" + replies[0].order().UUID.String()
	assert.EqualValues(t, "completed", data[partner.Order](replicas[1].get(path+"?wait=30")).Status)
	w.deposit("100.00")
	w.supplier(`"mode":"ok","delay_ms":300`)
	path = "/orders/" + w.issue("10.00").order().UUID.String()
	replicas[1].get(path).want(200)
	assert.EqualValues(t, "completed", data[partner.Order](replicas[1].get(path+"?wait=30")).Status)
}

func TestKeyBindsOneRequestInOneWorkspace(t *testing.T) {
	t.Parallel()
	w, other := newTenant(t, "1000.00"), newTenant(t, "1000.00")
	card, second := w.activeCard("20.00"), w.activeCard("20.00")
	first := w.topUp(card, "10.00", key)
	w.completed(first)
	w.newPairs()

	sameWorkspace := w.withToken(`"abilities":["cards.write"],"rate_limit_per_minute":100`)
	requireOneFirstAnswer(t, []reply{
		first,
		w.post(card+"/topup", "\n{ \"amount\" :\t\"10.00\" }", key),
		w.topUp("/cards/"+strings.ToUpper(card[len("/cards/"):]), "10.00", "Idempotency-Key: one"),
		sameWorkspace.topUp(card, "10.00", key, "Idempotency-Key: one"),
	}, 202)
	w.topUp(card, "11.00", key).refused(422, "api.idempotency_key_conflict")
	w.topUp(card, "bad", key).refused(422, "api.idempotency_key_conflict")
	w.topUp(second, "10.00", key).refused(422, "api.idempotency_key_conflict")
	w.put("/sandbox/supplier", `{"mode":"reject"}`, key).refused(422, "api.idempotency_key_conflict")
	w.requirePosted()
	w.completed(w.topUp(card, "10.00"))

	assert.False(t, other.issue("20.00", key).want(202).replayed())
}

func TestFingerprintIgnoresOrderOfNamesAndNulls(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	first := w.post("/cards", `{"card_product_id":1,"initial_topup_amount":"20","metadata":{"a":"1","b":"2"}}`, key)
	again := w.post("/cards", `{"label":null,"metadata":{"b":"2","a":"1"},"initial_topup_amount":"20","card_product_id":1}`, key)
	requireOneFirstAnswer(t, []reply{first, again}, 202)
	freeze := cardOf(w.completed(first)) + "/freeze"
	requireOneFirstAnswer(t, []reply{w.post(freeze, "", "Idempotency-Key: two"), w.post(freeze, "{}", "Idempotency-Key: two")}, 202)
}

func TestFingerprintIgnoresHowAPathNamesItsObject(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	id := strings.TrimPrefix(w.activeCard("10.00"), "/cards/")
	requireOneFirstAnswer(t, []reply{
		w.topUp("/cards/%7B"+id+"%7D", "10", key), w.topUp("/cards/"+id, "10", key), w.topUp("/cards/"+strings.ReplaceAll(id, "-", ""), "10", key),
	}, 202)

	slug, own := data[admin.Workspace](w.operator.get(w.adminPath(""))).Slug, "X-Idempotency-Key: "+unique()
	deposit := `{"amount":"1","currency":"USD","reference":"` + unique() + `"}`
	requireOneFirstAnswer(t, []reply{
		w.operator.post("/workspaces/"+slug+"/deposits", deposit, own), w.operator.post(w.adminPath("/deposits"), deposit, own),
	}, 201)
}

func TestAnswerThatTheFirstReleaseStoredIsReplayed(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	const start, end = `{"card_product_id":1,"initial_topup_amount":"10"`, `}`
	address := func(rest string) string { return `{"billing_address":{"city":"b",` + rest + `},` + start[1:] + end }
	// Each body is as that release spelled it for its fingerprint: in order of names, and with no nulls.
	for _, c := range []struct{ query, body string }{
		{"", start + `,"label":" "` + end},
		{"", address(`"country":"US","line1":"a","line2":" "`)},
		{"", address(`"country":"UK","line1":"a"`)},
		{"", `{"billing_address":{"city":" ","country":"US","line1":"a"},` + start[1:] + end},
		{"?label=x", start + end},
	} {
		name := unique()
		header := "X-Idempotency-Key: " + name
		first := w.issue("11.00", header)
		keyHash, fingerprint := sha256.Sum256([]byte(name)), sha256.Sum256([]byte("POST /api/v1/cards\n"+c.body))
		require.Len(t, w.deployment.sql(t, "UPDATE idempotency_keys SET fingerprint = $1 WHERE key_hash = $2 RETURNING ''", fingerprint[:], keyHash[:]), 1)

		requireOneFirstAnswer(t, []reply{first, w.post("/cards"+c.query, `{"metadata": null, `+c.body[1:], header)}, 202)
		w.post("/cards"+c.query, strings.Replace(c.body, `"10"`, `"12"`, 1), header).refused(422, "api.idempotency_key_conflict")
	}
}

func TestRefusalsAreStoredAndBadRequestsAreNot(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "10.00")
	w.issue("1e2", key).invalid("initial_topup_amount", "digits")
	w.issue("100.005", key).invalid("initial_topup_amount", "decimal places")
	refusal := w.issue("100.00", key)
	refusal.refused(402, "wallet.insufficient_balance")
	w.deposit("1000.00")
	requireOneFirstAnswer(t, []reply{refusal, w.issue("100.00", key)}, 402)
	assert.Empty(t, data[[]partner.Card](w.get("/cards")))

	card := w.activeCard("100.00")
	for status, send := range map[int]func(header string) reply{
		404: func(h string) reply { return w.topUp("/cards/019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17", "10", h) },
		409: func(h string) reply { return w.post(card+"/unfreeze", "", h) },
		422: func(h string) reply { return w.topUp(card, "1", h) },
	} {
		header := "X-Idempotency-Key: " + unique()
		requireOneFirstAnswer(t, []reply{send(header), send(header)}, status)
	}
}

func TestKeyMustBeShortAndUnambiguous(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	w.issue("20", "X-Idempotency-Key: "+strings.Repeat("é", 200)).want(202)
	w.issue("20", "X-Idempotency-Key: \xff'\\?,;").want(202)
	w.issue("bad", "X-Idempotency-Key: "+strings.Repeat("k", 201)).refused(422, "api.idempotency_key_invalid")
	w.issue("20", key, "Idempotency-Key: two").refused(422, "api.idempotency_key_invalid")
}

func TestKeyIsFreeAfterADay(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	w.issue("20", key).want(202)
	shared.sql(t, "UPDATE idempotency_keys SET created_at = created_at - interval '24 hours' WHERE workspace_id = $1", w.id)
	requireOneFirstAnswer(t, []reply{w.issue("30", key), w.issue("30", key)}, 202)
}

func TestSandboxWritesTakeKeysToo(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	requireOneFirstAnswer(t, atOnce(5, func(int) reply { return w.post("/sandbox/wallet/fund", `{"amount":"100","currency":"USD"}`, key) }), 200)
	w.requireWallet("100.00", "0.00")

	rejectOnce := func(int) reply {
		return w.put("/sandbox/supplier", `{"mode":"reject","times":1}`, "Idempotency-Key: two")
	}
	replies := atOnce(5, rejectOnce)
	w.requireOutcome(w.issue("20").order(), "business4xx")
	requireOneFirstAnswer(t, append(replies, rejectOnce(0)), 200)
	w.completed(w.issue("20"))
}

func TestOperatorWritesTakeKeysAndStoreNoTokenInTheClear(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	header := "X-Idempotency-Key: " + unique()
	const body = `{"name":"once","abilities":["*"],"rate_limit_per_minute":10}`
	replies := atOnce(6, func(int) reply { return w.operator.post(w.adminPath("/tokens"), body, header) })
	requireOneFirstAnswer(t, replies, 201)
	assert.Len(t, data[[]admin.Token](w.operator.get(w.adminPath("/tokens"))), 2)
	w.operator.post(w.adminPath("/suspend"), "", header).refused(422, "api.idempotency_key_conflict")
	w.operator.post(w.adminPath("/tokens"), "{}", header).refused(422, "api.idempotency_key_conflict")

	token := data[admin.Token](replies[0])
	assert.Empty(t, shared.sql(t, `
		SELECT 'answer' FROM operator_idempotency_keys WHERE position(convert_to($1, 'UTF8') IN body) > 0
		UNION ALL SELECT 'token' FROM tokens t WHERE t::text LIKE '%' || $1 || '%'
		UNION ALL SELECT 'audit' FROM audit_log a WHERE a::text LIKE '%' || $1 || '%'`, *token.Token))

	for status, send := range map[int]func(string) reply{
		204: func(h string) reply {
			return w.operator.send("DELETE", w.adminPath("/tokens/"+token.UUID.String()), "", h)
		},
		409: func(h string) reply {
			return w.operator.post("/workspaces", `{"slug":"demo","name":"x","base_currency":"USD"}`, h)
		},
	} {
		header := "X-Idempotency-Key: " + unique()
		requireOneFirstAnswer(t, []reply{send(header), send(header)}, status)
	}
}
