//go:build browser

package contracttests

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

var screenshots = flag.String("screenshots", "", "a folder to save a picture of each page in")

// widths are a phone's, a small laptop's and a desktop's.
var widths = []int64{360, 1160, 1280}

// tab is a browser that is worked by keyboard alone. Anything that a page's policy blocks fails the test.
type tab struct {
	t        *testing.T
	ctx      context.Context
	skipsAxe bool // Its pages differ only in their texts from those that another test checks.
}

func newTab(t *testing.T) tab {
	return tab{t: t, ctx: offlineBrowser(t, func(event any) {
		if e, ok := event.(*log.EventEntryAdded); ok && e.Entry.Source == "security" {
			t.Errorf("the browser complains: %s", e.Entry.Text)
		}
	})}
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	require.NoError(b.t, chromedp.Do(b.ctx, steps...))
}

func evaluate[T any](b tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	require.NoError(b.t, err, expression)
	return value
}

// await waits until the page shows each of the texts. It asks afresh each time, since the page may be loading.
func (b tab) await(texts ...string) {
	b.t.Helper()
	for _, text := range texts {
		eventually(b.t, "the page shows "+text, func() bool {
			shown, _ := chromedp.Run(b.ctx, chromedp.Evaluate[string](`document.readyState === "complete" ? document.body.innerText : ""`))
			return strings.Contains(strings.Join(strings.Fields(shown), " "), text)
		})
	}
}

// tabTo presses Tab until the focus is on a control whose label holds the text, and requires the focus to show.
func (b tab) tabTo(label string) {
	b.t.Helper()
	const focused = `(e => e === document.body ? "" : e.ariaLabel || e.labels?.[0]?.innerText || e.innerText)(document.activeElement)`
	for presses := 0; !strings.Contains(evaluate[string](b, focused), label); presses++ {
		require.Less(b.t, presses, 200, "Tab never reaches %q", label)
		b.do(chromedp.KeyEvent(kb.Tab))
	}
	// A headless window has no focus to show until a key is pressed in it.
	assert.True(b.t, evaluate[bool](b, `!document.hasFocus() || getComputedStyle(document.activeElement).outlineStyle !== "none"`), label)
}

// press tabs to a link or a button, presses Enter, and waits for the next page to show the texts.
func (b tab) press(label string, texts ...string) {
	b.t.Helper()
	b.tabTo(label)
	b.enter(texts...)
}

func (b tab) enter(texts ...string) {
	b.t.Helper()
	_, err := chromedp.RunResponse(b.ctx, chromedp.KeyEvent(kb.Enter))
	require.NoError(b.t, err)
	b.await(texts...)
}

func (b tab) fill(label, text string) {
	b.t.Helper()
	b.tabTo(label)
	b.do(chromedp.KeyEvent(text))
}

func (b tab) signIn(d *deployment, token string) {
	b.t.Helper()
	b.do(chromedp.Navigate(d.consoleOrigin() + "/console"))
	b.fill("Operator token", token)
	b.enter("Open tickets")
}

var notInAName = regexp.MustCompile(`[^a-z]+`)

// inspect requires the page to fit each width, even with its figures open, with a name for each control and no markup from a user.
// A page of the console or the dashboard must also pass axe-core: each wide, and the full ones on a phone too.
func (b tab) inspect(name string) {
	b.t.Helper()
	assert.Empty(b.t, evaluate[[]string](b, `[...document.querySelectorAll("blink, a, button, summary, select, textarea, input:not([type=hidden])")]
		.filter(e => e.tagName === "BLINK" || e.tabIndex < 0 || !(e.ariaLabel || e.labels?.length || e.textContent.trim())).map(e => e.outerHTML)`), name)
	evaluate[bool](b, `document.querySelector("details")?.toggleAttribute("open", true), true`)
	checked := !b.skipsAxe && evaluate[bool](b, `/^.(console|dashboard)/.test(location.pathname)`)
	for i, width := range widths {
		b.do(chromedp.EmulateViewport(width, 720))
		if checked && (i == len(widths)-1 || i == 0 && strings.Contains(name, "full")) {
			assert.Empty(b.t, b.seriousFaults(), "%s at %d pixels", name, width)
		}
		assert.LessOrEqual(b.t, evaluate[int64](b, `document.documentElement.scrollWidth`), width, "%s scrolls sideways", name)
		if *screenshots != "" {
			picture, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
			require.NoError(b.t, err)
			file := fmt.Sprintf("%s-%d.png", strings.Trim(notInAName.ReplaceAllString(name, "-"), "-"), width)
			require.NoError(b.t, os.WriteFile(filepath.Join(*screenshots, file), picture, 0o600))
		}
	}
}

var axeSource = sync.OnceValues(func() ([]byte, error) { return os.ReadFile("axe/node_modules/axe-core/axe.min.js") })

// seriousFaults returns what axe-core finds to be serious or critical.
func (b tab) seriousFaults() []string {
	b.t.Helper()
	if !evaluate[bool](b, `"axe" in window`) {
		source, err := axeSource()
		require.NoError(b.t, err, "make test-browser installs it")
		evaluate[bool](b, string(source)+";true")
	}
	return evaluate[[]string](b, `axe.run({preload: false, resultTypes: ["violations"]}).then(found => found.violations
		.filter(v => v.impact === "serious" || v.impact === "critical").map(v => v.id + ": " + v.nodes[0].html + " " + v.nodes[0].failureSummary))`)
}

func TestBrowserRefundClosesAStuckOrderByKeyboard(t *testing.T) {
	d, b := isolated(t), newTab(t)
	w := d.newTenant(t, "1000.00")
	_, stuck := w.stuckTopUp()
	b.do(chromedp.Navigate(d.consoleOrigin() + "/console/sign-in"))
	b.inspect("sign in")
	b.signIn(d, d.adminToken)

	b.tabTo("Skip to the content")
	b.do(chromedp.KeyEvent(kb.Enter), chromedp.KeyEvent(kb.Tab))
	assert.Contains(t, evaluate[string](b, `document.activeElement.innerText`), "Orders awaiting the platform")
	b.press("Top-up card", "Timeline", "Network error")
	b.press("Refund and close", "Held for the order 106.00 USD")
	w.requirePosted()
	b.press("Refund and close the order", "The order is closed", "Released, with the fee 106.00 USD", "Fee, not charged", "Held release admin: 106.00 USD")
	b.inspect("order refunded")
	w.requireOutcome(stuck, "admin_refund_close")
	w.requirePosted("held_release_admin 106.00 held>available")
	b.press("Sign out", "Operator token")
}

func TestBrowserFreezesAReplacedCardByKeyboard(t *testing.T) {
	w, b := newTenant(t, "1000.00"), newTab(t)
	s := w.newCardStory()
	w.stuck(func() reply { return w.post(s.card+"/withdraw", `{"amount":"11"}`) })
	b.signIn(shared, shared.adminToken)
	open := func(path string) { b.do(chromedp.Navigate(shared.consoleOrigin() + "/console" + path)) }
	open(w.adminPath(s.card))
	b.press("Freeze", "The partner does not see it")
	b.fill("Reason", "Suspected fraud")
	b.enter("Suspected fraud")
	b.inspect("story freeze")
	b.press("Freeze the card", "An operator has frozen the card")
	for name, path := range map[string]string{
		"card": w.adminPath(s.card), "old card": w.adminPath(s.old), "cards": w.adminPath("/cards"), "orders": w.adminPath("/orders"),
		"refused": orderPath(s.refused), "replacement": orderPath(s.replacement),
	} {
		open(path)
		b.inspect("story " + name)
	}
}

func TestBrowserAnswersACallAboutADeclinedCard(t *testing.T) {
	provider, flags := startProvider(t)
	d, b := isolated(t, flags...), newTab(t)
	w := d.newTenant(t, "1000.00")
	card := w.activeCard("120.00")
	w.patch(card, `{"label":"Hotels"}`).want(200)
	w.put(card+"/controls", `{"daily_limit":"50.00"}`).want(200)
	w.event(card, "settlement", "30.00", "", at("m1", "Kyoto Paper")).is("settled")
	w.event(card, "authorization", "84.20", "a", at("m2", "Harbor Hotel")).is("daily_limit")
	d.operatorWith(t, `"role":"support","without_token":true,"email":"kim@example.com"`)

	provider.QueueUser(verified("kim@example.com"))
	b.do(chromedp.Navigate(d.consoleOrigin() + "/console"))
	b.inspect("call sign on")
	b.press("Sign in with your company account", "Open tickets")
	b.fill("Search", *data[partner.Card](w.get(card)).Last4)
	b.enter("Harbor Hotel", "The card's daily limit is now 50.00 USD", "84.20 USD")
	b.inspect("call card")
	assert.NotContains(t, evaluate[string](b, `document.body.innerText`), "Force close")
	b.press("Freeze", "The partner does not see it")
	b.fill("Reason", "The holder phoned")
	b.enter("The holder phoned")
	b.press("Freeze the card", "An operator has frozen the card")
	assert.EqualValues(t, "frozen", data[partner.Card](w.get(card)).Status)

	w.patch(w.activeCard("12.00"), `{"label":"Test hotels"}`).want(200)
	b.fill("Search", "te")
	b.enter("Test hotels", "Found")
	b.inspect("call search")
}

func TestBrowserApprovesAnotherOperatorsDeposit(t *testing.T) {
	d, b := startTwoAdmins(t), newTab(t)
	w := d.newTenant(t, "")
	b.signIn(d.deployment, d.adminToken)
	b.do(chromedp.Navigate(d.consoleOrigin() + "/console/do" + w.adminPath("/deposits")))
	b.fill("Amount", "25000")
	b.fill("Reference", "Wire 1042")
	b.enter("This will wait for another operator")
	b.inspect("approval asking")
	b.press("Credit a deposit", "Nothing has been done yet")
	b.press("Sign out", "Operator token")

	b.signIn(d.deployment, *d.second.Token)
	b.inspect("approval home")
	b.press("Approvals", "Pending")
	b.inspect("approval list")
	b.press("deposit.create", "Wire 1042", "25,000.00 USD")
	b.inspect("approval")
	b.press("Approve", "This posts to the ledger")
	b.inspect("approval confirming")
	w.requirePosted()
	b.press("Approve", "Approved by second")
	w.requirePosted("usdt_deposit 25000.00 pool>available")
}

func TestBrowserApprovesAPayoutByKeyboard(t *testing.T) {
	d, b := isolated(t), newTab(t)
	w := d.newTenant(t, "1000.00")
	payout := payoutPath(w.post("/payouts", payoutTo(w.payoutWallet("USDT", "tron", tronAddress), "50.00", `,"reference":`+quoted(markup))))
	b.signIn(d, d.adminToken)
	b.press("USDT on tron", markup)
	b.press("Approve", "Payout 50.00 USD", tronAddress)
	b.press("Approve the payout", "The payout is approved")
	w.requirePayoutEnds(payout, "completed")
	w.requirePosted(payoutPaid...)
	b.press("Test", "USD wallet")
	b.press("Ledger", markup, "Withdrawal completed")
}

func TestBrowserFillsInFormsByKeyboard(t *testing.T) {
	w, b := newTenant(t, "1000.00"), newTab(t)
	b.signIn(shared, shared.adminToken)
	b.do(chromedp.Navigate(shared.consoleOrigin() + "/console" + w.adminPath("")))
	b.press("Credit a deposit", "Reference")
	b.fill("Amount", "1,5")
	b.enter("Amount must have no comma", "Reference is required")
	b.inspect("form refused")
	b.tabTo("Amount")
	b.do(chromedp.KeyEvent(kb.End + kb.Backspace + kb.Backspace))
	b.fill("Reference", markup)
	b.enter("Amount 1.00 USD", markup)
	b.inspect("form confirmation")
	b.press("Credit a deposit", "The deposit is credited", "Available 1,001.00 USD")
	w.requirePosted("usdt_deposit 1.00 pool>available")

	b.press("Tokens", "New token")
	b.press("New token", "Abilities")
	b.fill("Name", markup)
	b.fill("wallet.read", " ")
	b.enter(markup, "wallet.read")
	b.press("Create a token", "Copy the token now")
	b.inspect("form secret")
	shared.as(t, evaluate[string](b, `document.getElementById("secret").value`)).get("/wallet").want(200)
}

func TestBrowserSaysThatAFormWasIgnoredWhenTheSessionHadEnded(t *testing.T) {
	w, b, operator := newTenant(t, "1000.00"), newTab(t), shared.newOperator(t, unique())
	b.signIn(shared, *operator.Token)
	b.do(chromedp.Navigate(shared.consoleOrigin() + "/console/do" + w.adminPath("/deposits")))
	b.fill("Amount", "5")
	b.fill("Reference", "wire")
	b.enter("Amount 5.00 USD")
	shared.sql(t, "UPDATE console_sessions SET expires_at = now() WHERE operator_uuid = $1", operator.UUID)
	b.press("Credit a deposit", "Your session had ended, so the form was ignored")
	b.inspect("sign in again")
	w.requirePosted()

	b.fill("Operator token", *operator.Token)
	b.enter("Credit a deposit")
	assert.NotContains(t, evaluate[string](b, `document.body.innerText`), "session")
	shared.operator(t).send("DELETE", "/operators/"+operator.UUID.String(), "").want(204)
	b.press("Go back", "Your session has ended")
}

func TestBrowserTellsAFilteredListFromAnEmptyOne(t *testing.T) {
	w, b := newTenant(t, "1000.00"), newTab(t)
	b.signIn(shared, shared.adminToken)
	for path, want := range map[string]string{
		"/orders": "No orders.", "/orders?status=failed": "No orders match this filter.",
		"/ledger?reason=card_spend": "No postings match this filter.", "/audit?action=none": "No entries match this filter.",
	} {
		b.do(chromedp.Navigate(shared.consoleOrigin() + "/console" + w.adminPath(path)))
		b.await(want)
	}
}

func TestBrowserWatchesAnInvoiceTurnPaid(t *testing.T) {
	w, b := newTenant(t, ""), newTab(t)
	invoice := w.newInvoice("100.00", `,"description":`+quoted(markup))
	b.do(chromedp.Navigate(invoice.PaymentURL))
	b.await("Send 100.00 USDT", "Tron (TRC-20)", invoice.Address, "59 min")
	assert.NotContains(t, evaluate[string](b, `document.documentElement.outerHTML`), "Zoë")
	assert.Positive(t, evaluate[int](b, `document.querySelector("img").naturalWidth`))
	b.inspect("pay pending")

	// Headless Chromium will not let a page read the clipboard, so this sees what the page hands to it.
	evaluate[bool](b, `navigator.clipboard.writeText = async text => { window.copied = text }, true`)
	for button, want := range map[string]string{"Copy the address": invoice.Address, "Copy the amount": "100.00"} {
		b.tabTo(button)
		b.do(chromedp.KeyEvent(kb.Enter))
		assert.Equal(t, want, evaluate[string](b, `window.copied`))
	}

	w.pay(invoice, "40", newTxHash()).want(200)
	b.await("Partly paid", "Send 60.00 USDT")
	b.inspect("pay partly")
	w.requirePosted(deposited("40.00", "0.40")...)
	w.pay(invoice, "60", newTxHash()).want(200)
	b.await("Paid", "100.00 USDT received")
	b.inspect("pay paid")
	w.requirePosted(deposited("60.00", "0.60")...)

	late := w.newInvoice("5.00", "")
	b.do(chromedp.Navigate(late.PaymentURL))
	evaluate[bool](b, `deadline = Date.now(), true`)
	b.await("Time is up")
	w.expire(late)
	b.await("Expired", "Do not send anything")
	b.inspect("pay expired")
	b.do(chromedp.Navigate(late.PaymentURL + "A"))
	b.await("No such invoice")
	b.inspect("pay unknown")
}

// tour inspects one page of each kind that the home page leads to.
func (d *deployment) tour(t *testing.T, name, token string) {
	b := newTab(t)
	b.signIn(d, token)
	b.inspectEachKind(name, "/console", d.signedIn(t, token).crawl())
}

func (b tab) inspectEachKind(name, root string, pages []screen) {
	seen := map[string]bool{}
	b.skipsAxe = strings.HasSuffix(name, "long")
	for _, page := range pages {
		kind, _, _ := strings.Cut(idInPath.ReplaceAllString(strings.TrimPrefix(page.path, root), "one"), "?")
		if !seen[kind] {
			seen[kind] = true
			b.do(chromedp.Navigate(page.origin + page.path))
			b.inspect(name + kind)
		}
	}
}

func TestBrowserFitsThePagesOfANewInstallation(t *testing.T) {
	d := &deployment{databaseURL: newDatabase(t), supplierURL: shared.supplierURL}
	printed, exitCode := cardstock(nil, "migrate", "--database-url", d.databaseURL)
	require.Zero(t, exitCode, printed)
	printed, exitCode = cardstock(nil, "admin", "bootstrap", "on-call", "--database-url", d.databaseURL)
	require.Zero(t, exitCode, printed)
	d.replica(t).tour(t, "new", regexp.MustCompile(`cs_op_\w+`).FindString(printed))
}

func TestBrowserFitsPagesThatNoLinkLeadsTo(t *testing.T) {
	b := newTab(t)
	b.signIn(shared, shared.adminToken)
	for path, want := range map[string]string{
		"/search": "You can search for", "/search?q=" + strings.Repeat("f", 32): "Nothing was found",
		"/nothing": "Not found", "/orders?status=done": "The request was refused", "/audit?from=soon": "From must be a time",
	} {
		b.do(chromedp.Navigate(shared.consoleOrigin() + "/console" + path))
		b.await(want)
		b.inspect("stray " + strings.ToLower(want))
	}
}

func TestBrowserFitsEmptyPages(t *testing.T) {
	d := isolated(t)
	d.operator(t).post("/workspaces", `{"slug":"new","name":"New partner","base_currency":"USD"}`).want(201)
	d.tour(t, "empty", d.adminToken)
}

func TestBrowserFitsFullPages(t *testing.T) {
	d := isolated(t)
	w := d.furnish(t, func(fitting string) string { return fitting })
	d.tour(t, "full", w.operator.token)
}

func TestBrowserFitsPagesOfLongNamesAndMarkup(t *testing.T) {
	d := isolated(t)
	w := d.furnish(t, func(fitting string) string { return fitting + markup + strings.Repeat("W", 100) })
	d.tour(t, "long", w.operator.token)
}

func TestBrowserFitsThePagesOfABadDay(t *testing.T) {
	d, b := isolated(t), newTab(t)
	w := d.newTenant(t, "1000.00")
	payout, invoice := w.newPayout(), w.newInvoice("10", "")
	look := func(name, address, want string) {
		b.do(chromedp.Navigate(address))
		b.await(want)
		b.inspect("bad day " + name)
	}
	console := d.consoleOrigin() + "/console"
	b.signIn(d, d.adminToken)
	w.rail(`"mode":"unreachable"`)
	w.operator.post(payout+"/approve", "").want(200)
	v := d.signedIn(t, d.adminToken)
	eventually(t, "the rail's tries run out", func() bool { return strings.Contains(v.open(payout).text(), "Mark paid") })
	look("retry", console+"/do"+payout+"/retry", "50.00 USD")
	look("mark paid", console+"/do"+payout+"/complete", "Transaction hash")
	w.operator.post(w.adminPath("/suspend"), "").want(200)
	look("activate", console+"/do"+w.adminPath("/activate"), "Its tokens work again")
	d.sql(t, "ALTER TABLE invoices RENAME TO lost")
	look("failure", console+"/invoices", "Something went wrong")
	look("payment", invoice.PaymentURL, "cannot be shown")
	d.sql(t, "ALTER TABLE lost RENAME TO invoices")

	manual := isolated(t, "--rail=manual")
	w = manual.newTenant(t, "100.00")
	payout = w.newPayout()
	w.operator.post(payout+"/approve", "").want(200)
	b.signIn(manual, manual.adminToken)
	look("by hand", manual.consoleOrigin()+"/console"+payout, "Send this payout by hand")

	limited := manual.replica(t, "--ip-rate-limit=1")
	b.do(chromedp.Navigate(limited.consoleOrigin() + "/console/sign-in"))
	limited.stranger(t).open("/").submit("Sign in", "token", "cs_op_wrong")
	b.fill("Operator token", "cs_op_wrong")
	b.enter("Try again in")
	b.inspect("bad day limited")
}
