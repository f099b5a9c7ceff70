package contracttests

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

func TestEveryWayToSendNothingIsTheSame(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("10.00")
	for _, nothing := range []string{`[]`, `null`, `""`, `{}`, " \r\n"} {
		w.completed(w.post(card+"/freeze", nothing))
		assert.EqualValues(t, "frozen", w.card(card).Status, nothing)
		w.completed(w.post(card+"/unfreeze", nothing))
	}
	w.post(card+"/freeze", `[1]`).invalid("body", "an object")

	plain := w.card(card)
	for _, fields := range []string{
		`"metadata":[],"billing_address":[]`,
		`"metadata":"","billing_address":{}`,
		`"billing_address":{"line1":"","city":" ","country":"","state":null}`,
		`"cardholder_first_name":" ","cardholder_last_name":"\t\u00a0\u200b"`,
	} {
		got := w.card(cardOf(w.issueWith(fields).order()))
		assert.Equal(t,
			[]any{plain.Metadata, plain.BillingAddress, plain.CardholderFirstName, plain.CardholderLastName},
			[]any{got.Metadata, got.BillingAddress, got.CardholderFirstName, got.CardholderLastName}, fields)
	}
	w.issueWith(`"billing_address":{"line1":"1 Main Street","city":" ","country":"US"}`).invalid("billing_address.city", "required")
	w.operator.post("/workspaces", `{"slug":"`+unique()+`","name":" ","base_currency":"USD"}`).invalid("name", "required")
}

func TestFilterInAnotherSpellingIsHonoredOrRefused(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	w.activeCard("10.00")
	closed := w.activeCard("10.00")
	w.completed(w.post(closed+"/close", ""))
	for query := range strings.FieldsSeq(`status[]=closed status%5B%5D=closed status[0]=closed status[eq]=closed filter[status]=closed filter.status=closed
		Status=closed status=CLOSED status=closed&status=closed status=closed&utm_source=mail&_=1 perPage=1 per-page=1.0`) {
		assert.Equal(t, []partner.Card{w.card(closed)}, data[[]partner.Card](w.get("/cards?"+query).want(200)), query)
	}
	assert.Len(t, data[[]partner.Order](w.get("/orders?type=CloseCard").want(200)), 1)
	w.operator.get("/tickets?status[]=OPEN&kind=Refund-Review").want(200)

	w.get("/cards?status[]=closed&status[]=active").invalid("status", "one value")
	w.get("/cards?status=closed,active").invalid("status", "a single value")
	w.get("/cards?status[ne]=closed").invalid("status", "write status=")
	w.get("/cards?page[size]=1").invalid("page", "per_page=")
	w.get("/cards?metadata[user_id]=7").invalid("metadata", "not a filter of this route, which takes")
	w.get("/cards?filter[color]=red").invalid("color", "not a filter of this route")
	w.get("/transactions?created[gte]=1780876800").invalid("created", "write from=")
	for query, name := range map[string]string{"created[gte]": "created", "created_at[gte]": "created_at", "created_after": "created_after", "from": "from", "filter.status": "status"} {
		w.get("/events?"+query+"=1780876800").invalid(name, "not a filter of this route, which takes type")
	}
	w.get("/card-products?status=active").invalid("status", "takes none")
	w.get("/card-products?per_page=100&utm_source=mail").want(200)
	w.operator.get("/orders?workspace=999").invalid("workspace", "write workspace_id=")
	w.operator.get(w.adminPath(fmt.Sprint("/cards?workspace_id=", w.id))).want(200)
	w.operator.get(w.adminPath(fmt.Sprint("/cards?workspace_id=", w.id+1))).invalid("workspace_id", "not a filter")
	w.post("/invoices", `{"amount":"10","currency":"USD","expiresInMinutes":60}`).invalid("expiresInMinutes", "write expires_in_minutes")
}

func TestFieldOfTheBodyInTheURLMustAgreeWithIt(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("10.00")
	w.post("/invoices?description=x", `{"amount":"10","currency":"USD"}`).invalid("description", "in the JSON body")
	w.post(card+"/topup?amount=50", `{"amount":"10"}`).invalid("amount", "another value in the URL")
	w.put(card+"/controls?dailyLimit=5", `{}`).invalid("daily_limit", "in the JSON body")
	w.put(card+"/controls?blocked_mccs[]=7995", `{"blocked_mccs":["0742"]}`).invalid("blocked_mccs", "another value in the URL")
	w.post("/cards?metadata[a]=2", `{"card_product_id":1,"initial_topup_amount":"10","metadata":{"a":"1"}}`).invalid("metadata", "another value in the URL")
	for _, name := range []string{"workspaceId", "workspace"} {
		w.operator.post("/reconciliations?"+name+"=1", "").invalid("workspace_id", "in the JSON body")
	}

	w.completed(w.post(card+"/topup?amount=10.00&utm_source=mail", `{"amount":"10"}`))
	w.put(card+"/controls?blocked_mccs[0]=0742&blocked_mccs[1]=7995&maxPurchases=2", `{"blocked_mccs":["0742","7995"],"max_purchases":2}`).want(200)
}

func TestTimeInAnySpellingWithOneMeaningIsRead(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	for when, rows := range map[time.Time]int{time.Now().Add(-2 * time.Minute): 2, time.Now().Add(2 * time.Minute): 0} {
		at, east := when.UTC(), when.In(time.FixedZone("IST", 5*3600+1800))
		for _, text := range []string{
			at.Format("2006-01-02T15:04Z"), at.Format("2006-01-02 15:04:05 UTC"), at.Format("20060102T150405Z"), at.Format(http.TimeFormat),
			east.Format("2006-01-02 15:04:05 -0700"), east.Format("2006-01-02T15:04-07:00[Asia/Kolkata]"), east.String(),
			fmt.Sprint(at.Unix()), fmt.Sprint(at.UnixMilli()),
		} {
			text, _, _ = strings.Cut(text, " m=")
			assert.Len(t, data[[]partner.Transaction](w.get("/transactions?from="+url.QueryEscape(text)).want(200)), rows, text)
		}
	}
	w.get("/transactions?from=2026060812").invalid("from", "a date and an hour")
	w.get("/transactions?from=08/06/2026").invalid("from", "start with the year")
	w.get("/transactions?from=2026-06-08T01:00:00EST").invalid("from", "offset as a number")

	const token = `{"name":"x","abilities":"*","rate_limit_per_minute":1,"expires_at":%q}`
	made := data[admin.Token](w.operator.post(w.adminPath("/tokens"), fmt.Sprintf(token, "2099-01-01T02:00+02:00")).want(201))
	assert.Contains(t, fmt.Sprint(*made.ExpiresAt), "2099-01-01")
	w.operator.post(w.adminPath("/tokens"), fmt.Sprintf(token, "2099-01-01T02:00")).invalid("expires_at", "with an offset")
}

func TestNumbersAndIDsAsOtherLanguagesWriteThem(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	for _, sixty := range []string{`60.0`, `6e1`, `6.0E+1`, `"60"`} {
		i := w.newInvoice("10.00", `,"expires_in_minutes":`+sixty)
		assert.Equal(t, []string{"01:00:00"}, w.deployment.sql(t, "SELECT (expires_at - created_at)::interval(0)::text FROM invoices WHERE uuid = '"+i.UUID.String()+"'"))
	}
	for _, other := range []string{`60.5`, `"sixty"`, `1e999999999`, `true`} {
		w.post("/invoices", `{"amount":"10","currency":"USD","expires_in_minutes":`+other+`}`).invalid("expires_in_minutes", "")
	}

	card := w.activeCard("10.00")
	id := strings.TrimPrefix(card, "/cards/")
	for _, spelled := range []string{"%7B" + id + "%7D", strings.ReplaceAll(id, "-", "")} {
		assert.Equal(t, id, w.card("/cards/"+spelled).UUID.String())
	}
	w.put(card+"/controls", `{"blocked_mccs":[742]}`).invalid("blocked_mccs.0", "leading zeros")
	assert.Equal(t, []string{"0742"}, data[partner.Card](w.put(card+"/controls", `{"blocked_mccs":"0742"}`)).Controls.BlockedMCCs)

	const latin1 = "Content-Type: application/json; charset=ISO-8859-1"
	w.post(card+"/topup", `{"amount":"10.00"}`, latin1).want(202)
	w.post("/invoices", `{"amount":"10","currency":"USD","description":"Zoë"}`, latin1).refused(415, "api.unsupported_media_type")
}

func TestCodeThatDoesNotExistIsRefusedInWords(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card := w.activeCard("10.00")
	allow := func(code string) reply { return w.put(card+"/controls", `{"allowed_countries":["`+code+`"]}`) }
	for code, advice := range map[string]string{"UK": `write "GB"`, "el": `write "GR"`, "EU": "ISO 3166", "ZZ": "ISO 3166", "SU": "ISO 3166"} {
		allow(code).invalid("allowed_countries.0", advice)
	}
	allow("US ").invalid("allowed_countries.0", "no space")
	for code, stored := range map[string]string{"gb": "GB", "GBR": "GB", "XK": "XK"} {
		assert.Equal(t, []string{stored}, data[partner.Card](allow(code).want(200)).Controls.AllowedCountries)
	}
	w.issueWith(`"billing_address":{"line1":"a","city":"b","country":"UK"}`).invalid("billing_address.country", `write "GB"`)
	w.post("/sandbox/wallet/fund", `{"amount":"1","currency":"USD "}`).invalid("currency", "such as USD, with no space around it")

	// The first release stored such codes.
	w.deployment.sql(t, `UPDATE cards SET controls = replace(controls::text, '"`+w.card(card).Controls.AllowedCountries[0]+`"', '"UK"')::jsonb
		WHERE uuid = '`+strings.TrimPrefix(card, "/cards/")+`' RETURNING ''`)
	assert.Equal(t, []string{"UK"}, w.card(card).Controls.AllowedCountries)
}

func TestWebhookURLAsABrowserShowsItIsEscaped(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	called := make(chan string, 100)
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { called <- r.RequestURI }))
	t.Cleanup(server.Close)
	w.endpoint(" "+server.URL+"/hooks/é?shop=café&name=a b&kept=%2F ", "")
	w.activeCard("10.00")
	eventually(t, "the endpoint is called", func() bool { return len(called) > 0 })
	assert.Equal(t, "/hooks/%C3%A9?shop=caf%C3%A9&name=a%20b&kept=%2F", <-called)
}

func TestNearMissOfARouteGetsAHint(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	root := func(c caller) caller {
		base, err := url.Parse(c.url)
		require.NoError(t, err)
		return caller{t, "http://" + base.Host, c.token}
	}
	for path, meant := range map[string]string{
		"/api/v1/cards/": "/api/v1/cards?", "/cards": "/api/v1/cards?", "/api/v1/api/v1/Card": "/api/v1/cards?", "/v1/card_products": "/api/v1/card-products?",
		"/api/v1/card/7/top-up": "/api/v1/cards/{uuid}/topup?", "/": "/api/v1/docs",
	} {
		assert.Contains(t, root(w.caller).get(path).refused(404, "api.not_found").Message, meant, path)
	}
	assert.Contains(t, w.operator.get("/workspaces/").refused(404, "api.not_found").Message, "/admin/v1/workspaces?")

	for c, home := range map[caller]string{root(w.caller): "/api/v1/docs", root(w.operator): "/console/"} {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, c.url+"/", nil)
		require.NoError(t, err)
		request.Header.Set("Accept", "text/html,*/*")
		response, err := transport.RoundTrip(request)
		require.NoError(t, err)
		require.NoError(t, response.Body.Close())
		assert.Equal(t, home, response.Header.Get("Location"))
	}
	assert.Contains(t, w.deployment.as(t, w.operator.token).get("/ping").refused(401, "api.unauthenticated").Message, "A partner's starts with")
}

func TestOperatorMayNameAWorkspaceBySlugAndARateInPercent(t *testing.T) {
	w, v := newConsoleTenant(t, "10.00")
	slug := data[admin.Workspace](w.operator.get(w.adminPath(""))).Slug
	assert.Equal(t, w.id, data[admin.Workspace](w.operator.get("/workspaces/"+strings.ToUpper(slug)).want(200)).ID)
	w.operator.post("/workspaces/"+slug+"/tickets", `{"summary":"By slug"}`).want(201)
	assert.Equal(t, &w.id, data[admin.Reconciliation](w.operator.post("/reconciliations", `{"workspace_id":"`+slug+`"}`).want(202)).WorkspaceID)
	assert.Len(t, data[[]admin.Ticket](w.operator.get("/tickets?workspace_id="+slug).want(200)), 1)
	w.operator.get("/workspaces/no-such-slug").refused(404, "workspace.not_found")
	w.operator.get("/tickets?workspace_id=no-such-slug").invalid("workspace_id", "id or the slug")

	v.open("/search?q=" + slug).at(w.adminPath(""))
	v.open("/workspaces/" + slug + "/cards/").at(w.adminPath("/cards"))

	assert.Equal(t, "0.0250", w.newProduct(`"currency":"USD","fees":{"topup_percent":"2.5%"}`).Fees.TopupPercent)
	v.open("/products").follow("New card product").
		review("code", unique(), "display_name", "x", "currency", "USD", "bin", "400000", "issuer_country", "US", "fees.topup_percent", "1").
		shows(200, "a fee of 100%, which is unusually large")
}
