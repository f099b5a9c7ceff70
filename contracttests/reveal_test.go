package contracttests

import (
	"fmt"
	"io"
	"net/http"
	"path"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

const appOrigin = "https://app.example.com"

var (
	htmlTag    = regexp.MustCompile(`<[^>]*>`)
	longNumber = regexp.MustCompile(`\d{13,19}`)
)

// link is a reveal session as its holder has it.
type link struct {
	t   *testing.T
	url string
}

func (c caller) newLink(card, origin string) link {
	c.t.Helper()
	return link{c.t, data[partner.RevealSession](c.post(card+"/reveal-sessions", `{"origin":`+quoted(origin)+`}`).want(201)).URL}
}

func (l link) secret() string { return path.Base(l.url) }

func (l link) on(d *deployment) link { return link{l.t, d.url + "/reveal/" + l.secret()} }

// visit is safe to call from any goroutine.
func (l link) visit(method string) reply {
	r := reply{t: l.t}
	request, err := http.NewRequestWithContext(l.t.Context(), method, l.url, nil)
	if !assert.NoError(l.t, err) {
		return r
	}
	response, err := transport.RoundTrip(alternate(request))
	if !assert.NoError(l.t, err) {
		return r
	}
	r.status, r.header = response.StatusCode, response.Header
	r.body, err = io.ReadAll(response.Body)
	assert.NoError(l.t, err)
	assert.NoError(l.t, response.Body.Close())
	return r
}

func (l link) click() reply { return l.visit("POST") }

// requireDead requires that both opening the link and a click get a notice, and no number.
func (l link) requireDead(status int, words string) {
	l.t.Helper()
	for _, r := range []reply{l.visit("GET"), l.click()} {
		require.Contains(l.t, string(r.want(status).body), words)
		require.Empty(l.t, numberOn(r))
	}
}

func (l link) age(d *deployment, by string) {
	d.sql(l.t, "UPDATE reveal_sessions SET created_at = created_at - $2::text::interval WHERE digest = sha256($1)", []byte(l.secret()), by)
}

func numberOn(page reply) string { return string(longNumber.Find(htmlTag.ReplaceAll(page.body, nil))) }

func framersOf(page reply) string {
	_, who, _ := strings.Cut(page.header.Get("Content-Security-Policy"), "frame-ancestors ")
	return who
}

func (w *tenant) audited(action string) []admin.AuditEntry {
	w.t.Helper()
	return data[[]admin.AuditEntry](w.operator.get(fmt.Sprintf("/audit-log?workspace_id=%d&action=%s", w.id, action)))
}

func TestLinkShowsACardOnceAndLeavesOnlyAnAuditEntry(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "100.00")
	card := w.activeCard("20.00")
	create := func() reply { return w.post(card+"/reveal-sessions", `{"origin":"`+appOrigin+`"}`, key).want(201) }
	made := data[partner.RevealSession](create())
	assert.WithinDuration(t, time.Now().Add(5*time.Minute), made.ExpiresAt.Time, 30*time.Second)
	assert.Equal(t, made, data[partner.RevealSession](create()))
	l := link{t, made.URL}

	head, preview := l.visit("HEAD").want(200), l.visit("GET").want(200)
	assert.Empty(t, numberOn(preview))
	assert.Empty(t, w.audited("card_secrets.read"))
	shown := l.click().want(200)
	assert.Regexp(t, `Expiry\d\d/\d\dCopy\s+CVV\d{3}Copy`, string(htmlTag.ReplaceAll(shown.body, nil)))
	l.requireDead(410, "This link has been used")
	for _, page := range []reply{head, preview, shown, l.click()} {
		assert.Equal(t, []string{appOrigin, "no-store", "no-referrer", ""},
			[]string{framersOf(page), page.header.Get("Cache-Control"), page.header.Get("Referrer-Policy"), page.header.Get("Set-Cookie")})
	}

	created, read := w.audited("reveal_session.create"), w.audited("card_secrets.read")
	require.Len(t, created, 1)
	require.Len(t, read, 1)
	assert.Equal(t, []any{"token:test", created[0].OperatorUUID, path.Base(card), created[0].Details, appOrigin, new(shown.header.Get("X-Request-Id"))},
		[]any{read[0].Operator, read[0].OperatorUUID, read[0].Target, read[0].Details, read[0].Details["origin"], read[0].RequestID})

	private := w.registerKey()
	require.Equal(t, openSecrets(t, data[partner.CardSecrets](w.get(card+"/secrets")), private), numberOn(shown))
	shared.requireNowhere(t, numberOn(shown))
	shared.requireNowhere(t, strings.TrimPrefix(l.secret(), "cs_rv_"))
}

func TestOneOfManyClicksOnALinkWinsAcrossReplicas(t *testing.T) {
	t.Parallel()
	w, replicas := newTenant(t, "100.00"), []*deployment{shared, shared.replica(t, "--role=api")}
	card := w.activeCard("20.00")
	const links, clicks = 5, 12
	for range links {
		l := w.newLink(card, "")
		pages := atOnce(clicks, func(i int) reply { return l.on(replicas[i%2]).click() })
		require.Equal(t, map[int]int{200: 1, 410: clicks - 1}, statusCounts(pages))
		for _, page := range pages {
			assert.Equal(t, page.status == 200, numberOn(page) != "")
		}
	}
	assert.Len(t, w.audited("card_secrets.read"), links)

	duplicates := atOnce(clicks, func(i int) reply { return replicas[i%2].as(t, w.token).post(card+"/reveal-sessions", "", key) })
	for _, r := range duplicates {
		assert.Equal(t, duplicates[0].body, r.want(201).body)
	}
	link{t, data[partner.RevealSession](duplicates[0]).URL}.click().want(200)
}

func TestLinkOutlastsAFailedSupplierAuditLogOrRateLimit(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	w := d.demo(t)
	l := w.newLink(w.activeCard("20.00"), appOrigin)
	requireRetry := func(page reply, status int) {
		t.Helper()
		require.Contains(t, string(page.want(status).body), "cannot be shown just now")
		require.Empty(t, numberOn(page))
	}

	w.supplier(`"mode":"unreachable"`)
	requireRetry(l.click(), 502)
	assert.Equal(t, appOrigin, framersOf(l.click()))
	w.supplier(`"mode":"ok"`)

	d.sql(t, "ALTER TABLE audit_log ADD CONSTRAINT planted CHECK (false) NOT VALID")
	requireRetry(l.click(), 500)
	d.sql(t, "ALTER TABLE audit_log DROP CONSTRAINT planted")

	limited := l.on(d.replica(t, "--role=api", "--ip-rate-limit=1"))
	limited.visit("GET").want(200)
	requireRetry(limited.click(), 429)

	assert.Empty(t, w.audited("card_secrets.read"))
	assert.NotEmpty(t, numberOn(l.click().want(200)))
	d.requireNowhere(t, l.secret())
}

func TestLinkShowsNothingOnceItsCardTokenOrWorkspaceIsUnfit(t *testing.T) {
	t.Parallel()
	for name, spoil := range map[string]func(w *tenant, card, token string){
		"a closed card": func(w *tenant, card, _ string) { w.completed(w.post(card+"/close", "")) },
		"an accepted close": func(w *tenant, card, _ string) {
			w.holdSupplier()
			w.post(card+"/close", "").want(202)
			w.post(card+"/reveal-sessions", "").refused(409, "card.closed")
		},
		"a close that failed": func(w *tenant, card, _ string) {
			w.supplier(`"mode":"reject","times":1`)
			w.requireOutcome(w.post(card+"/close", "").order(), "business4xx")
		},
		"a disabled token":      func(w *tenant, _, token string) { w.operator.send("DELETE", token, "").want(204) },
		"a rotated token":       func(w *tenant, _, token string) { w.operator.post(token+"/rotate", `{"overlap_minutes":0}`).want(201) },
		"a suspended workspace": func(w *tenant, _, _ string) { w.operator.post(w.adminPath("/suspend"), "").want(200) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := newTenant(t, "100.00")
			card := w.activeCard("20.00")
			maker, token := w.second()
			l := maker.newLink(card, "")
			l.visit("GET").want(200)
			spoil(w, card, token)
			l.requireDead(410, "This link no longer works")
			assert.Empty(t, w.audited("card_secrets.read"))
		})
	}
}

func TestLinkIsCheckedAgainAfterTheSupplierAnswersOutsideAnyTransaction(t *testing.T) {
	t.Parallel()
	asked, answer := make(chan struct{}, 1), make(chan struct{})
	d := isolated(t, "--supplier-timeout=15s", "--supplier-url", scriptedSupplier(t, func(_ string, r *http.Request) (int, string) {
		if !strings.HasSuffix(r.URL.Path, "/secrets") {
			return 200, strings.Replace(issuedCard, "1234", "1111", 1)
		}
		asked <- struct{}{}
		select {
		case <-answer:
		case <-r.Context().Done():
		}
		return 200, `{"number":"` + cardNumber + `","cvv":"123","expiry_month":6,"expiry_year":2030}`
	}))
	w := d.newTenant(t, "100.00")
	l, page := w.newLink(w.activeCard("20.00"), ""), make(chan reply, 1)
	go func() { page <- l.click() }()
	eventually(t, "the supplier is asked", func() bool { return len(asked) == 1 })

	eventually(t, "no transaction is open", func() bool {
		return len(d.sql(t, "SELECT query FROM pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction'")) == 0
	})
	w.operator.post(w.adminPath("/suspend"), "").want(200)
	close(answer)
	assert.Empty(t, numberOn((<-page).want(410)))

	w.operator.post(w.adminPath("/activate"), "").want(200)
	<-asked
	assert.Equal(t, "Card number"+cardNumber+"Copy Expiry06/30Copy CVV123Copy",
		regexp.MustCompile(`Card number.*CVV\d+Copy`).FindString(strings.Join(strings.Fields(string(htmlTag.ReplaceAll(l.click().body, nil))), " ")))
}

func TestLinkNeedsAnIssuedCardThatMayBeFrozen(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "100.00")
	card := w.activeCard("20.00")
	w.completed(w.post(card+"/freeze", ""))
	made := data[partner.RevealSession](w.post(card+"/reveal-sessions", ""))
	assert.Nil(t, made.Origin)
	page := link{t, made.URL}.click().want(200)
	assert.Equal(t, "'none'", framersOf(page))
	assert.NotEmpty(t, numberOn(page))

	w.holdSupplier()
	w.post(cardOf(w.issue("20.00").order())+"/reveal-sessions", "").refused(409, "card.not_active")
}

func TestLinkExpiresAndIsPurgedADayLater(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	w := d.demo(t)
	card := w.activeCard("20.00")
	recent, old := w.newLink(card, appOrigin), w.newLink(card, appOrigin)
	recent.age(d, "4 minutes")
	recent.visit("GET").want(200)
	recent.age(d, "1 minute")
	recent.requireDead(410, "This link has expired")
	assert.Equal(t, appOrigin, framersOf(recent.visit("GET")))

	old.age(d, "25 hours")
	d.sql(t, `INSERT INTO river_job (kind, queue, args, max_attempts) VALUES ('chore', 'chores', '{"name":"forget_idempotency_keys"}', 1)`)
	eventually(t, "the old one is purged", func() bool { return len(d.sql(t, "SELECT uuid::text FROM reveal_sessions")) == 1 })
	recent.requireDead(410, "This link has expired")
	for _, unknown := range []link{old, {t, recent.url[:len(recent.url)-1]}, {t, recent.url + "%00"}} {
		unknown.requireDead(404, "This link is not valid")
		assert.Equal(t, "'none'", framersOf(unknown.visit("GET")))
	}
}

func TestLinkBeginsWithThePublicURL(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "100.00")
	behindProxy := shared.replica(t, "--role=api", "--public-url=https://cards.example.com/issuing/").as(t, w.token)
	assert.Regexp(t, `^https://cards.example.com/issuing/api/v1/reveal/cs_rv_[0-9a-f]{64}$`, behindProxy.newLink(w.activeCard("20.00"), "").url)
}

func TestLinksOriginIsOneCleanSite(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "100.00")
	card := w.activeCard("20.00")
	create := func(origin string) reply { return w.post(card+"/reveal-sessions", `{"origin":`+quoted(origin)+`}`) }
	for sent, clean := range map[string]string{
		"HTTPS://App.Example.COM/": appOrigin, appOrigin + ":443": appOrigin, appOrigin + ":08443/": appOrigin + ":8443", appOrigin + ":80": appOrigin + ":80",
		"http://LOCALHOST:3000": "http://localhost:3000", "http://app.localhost:80": "http://app.localhost", "http://127.0.0.1:5173/": "http://127.0.0.1:5173",
		"https://xn--bcher-kva.example": "https://xn--bcher-kva.example", "https://192.0.2.1": "https://192.0.2.1",
	} {
		made := data[partner.RevealSession](create(sent))
		assert.Equal(t, &clean, made.Origin, sent)
		assert.Equal(t, clean, framersOf(link{t, made.URL}.visit("GET")), sent)
	}
	for words, refused := range map[string][]string{
		"no wildcard":   {"*", "https://*.example.com", appOrigin + ":*"},
		"must be https": {"http://app.example.com", "http://localhost.example.com", "http://notlocalhost", "http://127.0.0.1.example.com", "http://192.0.2.1"},
		"IPv6":          {"http://[::1]:3000"},
		"ASCII":         {"https://bücher.example", "https://\u212a.example"},
		"IPv4":          {"http://127.1", "https://1.2.3.256", "http://0x7f000001"},
		"a port from":   {appOrigin + ":0", appOrigin + ":65536"},
		"nothing else": {
			"app.example.com", "https:", "https://", "null", "'self'", "ftp://example.com", appOrigin + "/cards", appOrigin + "//", appOrigin + "?a", appOrigin + "#a",
			appOrigin + ":", appOrigin + ".", "https://me@example.com", "https://a..example", appOrigin + " https://b.example", appOrigin + ",https://b.example",
			appOrigin + ";sandbox", appOrigin + "\n", appOrigin + "\r\nA: b", appOrigin + "%3b",
		},
	} {
		for _, origin := range refused {
			create(origin).invalid("origin", words)
		}
	}
	for _, none := range []string{`{}`, `{"origin":""}`, `{"origin":null}`} {
		assert.Nil(t, data[partner.RevealSession](w.post(card+"/reveal-sessions", none)).Origin, none)
	}
}
