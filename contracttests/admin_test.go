package contracttests

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
)

func TestDepositIsCreditedOnceAReference(t *testing.T) {
	t.Parallel()
	w, other := newTenant(t, ""), newTenant(t, "")
	const deposit = `{"amount":"50","currency":"usd","reference":"wire-1"}`
	replies := atOnce(5, func(int) reply { return w.operator.post(w.adminPath("/deposits"), deposit) })
	assert.Equal(t, map[int]int{201: 1, 200: 4}, statusCounts(replies))
	w.operator.post(w.adminPath("/deposits"), strings.Replace(deposit, "50", "60", 1)).refused(409, "deposit.reference_conflict")
	w.operator.post(w.adminPath("/deposits"), strings.Replace(deposit, "wire-1", ` wire-1\n`, 1)).want(200)
	w.requirePosted("usdt_deposit 50.00 pool>available")
	assert.Equal(t, data[admin.Deposit](replies[0]).UUID, w.rowsAfter(0)[0].TxnGroupID)
	assert.Equal(t, "50.00", data[admin.Wallet](w.operator.get(w.adminPath("/wallet"))).Wallets[0].Available)

	other.operator.post(other.adminPath("/deposits"), deposit).want(201)
	for _, id := range []string{"999999999", "0", "NaN", "99999999999999999999"} {
		w.operator.post("/workspaces/"+id+"/deposits", deposit).refused(404, "workspace.not_found")
		w.operator.post("/workspaces/"+id+"/tokens", `{"name":"x",`+anyAbility+`}`).refused(404, "workspace.not_found")
		w.operator.get("/workspaces/"+id+"/tokens").refused(404, "workspace.not_found")
	}
}

func TestOperatorInputIsChecked(t *testing.T) {
	t.Parallel()
	w, other := newTenant(t, ""), newTenant(t, "")
	token := func(fields string) reply { return w.operator.post(w.adminPath("/tokens"), `{"name":"x",`+fields+`}`) }
	token(`"abilities":["cards.fly"],"rate_limit_per_minute":1`).invalid("abilities.0", "cards.read")
	token(`"abilities":[],"rate_limit_per_minute":1`).invalid("abilities", "empty")
	token(anyAbility+`,"allowed_ips":["10.0.0.0/33"]`).invalid("allowed_ips.0", "CIDR")
	token(anyAbility+`,"expires_at":"2020-01-01T00:00:00Z"`).invalid("expires_at", "future")
	token(anyAbility+`,"expires_at":"0001-01-01T00:00:00Z"`).invalid("expires_at", "a time")
	w.operator.send("DELETE", other.adminPath("/tokens/"+w.newToken(anyAbility).UUID.String()), "").refused(404, "token.not_found")
	for _, listed := range data[[]admin.Token](w.operator.get(w.adminPath("/tokens"))) {
		assert.Nil(t, listed.Token)
	}

	w.operator.post("/workspaces", `{"slug":"Not A Slug","name":"x","base_currency":"USD"}`).invalid("slug", `such as "acme-travel"`)
	product := w.newProduct(`"currency":"USD"`)
	path := fmt.Sprintf("/card-products/%d", product.ID)
	w.operator.send("PATCH", path, `{"display_name":"New","fees":{"topup_fixed":"0.001"}}`).invalid("fees.topup_fixed", "decimal places")
	w.operator.send("PATCH", path, `{"fees":{"topup_percent":"3"}}`).invalid("fees.topup_percent", "fraction")
	assert.Equal(t, product, data[admin.CardProduct](w.operator.get(path)))
	w.operator.post("/card-products", `{"code":"visa_usd","display_name":"x","currency":"USD","bin":"400000","issuer_country":"US"}`).
		refused(409, "card_product.code_taken")
}

func TestEveryWriteIsAuditedUnderItsOperator(t *testing.T) {
	t.Parallel()
	w, name := newTenant(t, ""), unique()
	operator := data[admin.Operator](w.operator.post("/operators", `{"name":"`+name+`"}`).want(201))
	w.operator.post("/operators", `{"name":"`+name+`"}`).refused(409, "operator.name_taken")
	second := caller{t, shared.adminURL, *operator.Token}
	deposit := second.post(w.adminPath("/deposits"), `{"amount":"5","currency":"USD","reference":"r"}`).want(201)
	second.post(w.adminPath("/deposits"), `{"amount":"6","currency":"USD","reference":"r"}`).want(409)
	second.put(w.adminPath("/plan"), `{"plan":"pro"}`).want(200)

	entries := data[[]admin.AuditEntry](second.get(fmt.Sprintf("/audit-log?workspace_id=%d", w.id)))
	var got []string
	for _, entry := range entries {
		got = append(got, entry.Operator+" "+entry.Action)
	}
	assert.Equal(t, []string{name + " workspace.set_plan", name + " deposit.create", "dev token.create", "dev workspace.create"}, got)
	assert.Equal(t, map[string]string{"amount": "5.00", "currency": "USD", "reference": "r"}, entries[1].Details)
	assert.Equal(t, deposit.header.Get("X-Request-Id"), *entries[1].RequestID)

	w.operator.send("DELETE", "/operators/"+operator.UUID.String(), "").want(204)
	assert.Contains(t, second.get("/operators").refused(401, "api.unauthenticated").Message, "disabled")
}

// adminCLI runs `cardstock admin`, and requires that it succeeds.
func (d *deployment) adminCLI(t *testing.T, args ...string) string {
	t.Helper()
	printed, code := cardstock([]string{"CARDSTOCK_ADMIN_URL=" + d.adminURL, "CARDSTOCK_ADMIN_TOKEN=" + d.adminToken}, append([]string{"admin"}, args...)...)
	require.Zero(t, code, printed)
	return printed
}

func adminJSON[T any](t *testing.T, d *deployment, args ...string) T {
	t.Helper()
	var envelope struct{ Data T }
	require.NoError(t, json.Unmarshal([]byte(d.adminCLI(t, append(args, "--json")...)), &envelope))
	return envelope.Data
}

func TestProductionSetUpFromTheCommandLine(t *testing.T) {
	t.Parallel()
	d := &deployment{databaseURL: newDatabase(t), supplierURL: startSimulator(t, t.TempDir()).serving("the simulator")}
	database := []string{"CARDSTOCK_DATABASE_URL=" + d.databaseURL}
	printed, code := cardstock(database, "admin", "bootstrap", "first")
	assert.Equal(t, 1, code)
	assert.Contains(t, printed, "cardstock migrate")

	for _, printed := range atOnce(2, func(int) string { printed, _ := cardstock(database, "migrate"); return printed }) {
		require.Contains(t, printed, "up to date")
	}
	printed, _ = cardstock(database, "admin", "bootstrap", "first")
	d.adminToken = strings.TrimSpace(printed)
	d = d.replica(t)

	assert.Equal(t, int64(1), adminJSON[admin.Workspace](t, d, "workspaces", "create", "acme", "Acme\x1b[2J").ID)
	assert.Contains(t, d.adminCLI(t, "workspaces", "list"), `"Acme\x1b[2J"`)
	d.adminCLI(t, "products", "create", "basic", "Basic", "--currency=USD", "--bin=411111", "--issuer-country=US", "--issue-fee=1")
	assert.Regexp(t, `CARD ISSUE FIXED +2.50\n`, d.adminCLI(t, "products", "update", "1", "--issue-fee=2.5"))
	d.adminCLI(t, "deposit", "1", "100", "USD", "wire-1")
	token := regexp.MustCompile(`cs_sk_\w{64}`).FindString(d.adminCLI(t, "tokens", "create", "1", "backend", "--abilities=cards.write,orders.read"))

	w := &tenant{caller: d.as(t, token), deployment: d, id: 1}
	w.completed(w.issue("20"))
	assert.Regexp(t, `USD +80.00 +0.00 +80.00`, d.adminCLI(t, "workspaces", "wallet", "1"))
	assert.Regexp(t, `first +deposit.create`, d.adminCLI(t, "audit", "--workspace=1"))
	d.adminCLI(t, "tokens", "disable", "1", adminJSON[[]admin.Token](t, d, "tokens", "list", "1")[0].UUID.String())

	printed, code = cardstock(nil, "admin", "--admin-url", d.adminURL, "--admin-token", d.adminToken, "deposit", "1", "1,5", "USD", "x")
	assert.Equal(t, 1, code)
	assert.Contains(t, printed, "amount must have no comma")
	d.requireBooksRight(t)
}

func TestServeNamesEveryBadSettingAndNoValue(t *testing.T) {
	t.Parallel()
	printed, code := cardstock([]string{"CARDSTOCK_DATABASE_URL=postgres://u:hunter2@x:port/d", "CARDSTOCK_REDIS_URL=hunter2"},
		"serve", "--supplier-secret=hunter2", "--encryption-keys=hunter2", "--trusted-proxies=nope", "--supplier-timeout=1m", "--sandbox")
	assert.Equal(t, 1, code)
	for _, name := range []string{
		"DATABASE_URL", "REDIS_URL", "SUPPLIER_URL", "SUPPLIER_SECRET", "ENCRYPTION_KEYS", "TRUSTED_PROXIES", "SUPPLIER_TIMEOUT", "SANDBOX",
	} {
		assert.Contains(t, printed, "CARDSTOCK_"+name)
	}
	assert.NotContains(t, printed, "hunter2")

	printed, code = cardstock(nil, "version")
	assert.Zero(t, code)
	assert.Regexp(t, `^cardstock \S+ \(go`, printed)
}
