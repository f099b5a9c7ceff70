package contracttests

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

// markup would add an element, or break out of an attribute or a text area, if it were not escaped.
const markup = `"'></textarea></title><blink>Zoë</blink>`

// furnish gives a new workspace one of everything. named is given a fitting text for each, and returns the one to use.
func (d *deployment) furnish(t *testing.T, named func(fitting string) string) *tenant {
	name := func(fitting string) string { return quoted(named(fitting)) }
	w := &tenant{caller: d.as(t, ""), deployment: d, operator: d.operator(t)}
	w.id = data[admin.Workspace](w.operator.post("/workspaces", `{"slug":"acme","name":`+name("Acme Travel")+`,"base_currency":"USD"}`)).ID
	w.operator.token = *d.newOperator(t, named("on-call")).Token
	w.token = *data[admin.Token](w.operator.post(w.adminPath("/tokens"), `{"name":`+name("Backend")+`,"abilities":["*"],"rate_limit_per_minute":60000}`)).Token
	w.operator.post(w.adminPath("/deposits"), `{"amount":"25000","currency":"USD","reference":`+name("Wire 1042")+`}`).want(201)
	w.operator.post(w.adminPath("/deposits"), `{"amount":"900","currency":"EUR","reference":"Wire 1043"}`).want(201)
	w.endpoint(newReceiver(t).url+"/a-credential", `,"description":`+name("Production"))

	w.operator.send("PATCH", "/card-products/2", `{"display_name":`+name("Visa EUR")+`,"description":`+name("In euros")+`}`).want(200)
	w.operator.send("PATCH", "/card-products/2", `{"restricted":true,"required_holder_fields":["email","date_of_birth"]}`).want(200)
	w.operator.put(w.termsPath(2, "/access"), "").want(200)
	w.operator.put(w.termsPath(2, "/fees"), `{"fees":{"card_issue_fixed":"1.00","topup_percent":"1.5%"}}`).want(200)
	w.operator.send("PATCH", "/subscription-products/premium", `{"name":`+name("Premium")+`}`).want(200)
	w.operator.post(w.adminPath("/subscriptions"), `{"product_code":"premium"}`).want(201)

	card := cardOf(w.completed(w.post("/cards",
		`{"card_product_id":1,"initial_topup_amount":"500","label":`+name("Hotels")+`,"metadata":{`+name("team")+`:`+name("Bookings")+`}}`)))
	w.event(card, "settlement", "84.20", "", `"merchant":{"name":`+name("Harbor Hotel")+`,"mcc":"7011","country":"US"}`).is("settled")
	w.challenge(card, at("m1", named("Kyoto Paper"))).want(200)
	w.chargeAbroad("3%")
	yen := w.event(card, "settlement", "20.00", "auth_1042", inYen("3200"), at("m1", named("Kyoto Paper"))).purchase()
	w.supplier(`"mode":"reject","times":1`)
	w.post("/disputes", `{"purchase_uuid":"`+path.Base(yen)+`","reason":"not_received","explanation":`+name("The parcel never came.")+`}`).want(201)
	eventually(t, "the dispute has a ticket", func() bool { return slices.Contains(w.openTickets(), "dispute") })
	w.event(card, "refund", "1200.00", "").is("settled")
	declined := w.activeCard("12.00")
	w.freezeByDeclines(declined)
	w.event(declined, "settlement", "95.00", "").is("settled")
	w.registerKey()
	w.setHook("http://"+unusedAddress(t), "approve")
	w.event(card, "authorization", "12.00", "auth_1043").is("pending")
	ticket := "/tickets/" + data[admin.Ticket](w.operator.post(w.adminPath("/tickets"), `{"summary":`+name("A settlement was lost")+`}`)).UUID.String()
	w.operator.post(ticket+"/notes", `{"note":`+name("The supplier cannot send it again.")+`}`).want(201)
	w.adjust(ticket, card, "remove", "18.00").want(201)

	w.pay(w.newInvoice("1500.00", `,"description":`+name("December's float")), "400", newTxHash()).want(200)
	wallet := w.operator.post(w.adminPath("/payout-wallets"), `{"asset":"USDT","network":"tron","address":"`+tronAddress+`","label":`+name("Treasury")+`}`)
	w.post("/payouts", payoutTo(data[partner.PayoutWallet](wallet).UUID, "2400.00", `,"reference":`+name("Unused float"))).want(201)
	w.operator.post(w.adminPath("/wallets/EUR/freeze"), `{"reason":`+name("The source of funds is being checked")+`}`).want(200)
	w.join("owner", string(slices.Collect(slices.Chunk([]rune(named("Finance lead")), 100))[0])) // A name has at most 100 characters.
	w.invite("accounts@example.com", "viewer")
	w.reconcile()
	w.supplier(`"mode":"unreachable"`)
	w.awaitStatus(w.topUp(card, "100.00").order(), "awaiting_platform")
	return w
}

var idInPath = regexp.MustCompile(`[0-9a-f-]{36}|\d+`)

// crawl opens every page that the home page leads to.
func (v visitor) crawl() []screen { return v.crawlFrom("/console/") }

// crawlFrom stays under the path that it starts at, and downloads nothing.
func (v visitor) crawlFrom(home string) (pages []screen) {
	queue, seen := []string{home}, map[string]bool{home: true}
	for i := 0; i < len(queue); i++ {
		page := v.send("GET", queue[i], nil)
		pages = append(pages, page)
		for _, link := range elements(page.root, "a") {
			if to, _ := attribute(link, "href"); strings.HasPrefix(to, home) && !seen[to] && !strings.Contains(to, "format=csv") && !strings.Contains(to, "/export") {
				queue, seen[to] = append(queue, to), true
			}
		}
	}
	return pages
}

func TestConsoleShowsEveryPageWithMarkupAsText(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	w := d.furnish(t, func(fitting string) string { return fitting + markup })
	v := d.signedIn(t, w.operator.token)
	var all strings.Builder
	reached := map[string]bool{}
	typedBack := v.open("/do"+w.adminPath("/tickets")).review("summary", markup)
	for _, page := range append(v.crawl(), typedBack, typedBack.submit("Edit")) {
		// The crawl finds one action that is on offer and must be refused: closing the card whose order is stuck.
		if !strings.Contains(page.text(), "Another order for the card is under way") {
			page.shows(200)
		}
		assert.Contains(t, page.header.Get("Content-Security-Policy"), "default-src 'none'; style-src 'self';", page.path)
		assert.Empty(t, elements(page.root, "blink", "script", "style"), page.path)
		assert.NotRegexp(t, ` style=|ZgotmplZ|no value|0001-01-01|00000000-0000|a-credential`, page.source, page.path)
		reached[idInPath.ReplaceAllString(page.path, "*")] = true
		all.WriteString(page.text())
	}
	for _, fitting := range []string{
		"Acme Travel", "on-call", "Backend", "Wire 1042", "being checked", "Production", "Visa EUR", "In euros", "Premium", "Hotels", "team",
		"Bookings", "Harbor Hotel", "A settlement was lost", "send it again.", "December's float", "Treasury", "Unused float",
	} {
		assert.True(t, strings.Contains(all.String(), fitting+markup), "no page shows %s", fitting)
	}
	for path := range strings.FieldsSeq(`orders/* tickets/* payouts/* invoices/* treasury products reconciliations operators audit search?q=*
		workspaces/*/cards/* workspaces/*/ledger workspaces/*/tokens workspaces/*/products workspaces/*/subscriptions workspaces/*/webhooks`) {
		assert.True(t, reached["/console/"+path], "no link leads to %s", path)
	}

	today := time.Now().UTC().Format(time.DateOnly)
	home := v.open("/").shows(200, "1 Orders awaiting the platform", "1 Payouts to approve", "7 Open tickets", "2,400.00 USD")
	if placed := data[[]partner.Order](w.get("/orders")); placed[2].CreatedAt.UTC().Format(time.DateOnly) == today { // Not at midnight.
		home.shows(200, today+" 2 0 1 0", today+" "+data[[]admin.DailyRevenue](w.operator.get("/revenue"))[0].Amount)
	}
	v.open(w.adminPath("")).shows(200, today+" 900.00 0.00", today+" 22,352.00 2,507.00")
	w.requireSearchFindsEverything(v)
}

func (w *tenant) requireSearchFindsEverything(v visitor) {
	for from, want := range map[string]string{
		"uuid FROM orders": "Timeline", "uuid FROM cards": "Supplier's id", "uuid FROM tickets": "Notes", "uuid FROM payouts": "Asked for",
		"uuid FROM invoices": "Latest payments", "uuid FROM tokens": "Token of", "uuid FROM subscriptions": "Subscription of",
		"uuid FROM payout_wallets": "Payout wallet of", "uuid FROM webhook_endpoints": "Webhook endpoint of", "uuid FROM events": "Event of",
		"uuid FROM webhook_deliveries": "Webhook delivery of", "uuid FROM card_transactions WHERE type = 'settlement' AND authorization_id = 'auth_1042'": "It costs now",
		"uuid FROM disputes":  "explanation",
		"uuid FROM operators": "operator.create", "uuid FROM reconciliations": "reconciliation.start", "uuid FROM deposits": "Ledger pair of",
		"'order_' || uuid FROM orders": "Timeline", "upper(uuid::text) FROM cards": "Supplier's id",
		"request_id FROM orders": "Orders Order Status", "request_id FROM audit_log WHERE action = 'wallet.freeze'": "wallet.freeze",
	} {
		column, table, _ := strings.Cut(from, " FROM ")
		v.open("/search?q=+"+w.deployment.sql(w.t, "SELECT ("+column+")::text FROM "+table+" LIMIT 1")[0]).shows(200, want)
	}
	found := v.open("/search?q=" + w.rowsAfter(6)[0].TxnGroupID.String()).follow("Ledger pair")
	assert.Contains(w.t, textOf(elements(found.root, "tr")[1]), "Rows 7 and 8")
}

var rowsOfAPair = regexp.MustCompile(`Rows (\d+) and (\d+)`)

// pairsListed follows a ledger's pages to its end.
func (s screen) pairsListed() (pairs []string) {
	for ; ; s = s.follow("Older") {
		pairs = append(pairs, rowsOfAPair.FindAllString(s.shows(200).text(), -1)...)
		if !strings.Contains(s.text(), "Older") {
			return pairs
		}
	}
}

func TestConsoleLedgerFiltersGiveWholePairsOnEveryPage(t *testing.T) {
	w, v := newConsoleTenant(t, "1000.00")
	card, other := w.activeCard("120.00"), w.activeCard("20.00")
	ticket := w.openTicket()
	w.adjust(ticket, card, "add", "1").want(201)
	w.adjust(ticket, other, "add", "1").want(201)
	for range 27 {
		w.event(card, "settlement", "1", "").is("settled")
	}
	w.adjust(ticket, card, "remove", "1").want(201)

	id, rows := strings.TrimPrefix(card, "/cards/"), w.rowsAfter(0)
	for query, wanted := range map[string]func(r partner.Transaction) bool{
		"":                                    func(partner.Transaction) bool { return true },
		"from=2020-01-01&to=2999-01-01":       func(partner.Transaction) bool { return true },
		"reason=card_spend":                   func(r partner.Transaction) bool { return r.ReasonCode == "card_spend" },
		"reference=" + id:                     func(r partner.Transaction) bool { return text(r.ReferenceUUID) == id || text(r.AccountCardUUID) == id },
		"reason=held_capture&reference=" + id: func(r partner.Transaction) bool { return r.ReasonCode == "held_capture" && text(r.ReferenceUUID) == id },
	} {
		var want []string
		for i := len(rows) - 2; i >= 0; i -= 2 {
			if wanted(rows[i]) || wanted(rows[i+1]) {
				want = append(want, fmt.Sprintf("Rows %d and %d", i+1, i+2))
			}
		}
		require.NotEmpty(t, want, query)
		assert.Equal(t, want, v.open(w.adminPath("/ledger?"+query)).pairsListed(), query)
	}
	assert.Empty(t, v.open(w.adminPath("/ledger?to=2020-01-01")).pairsListed())
}

func TestConsoleFindsAnOrderBehindManyNewerOnes(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	w, v := d.demo(t), d.signedIn(t, d.adminToken)
	accepted := w.issue("20.00")
	oldest := w.completed(accepted)
	d.sql(t, `INSERT INTO orders (workspace_id, uuid, card_uuid, type, status, currency, held, fee, attempts, created_at)
		SELECT workspace_id, ('7fff0000-0000-7000-8000-' || lpad(n::text, 12, '0'))::uuid, card_uuid, type, status, currency, 0, 0, 1, created_at
		FROM orders, generate_series(1, 100001) n`)

	v.search(accepted.header.Get("X-Request-Id")).shows(200, oldest.UUID.String()[28:])
	v.open("/orders").shows(200, "00100001", "00099977").follow("Older").shows(200, "00099976").follow("Newest").shows(200, "00100001")
}
