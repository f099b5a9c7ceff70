package contracttests

import (
	"maps"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

var uuidInPath = regexp.MustCompile(`[0-9a-f-]{36}`)

// kindsOfPage returns a path of each kind that an owner can reach, by that path with a star for each id.
func (m member) kindsOfPage() map[string]string {
	kinds := map[string]string{}
	for _, page := range m.crawlFrom(m.root + "/") {
		path, _, _ := strings.Cut(strings.TrimPrefix(page.path, m.root), "?")
		kinds[uuidInPath.ReplaceAllString(path, "*")] = path
	}
	return kinds
}

// postTo sends a form that is sound but for what it is about.
func (m member) postTo(path string, typed ...string) screen {
	_, values := m.open("/account").form("Sign out")
	maps.Copy(values, url.Values{"key": {unique()}, "step": {"confirm"}})
	for pair := range slices.Chunk(typed, 2) {
		values.Set(pair[0], pair[1])
	}
	return m.send("POST", path, values)
}

// rolesOfPages says who may open each page, beside an owner. A page that is not here is for every member.
var rolesOfPages = map[string]string{
	"manager": `/cards/new /cards/*/top-up /cards/*/withdraw /cards/*/freeze /cards/*/unfreeze /cards/*/replace /cards/*/close /cards/*/rename
		/cards/*/controls /cards/*/number /cardholders/new /purchases/*/dispute /disputes/*/cancel /challenges/*/approve /challenges/*/decline
		/invoices/new /invoices/*/cancel`,
	"developer": `/tokens /tokens/new /tokens/*/rotate /tokens/*/revoke /endpoints /endpoints/new /endpoints/* /endpoints/*/change /endpoints/*/rotate
		/endpoints/*/test /endpoints/*/replay /endpoints/*/replay/* /endpoints/*/delete /events /events/*
		/sandbox /sandbox/fund /sandbox/purchase /sandbox/challenge /invoices/*/pay`,
	"owner": `/payouts/new /payouts/*/cancel /encryption-key /encryption-key/register /encryption-key/remove
		/team/invite /team/*/role /team/*/remove /team/*/reset /links/*/withdraw`,
}

func TestDashboardKeepsEachRoleToItsWorkAndEachWorkspaceToItsOwn(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	w, owner := d.furnishForDashboard(t, func(fitting string) string { return fitting })
	kinds, roleOf := owner.kindsOfPage(), map[string]string{}
	for role, pages := range rolesOfPages {
		for kind := range strings.FieldsSeq(pages) {
			require.Contains(t, kinds, kind)
			roleOf[kind] = role
		}
	}
	members := map[string]member{"viewer": w.join("viewer", "V"), "manager": w.join("manager", "M"), "developer": w.join("developer", "D")}
	other := d.newTenant(t, "1000.00")
	outsider, ownCard := other.join("owner", "Outsider"), other.activeCard("20.00")
	// An insider is in both, so only the path says which workspace they act in.
	insider := other.join("owner", "Insider")
	insider.get(w.invite(insider.email, "owner")+"/accept").submit("Join").shows(200, "You have joined")
	other.payoutWallet("USDT", "tron", tronAddress)
	state := func() []string {
		return d.sql(t, `SELECT concat_ws(' ', (SELECT count(*) FROM audit_log), (SELECT count(*) FROM orders), (SELECT count(*) FROM payouts))`)
	}
	before := state()

	for kind, path := range kinds {
		for role, m := range members {
			page := m.open(path)
			if needed := roleOf[kind]; needed == "" || needed == role {
				page.shows(200)
				// A page that is open to all has no form but those of the member's own account.
				assert.True(t, needed != "" || strings.HasPrefix(kind, "/account") || strings.Count(page.source, `method="post"`) == 1, kind)
				for _, a := range elements(page.root, "a") {
					to, _ := attribute(a, "href")
					offered := roleOf[uuidInPath.ReplaceAllString(strings.TrimPrefix(strings.Split(to, "?")[0], m.root), "*")]
					assert.Contains(t, []string{"", role}, offered, "%s offers a %s %s", kind, role, to)
				}
				continue
			}
			page.shows(403, "Your role here is "+role)
			assert.Contains(t, []int{403, 404}, m.postTo(m.root+path, "amount", "10", "role", "owner", "email", newEmail()).status, "%s as %s", kind, role)
		}
		outsider.get(owner.root+path).shows(404, "No such page")
		outsider.postTo(owner.root+path).shows(404, "No such page")
		for _, m := range []member{outsider, insider} {
			if path != kind {
				assert.NotContains(t, m.open(path).shows(404).text(), "Hotels")
				m.postTo(m.root+path, "amount", "10", "role", "viewer").shows(404)
			}
		}
	}

	card, holder := path.Base(kinds["/cards/*"]), data[[]partner.Cardholder](w.get("/cardholders"))[0].UUID.String()
	address := data[[]partner.PayoutWallet](w.get("/payout-wallets"))[0].UUID.String()
	for _, list := range []string{"/purchases?card=" + card, "/activity?card=" + card, "/cards?holder=" + holder, "/cards?q=Hotels"} {
		insider.open(list).shows(200, "Nothing matches")
	}
	assert.NotContains(t, insider.open("/purchases/export?card="+card).source, card)
	insider.open("/sandbox/purchase").act("uuid", card, "amount", "1").shows(404)
	insider.open("/sandbox/purchase").act("uuid", "../../.."+ownCard, "amount", "1").shows(404)
	insider.open("/payouts/new").review("payout_wallet_uuid", address, "amount", "50").shows(422)
	insider.postTo(insider.root+"/cards/new", "card_product_id", "2", "initial_topup_amount", "20", "quote", "x").shows(422)
	_, values := insider.open("/cards/new").review("initial_topup_amount", "20").form("Issue a card")
	values.Set("cardholder_uuid", holder)
	other.post("/cardholders", `{"first_name":"Own","last_name":"Holder"}`).want(201)
	assert.GreaterOrEqual(t, insider.send("POST", insider.root+"/cards/new", values).status, 400)
	assert.Equal(t, before, state())
}

func TestDashboardIgnoresAForgedFormAndActsOnceOnARepeatedOne(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	m, colleague, card := w.join("owner", "Owner"), w.join("owner", "Colleague"), w.activeCard("20.00")
	action, values := m.open(card+"/top-up").review("amount", "100").form("Top up the card")
	with := func(name, value string) url.Values {
		changed := maps.Clone(values)
		changed.Set(name, value)
		return changed
	}
	m.send("POST", action, with("csrf", "")).shows(403, "Nothing was done")
	colleague.send("POST", action, values).shows(403, "Nothing was done")
	m.send("POST", action, values, "Sec-Fetch-Site: cross-site").shows(403)
	m.send("POST", action, values, "Origin: https://elsewhere.example").shows(403)
	m.get(action+"?"+values.Encode()).shows(200, "Review the cost")
	m.send("POST", action, with("price", "")).shows(422, "The fee has changed")
	shared.passerBy(t).send("POST", action, values).shows(200, "the form was ignored")
	shared.passerBy(t).send("POST", "/dashboard/sign-in", url.Values{"email": {m.email}, "password": {goodPassword}, "code": {m.code()}}, "Sec-Fetch-Site: cross-site").shows(403)
	w.requireWallet("980.00", "0.00")

	for _, page := range atOnce(4, func(int) screen { return m.send("POST", action, values) }) {
		page.shows(200)
	}
	m.send("POST", action, values).shows(200)
	orders := data[[]partner.Order](w.get("/orders?type=topup_card"))
	require.Len(t, orders, 1)
	w.requireOutcome(orders[0], "completed")
	w.requireWallet("874.00", "0.00")
	assert.Len(t, shared.sql(t, "SELECT action FROM audit_log WHERE workspace_id = $1 AND action = 'card.topup'", w.id), 1)

	action, values = m.open("/tokens/new").form("Create a token", "name", "Once", "abilities", "wallet.read", "code", m.code())
	secrets := map[string]bool{}
	for _, page := range atOnce(3, func(int) screen { return m.send("POST", action, values) }) {
		secrets[page.secret()] = true
	}
	assert.Len(t, secrets, 1)
	m.send("POST", action, with("name", "Twice")).shows(422, "already sent with other values")
	m.send("POST", action, with("code", "abcdef")).shows(422, "code is wrong")
	shared.sql(t, "UPDATE people SET confirmed_at = now() - interval '2 minutes' WHERE email = $1", m.email)
	m.send("POST", action, values).shows(422, "has been used")
	assert.Len(t, data[[]admin.Token](w.operator.get(w.adminPath("/tokens"))), 2)
}

func TestDashboardShowsANumberOnceForEachFreshCode(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	m, card := w.join("manager", "Manager"), w.activeCard("20.00")
	code := m.code()
	action, values := m.open(card+"/number").act("code", "").blames("code", "", "is required").form("Show the number", "code", code)
	shown := m.send("POST", action, values).shows(200, "CVV", *w.card(card).Last4)
	number := strings.ReplaceAll(textOf(elements(shown.root, "code")[0]), " ", "")
	require.Len(t, number, 16)
	assert.NotContains(t, m.send("POST", action, values).shows(200, "shown only once").text(), "CVV")
	m.open(card+"/number").act("code", code).blames("code", "", "has been used")
	m.open(card+"/number").act("code", strings.ToUpper(m.recoveryCodes[0])).shows(200, "CVV")
	m.open(card+"/number").act("code", m.recoveryCodes[0]).blames("code", "", "is wrong")
	m.open("/account").shows(200, "Recovery codes left 7")
	assert.Len(t, shared.sql(t, "SELECT action FROM audit_log WHERE action = 'card_secrets.read' AND actor_name = $1", "member:Manager ("+m.email+")"), 2)

	page := m.open(card + "/number")
	for range 3 { // Two tries have been wrong already.
		page = page.act("code", "abcdef").blames("code", "", "is wrong")
	}
	page.act("code", m.code()).shows(429, "too many wrong tries")
	for _, secret := range []string{number, m.secret, goodPassword, m.recoveryCodes[1]} {
		shared.requireNowhere(t, secret)
	}
}

func TestDashboardTokensHaveNoMoreThanTheirMakerAndShareTheOperatorsLimit(t *testing.T) {
	t.Parallel()
	d := isolated(t, "--dashboard-token-rate-limit=3")
	w := d.newTenant(t, "100.00")
	developer, owner := w.join("developer", "Developer"), w.join("owner", "Owner")
	create := func(m member, abilities ...string) screen {
		return m.open("/tokens/new").act(append([]string{"name", "Server", "code", m.code()}, abilities...)...)
	}
	create(developer).blames("abilities", "", "choose at least one")
	for _, more := range []string{"*", "cards.write", "cards.secrets", "payouts.write", "tokens.write"} {
		create(developer, "abilities", "wallet.read", "abilities", more).blames("abilities", "", "that you have yourself")
	}
	create(developer, "abilities", "wallet.read", "allowed_ips", "everywhere").blames("allowed_ips", "everywhere", "IP")
	operators := "/tokens/" + data[[]admin.Token](w.operator.get(w.adminPath("/tokens")))[0].UUID.String()
	developer.open(operators+"/rotate").act("code", developer.code()).shows(403, "only an owner can rotate it")

	first, second := d.as(t, create(developer, "abilities", "wallet.read").secret()), d.as(t, create(owner, "abilities", "*").secret())
	first.get("/wallet").want(200)
	second.get("/wallet").want(200)
	first.get("/cards").refused(403, "api.insufficient_ability")
	third := d.as(t, developer.open("/tokens").follow("Rotate Server").act("code", developer.code()).secret())
	third.get("/wallet").refused(429, "api.rate_limited")

	rotated := d.as(t, owner.open(operators+"/rotate").act("code", owner.code()).secret())
	remaining := func(c caller) string { return c.get("/wallet").want(200).header.Get("X-RateLimit-Remaining") }
	old, _ := strconv.Atoi(remaining(w.caller))
	assert.Equal(t, strconv.Itoa(old-1), remaining(rotated), "rotating gives no second allowance")
	developer.open(operators+"/revoke").act().shows(200, "The token is revoked")
	eventually(t, "the token stops working", func() bool { return w.get("/wallet").status == 401 })

	w.operator.put(w.adminPath("/plan"), `{"plan":"free"}`).want(200)
	viewer := w.join("viewer", "Viewer")
	for range 31 {
		viewer.postTo(viewer.root+"/sandbox/fund", "amount", "1").shows(403)
	}
	for range 30 { // The viewer has used none of the plan's writes.
		owner.postTo(owner.root+"/sandbox/fund", "amount", "1", "currency", "USD").shows(200)
	}
	owner.open("/sandbox/fund").act("amount", "5").shows(429)
	owner.open("/tokens").follow("Revoke Server").act().shows(200, "The token is revoked")
	w.operator.post(w.adminPath("/suspend"), "").want(200)
	owner.open("/").shows(403, "The workspace is suspended")
}
