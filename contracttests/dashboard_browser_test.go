//go:build browser

package contracttests

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

// enrol accepts an invitation, and returns the account.
func (b tab) enrol(d *deployment, link, email, name string) member {
	b.t.Helper()
	b.do(chromedp.Navigate(link))
	b.inspect("dashboard join")
	m := member{visitor: visitor{t: b.t}, deployment: d, email: email, secret: evaluate[string](b, `document.getElementById("setup-key").textContent`)}
	b.fill("Your name", name)
	b.fill("Password", goodPassword)
	b.fill("One-time code", codeOf(b.t, m.secret))
	b.enter("Save your recovery codes")
	b.inspect("dashboard recovery codes")
	b.press("I have saved them", "Ready to use")
	return m
}

func (b tab) secret() string { return evaluate[string](b, `document.getElementById("secret").value`) }

func TestBrowserTakesAPartnerFromAnInvitationToATeamByKeyboard(t *testing.T) {
	w, b, email := newTenant(t, ""), newTab(t), newEmail()
	owner := b.enrol(shared, shared.partnerOrigin()+w.invite(email, "owner"), email, "Account owner")

	b.press("Fund the wallet", "test money")
	b.fill("Amount", "500")
	b.enter("Your wallet is funded", "500.00 USD")
	b.press("Issue a card", "Kind of card")
	b.fill("Amount", "12,0")
	b.fill("Card name", "Travel")
	b.enter("Amount must have no comma")
	b.inspect("dashboard issue refused")
	b.tabTo("Amount")
	b.do(chromedp.KeyEvent(kb.End + kb.Backspace + kb.Backspace + "0"))
	b.enter("Travel", "The card gets 118.00 USD", "Issue fee 2.00 USD")
	b.inspect("dashboard issue priced")
	b.press("Issue a card", "The card is ready to use", "118.00 USD")
	b.inspect("dashboard new card")
	card := data[[]partner.Card](w.get("/cards"))[0]

	b.press("Show the number", "audit log")
	b.fill("One-time code", owner.code())
	b.enter("CVV")
	assert.Regexp(t, `^411111\d{6}`+*card.Last4+`$`, evaluate[string](b, `document.getElementById("number").textContent`))
	b.inspect("dashboard number")
	b.press("Done", "This card has not been used")

	b.press("Make a test purchase", "pretend merchant")
	b.fill("Amount", "42.50")
	b.fill("Merchant", "Harbor Hotel")
	b.enter("The purchase is approved", "Charged 42.50 USD")
	b.press("Money", "Invoices")
	b.press("Purchases", "Merchant")
	b.fill("Merchant", "harbor")
	b.enter("Harbor Hotel", "Settled", "42.50 USD")

	b.press("Developers", "Create a token")
	b.press("Create a token", "Abilities")
	b.fill("Name", "Billing server")
	b.fill("cards.read", " ")
	b.fill("One-time code", owner.code())
	b.enter("Copy the token now")
	b.inspect("dashboard token made")
	assert.Equal(t, "75.50", data[[]partner.Card](shared.as(t, b.secret()).get("/cards").want(200))[0].Balance)

	b.press("Team", "Invite someone")
	b.press("Invite someone", "Role")
	email = newEmail()
	b.fill("Email", email)
	b.fill("One-time code", owner.code())
	b.enter("Send this link")
	b.inspect("dashboard invited")
	link := b.secret()
	b.press("Sign out", "One-time code")
	b.inspect("dashboard sign in")

	b.enrol(shared, link, email, "Bookkeeper")
	b.await("Harbor Hotel")
	b.inspect("dashboard viewer home")
	b.press("Cards", "Travel")
	b.press("Travel", "75.50 USD")
	b.inspect("dashboard viewer card")
	assert.NotRegexp(t, "Top up|Freeze|Close|Show the number|Set the controls|Developers", evaluate[string](b, `document.body.innerText`))
	b.do(chromedp.Navigate(evaluate[string](b, `location.href`) + "/close"))
	b.await("Your role here is viewer")
	b.inspect("dashboard viewer refused")
	b.do(chromedp.Navigate(link))
	b.await("This link no longer works")
	b.inspect("dashboard dead link")
}

func (m member) tour(name string) tab {
	b := newTab(m.t)
	b.do(chromedp.Navigate(m.origin + "/dashboard"))
	b.fill("Email", m.email)
	b.fill("Password", goodPassword)
	b.fill("One-time code", m.code())
	b.enter("Ready to use")
	b.inspectEachKind("dashboard "+name, m.root, m.crawlFrom(m.root+"/"))
	return b
}

func TestBrowserFitsTheEmptyDashboard(t *testing.T) {
	m := newTenant(t, "").join("owner", "Account owner")
	m.open("/tokens").follow("Revoke").act().shows(200, "No tokens yet")
	b := m.tour("empty")
	for name, path := range map[string]string{
		"no address": m.root + "/payouts/new", "not found": "/dashboard/nothing", "accept": newTenant(t, "").invite(m.email, "manager") + "/accept",
		"reset": m.open("/account/authenticator").act("password", goodPassword, "code", m.code()).path,
	} {
		b.do(chromedp.Navigate(m.origin + path))
		b.inspect("dashboard stray " + name)
	}
}

func TestBrowserFitsTheFullDashboard(t *testing.T) {
	d := isolated(t)
	w, m := d.furnishForDashboard(t, func(fitting string) string { return fitting })
	m.get(d.newTenant(t, "").invite(m.email, "viewer") + "/accept").submit("Join").shows(200)
	b := m.tour("full")
	b.do(chromedp.Navigate(m.origin + m.root + "/payouts/new"))
	b.fill("Amount", "250")
	b.enter("The address receives")
	b.inspect("dashboard payout priced")
	b.do(chromedp.Navigate(m.origin + m.root + "/purchases/" + data[[]partner.Dispute](w.get("/disputes"))[0].PurchaseUUID.String()))
	b.inspect("dashboard disputed")
	b.do(chromedp.Navigate(m.origin + m.root + "/statements"))
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	require.NoError(t, err)
	assert.NotRegexp(t, "Sign out|Export CSV", evaluate[string](b, `document.body.innerText`))
	b.await("Acme Travel", "Opening balance", "Harbor Hotel")
}

func TestBrowserFitsADashboardOfLongNamesAndMarkup(t *testing.T) {
	_, m := isolated(t).furnishForDashboard(t, func(fitting string) string { return fitting + markup + strings.Repeat("W", 40) })
	m.tour("long")
}

// With -screenshots, this makes the README's picture.
func TestBrowserShowsAMonthOfSpending(t *testing.T) {
	d, b := isolated(t), newTab(t)
	w := d.demo(t)
	w.deposit("24000.00")
	cards := []string{w.activeCard("9000.00"), w.activeCard("5000.00")}
	merchants := []string{"Search Ads", "Cloud Hosting", "Harbor Hotel", "Search Ads", "Rail Tickets", "Cloud Hosting", "Office Supplies"}
	for i := range 45 {
		w.event(cards[i%2], "settlement", fmt.Sprintf("%d.%02d", 20+i*i*37%310, i*29%100), "", at("m", merchants[i%len(merchants)])).is("settled")
	}
	w.challenge(cards[0], `"method":"decision",`+at("m1", "Kyoto Paper")).want(200)
	// The chart reads only these totals, so spreading them is enough to fill the month's days so far.
	d.sql(t, `WITH today AS (DELETE FROM purchase_totals WHERE scope = '00000000-0000-0000-0000-000000000000' RETURNING day)
		INSERT INTO purchase_totals SELECT workspace_id, '00000000-0000-0000-0000-000000000000', (SELECT max(day) FROM today) - n % extract(day FROM now())::int,
			'settled', 'USD', count(*), sum(settled) FROM (SELECT *, row_number() OVER (ORDER BY uuid)::int AS n FROM purchases) p GROUP BY 1, 3`)
	b.do(chromedp.Navigate(regexp.MustCompile(`Dashboard +(\S+)`).FindStringSubmatch(d.stdout.String())[1]), chromedp.EmulateViewport(1280, 800))
	b.await("45 approved, 0 declined", "Kyoto Paper asks you to confirm 3,200 JPY")
	assert.Equal(t, min(45, time.Now().UTC().Day()), evaluate[int](b, `document.querySelectorAll("[role=img] rect").length`))
	if *screenshots != "" {
		picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(filepath.Join(*screenshots, "dashboard.png"), picture, 0o600))
	}
}
