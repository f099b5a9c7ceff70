package contracttests

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

const anyAbility = `"abilities":["*"],"rate_limit_per_minute":100000`

var pathParameter = regexp.MustCompile(`\{\w+\}`)

func TestPingNamesTheWorkspace(t *testing.T) {
	t.Parallel()
	assert.Equal(t,
		partner.Ping{WorkspaceSlug: "demo", WorkspaceName: "Demo workspace", Abilities: []string{"*"}, Sandbox: true},
		data[partner.Ping](shared.as(t, shared.token).get("/ping")))
}

func TestUnauthenticatedSaysWhy(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	requireCause := func(r reply, cause string) {
		t.Helper()
		assert.Contains(t, r.refused(401, "api.unauthenticated").Message, cause)
	}
	requireCause(shared.as(t, "").get("/cards?page=x"), "missing")
	requireCause(w.get("/ping", "Authorization: Basic "+w.token), "missing")
	requireCause(shared.as(t, w.token+"0").get("/ping"), "unknown")
	requireCause(shared.as(t, shared.adminToken).get("/ping"), "unknown")
	requireCause(caller{t, shared.adminURL, w.token}.get("/workspaces"), "unknown")

	expiring := w.withToken(anyAbility + `,"expires_at":"` + time.Now().Add(3*time.Second).Format(time.RFC3339) + `"`)
	eventually(t, "the token expires", func() bool { return expiring.get("/ping").status != 200 })
	requireCause(expiring.get("/ping"), "expired")
}

func TestDisablingReachesEveryReplica(t *testing.T) {
	t.Parallel()
	w, replica := newTenant(t, ""), shared.replica(t, "--role=api")
	token := w.newToken(anyAbility)
	doomed, other := replica.as(t, *token.Token), replica.as(t, w.token)
	doomed.get("/ping").want(200)
	w.operator.send("DELETE", w.adminPath("/tokens/"+token.UUID.String()), "").want(204)
	eventually(t, "the token is refused", func() bool { return doomed.get("/ping").status != 200 })
	assert.Contains(t, doomed.get("/ping").refused(401, "api.unauthenticated").Message, "disabled")

	other.get("/ping").want(200)
	w.operator.post(w.adminPath("/suspend"), "").want(200)
	eventually(t, "the workspace is refused", func() bool { return other.get("/ping").status != 200 })
	other.get("/ping").refused(403, "api.workspace_inactive")
	w.operator.post(w.adminPath("/activate"), "").want(200)
	eventually(t, "the workspace is back", func() bool { return other.get("/ping").status == 200 })
}

func TestEveryOperationChecksItsAbility(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	var every []string
	for _, ability := range adminSpec().Components.Schemas["Ability"].Value.Enum[1:] {
		every = append(every, fmt.Sprint(ability))
	}
	with := func(abilities ...string) caller {
		return w.withToken(`"abilities":["` + strings.Join(abilities, `","`) + `"],"rate_limit_per_minute":100`)
	}
	for path, item := range partnerSpec().Paths.Map() {
		path = pathParameter.ReplaceAllString(path, "019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17")
		for method, op := range item.Operations() {
			needed := strings.Fields(strings.Trim(fmt.Sprint(op.Extensions["x-ability"]), "[]"))
			if needed[0] == "public" {
				continue
			}
			shared.as(t, "").send(method, path, "").refused(401, "api.unauthenticated")
			if needed[0] == "any" {
				continue
			}
			others := slices.DeleteFunc(slices.Clone(every), func(a string) bool { return slices.Contains(needed, a) })
			assert.Contains(t, with(others...).send(method, path, "").refused(403, "api.insufficient_ability").Message, needed[0])
			for _, ability := range needed {
				assert.NotEqual(t, 403, with(ability).send(method, path, "").status, "%s %s", method, path)
			}
		}
	}
	for path, item := range adminSpec().Paths.Map() {
		for method := range item.Operations() {
			caller{t, shared.adminURL, w.token}.send(method, pathParameter.ReplaceAllString(path, "1"), "").refused(401, "api.unauthenticated")
		}
	}
}

func TestAllowlistBelievesOnlyTrustedProxies(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	w.withToken(anyAbility + `,"allowed_ips":["2001:db8::/32","::ffff:127.0.0.1"]`).get("/ping").want(200)
	remote := w.withToken(anyAbility + `,"allowed_ips":["203.0.113.0/24","2001:db8::1"]`)
	remote.get("/ping", "X-Forwarded-For: 203.0.113.7").refused(403, "api.ip_not_allowed")

	proxied := shared.replica(t, "--role=api", "--trusted-proxies=127.0.0.0/8,192.0.2.1").as(t, remote.token)
	for forwarded, status := range map[string]int{
		"203.0.113.7": 200, "[2001:db8::1]:4000": 200, "198.51.100.1, 203.0.113.7, 192.0.2.1": 200,
		"203.0.113.7, 198.51.100.1": 403, "203.0.113.7, nonsense": 403, "": 403,
	} {
		assert.Equal(t, status, proxied.get("/ping", "X-Forwarded-For: "+forwarded).status, forwarded)
	}
}

func TestChecksRunInTheirFixedOrder(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	huge, longKey := strings.Repeat(" ", 65<<10), "X-Idempotency-Key: "+strings.Repeat("k", 201)
	reader := w.withToken(`"abilities":["cards.read"],"rate_limit_per_minute":1`)
	remote := w.withToken(anyAbility + `,"allowed_ips":["203.0.113.1"]`)

	w.post("/cards", "{", longKey).refused(422, "api.idempotency_key_invalid")
	w.post("/cards", huge, longKey).refused(413, "api.payload_too_large")
	reader.post("/cards", huge, longKey).refused(403, "api.insufficient_ability")
	reader.post("/cards", huge, longKey).refused(429, "api.rate_limited")
	w.operator.post(w.adminPath("/suspend"), "").want(200)
	eventually(t, "the workspace is refused", func() bool { return reader.post("/cards", "{").status == 403 })
	remote.post("/cards", "{").refused(403, "api.ip_not_allowed")
}

func TestSandboxIsHiddenInProduction(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	const fund = `{"amount":"1","currency":"USD"}`
	production := shared.replica(t, "--role=api").as(t, w.token)
	assert.False(t, data[partner.Ping](production.get("/ping")).Sandbox)
	production.post("/sandbox/wallet/fund", fund).refused(404, "api.not_found")
	production.get("/sandbox/supplier").refused(404, "api.not_found")
	w.requireWallet("0.00", "0.00")

	cutOff := *shared
	cutOff.supplierURL = "http://" + unusedAddress(t)
	sandbox := cutOff.replica(t, "--role=api", "--sandbox", "--supplier=simulator", "--rail=simulator", "--rail-url="+cutOff.supplierURL).as(t, w.token)
	sandbox.post("/sandbox/wallet/fund", fund).want(200)
	sandbox.put("/sandbox/supplier", `{"mode":"ok"}`, key).refused(502, "api.upstream_unavailable")
	require.False(t, w.put("/sandbox/supplier", `{"mode":"ok"}`, key).want(200).replayed(), "a 5xx is not stored")
}
