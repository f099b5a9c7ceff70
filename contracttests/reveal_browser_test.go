//go:build browser

package contracttests

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// partnerSite serves a page to put a frame in, and returns its origin. To a browser, localhost is not the site that 127.0.0.1 is.
func partnerSite(t *testing.T) string {
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `<!doctype html><meta name="viewport" content="width=device-width"><body style="font-family: sans-serif; background: #eee">
			<p><label>Paste here <input></label></p>`)
	}))
	t.Cleanup(site.Close)
	return strings.Replace(site.URL, "127.0.0.1", "localhost", 1)
}

// crossSiteTab can also reach localhost, and blocks third-party cookies.
func crossSiteTab(t *testing.T, listen func(event any)) tab {
	return tab{t: t, ctx: offlineBrowser(t, listen,
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		chromedp.Flag("test-third-party-cookie-phaseout", true),
		chromedp.Flag("site-per-process", true),
	)}
}

// embed frames a link as the docs do, and waits for the frame to load.
func (b tab) embed(site string, l link, attributes string) {
	b.t.Helper()
	b.do(chromedp.Navigate(site))
	frame := `<iframe src="` + l.url + `" title="Card details" style="width: 100%; max-width: 400px; height: 380px; border: 0" ` + attributes + `></iframe>`
	evaluate[bool](b, `new Promise(done => {
		document.body.insertAdjacentHTML("beforeend", `+quoted(frame)+`);
		document.querySelector("iframe").onload = () => done(true);
	})`)
}

// frame looks inside the tab's iframe.
func (b tab) frame() tab {
	b.t.Helper()
	targets, err := chromedp.Targets(b.ctx)
	require.NoError(b.t, err)
	i := slices.IndexFunc(targets, func(info *target.Info) bool { return info.Type == "iframe" })
	require.NotEqual(b.t, -1, i, "the frame has no process of its own, so it is not cross-site")
	ctx, detach := chromedp.NewContext(b.ctx, chromedp.WithTargetID(targets[i].TargetID))
	b.t.Cleanup(detach)
	return tab{t: b.t, ctx: ctx}
}

// clickIn clicks in the tab, as a person does. It waits for the frame to feel the mouse, which it does only once it is drawn.
func (b tab) clickIn(frame tab, selector string) {
	b.t.Helper()
	element := `document.querySelector(` + quoted(selector) + `)`
	corner := evaluate[string](b, `(r => r.x + ", " + r.y)(document.querySelector("iframe").getBoundingClientRect())`)
	at := evaluate[input.DispatchMouseEventParams](frame,
		`((r, x, y) => ({x: x + r.x + r.width / 2, y: y + r.y + r.height / 2}))(`+element+`.getBoundingClientRect(), `+corner+`)`)
	eventually(b.t, "the mouse is over "+selector, func() bool {
		b.do(chromedp.MouseEvent(chromedp.MouseMoved, at.X, at.Y))
		return evaluate[bool](frame, element+`.matches(":hover")`)
	})
	b.do(chromedp.MouseClickXY(at.X, at.Y))
}

// pasted is what the clipboard puts in the partner's own field.
func (b tab) pasted() string {
	b.t.Helper()
	evaluate[string](b, `document.querySelector("input").value = ""`)
	b.do(chromedp.Click(chromedp.CSS("input")))
	_, err := chromedp.Call(b.ctx, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{"paste"}})
	require.NoError(b.t, err)
	return evaluate[string](b, `document.querySelector("input").value`)
}

func TestBrowserShowsAndCopiesACardInItsOriginsFrame(t *testing.T) {
	w, site := newTenant(t, "100.00"), partnerSite(t)
	card := w.activeCard("20.00")
	number := numberOn(w.newLink(card, "").click())
	for name, attributes := range map[string]string{
		"allowed the clipboard": `allow="clipboard-write"`, "plain": "", "sandboxed": `sandbox="allow-forms allow-scripts allow-same-origin"`,
	} {
		t.Run(name, func(t *testing.T) {
			b := crossSiteTab(t, func(any) {})
			b.embed(site, w.newLink(card, site), attributes)
			frame := b.frame()
			requireFits := func() {
				t.Helper()
				assert.True(t, evaluate[bool](frame, `(e => e.scrollWidth <= innerWidth && e.scrollHeight <= innerHeight)(document.documentElement)`), "the frame scrolls")
			}
			frame.await("Show card details")
			requireFits()
			b.clickIn(frame, "button")
			frame.await(number)
			requireFits()
			for _, id := range []string{"number", "expiry", "cvv"} {
				button := "[data-copies=" + id + "]"
				// The button says so only for a moment, which polling could miss.
				evaluate[bool](frame, `(e => (window.said = "", new MutationObserver(() => said ||= e.textContent).observe(e, {childList: true}), true))(
					document.querySelector("`+button+`"))`)
				b.clickIn(frame, button)
				eventually(t, "the button says Copied", func() bool { return evaluate[string](frame, "said") == "Copied" })
				want := evaluate[string](frame, `document.getElementById("`+id+`").textContent`)
				eventually(t, "the clipboard has the "+id, func() bool { return b.pasted() == want })
			}
			b.inspect("reveal framed")
		})
	}
}

func TestBrowserRefusesToFrameACardForAnotherOrigin(t *testing.T) {
	w, site, other := newTenant(t, "100.00"), partnerSite(t), partnerSite(t)
	card := w.activeCard("20.00")
	for _, origin := range []string{other, ""} {
		var refused atomic.Bool
		b := crossSiteTab(t, func(event any) {
			if e, ok := event.(*log.EventEntryAdded); ok && strings.Contains(e.Entry.Text, "frame-ancestors") {
				refused.Store(true)
			}
		})
		l := w.newLink(card, origin)
		b.embed(site, l, "")
		eventually(t, "the browser refuses the frame", refused.Load)
		assert.NotContains(t, evaluate[string](b.frame(), `document.body.innerText`), "card details")
		l.click().want(200)
	}
}

func TestBrowserShowsACardOnceByKeyboardAtEachWidth(t *testing.T) {
	w, b := newTenant(t, "100.00"), newTab(t)
	card := w.activeCard("20.00")
	l := w.newLink(card, "")
	// The first visit is a previewer that runs scripts.
	for range 2 {
		b.do(chromedp.Navigate(l.url))
		b.await(*w.card(card).Last4, "only once")
	}
	b.inspect("reveal ready")

	w.supplier(`"mode":"unreachable"`)
	b.press("Show card details", "cannot be shown just now")
	b.inspect("reveal unavailable")
	w.supplier(`"mode":"ok"`)
	b.press("Try again", "only once")
	b.press("Show card details", "Copy what you need")
	number := evaluate[string](b, `document.getElementById("number").textContent`)
	assert.Regexp(t, `^\d{12}`+*w.card(card).Last4+`$`, number)
	b.inspect("reveal shown")
	b.do(chromedp.EmulateViewport(320, 568))
	assert.LessOrEqual(t, evaluate[int](b, `document.documentElement.scrollWidth`), 320)
	assert.Less(t, evaluate[int](b, `document.getElementById("number").offsetHeight`), 30, "the number wraps")

	evaluate[bool](b, `dispatchEvent(new PageTransitionEvent("pagehide", {persisted: true}))`)
	assert.NotContains(t, evaluate[string](b, `document.documentElement.textContent`), number)
	b.do(chromedp.Reload())
	b.await("This link has been used")
	b.inspect("reveal used")

	late := w.newLink(card, "")
	b.do(chromedp.Navigate(late.url))
	late.age(shared, "5 minutes")
	b.press("Show card details", "This link has expired")
	b.inspect("reveal expired")
	b.do(chromedp.Navigate(late.url + "0"))
	b.await("This link is not valid")
	b.inspect("reveal unknown")
}

func TestBrowserTakesADoubleClickOnALinkAsOne(t *testing.T) {
	w, b := newTenant(t, "100.00"), newTab(t)
	b.do(chromedp.Navigate(w.newLink(w.activeCard("20.00"), "").url))
	assert.Equal(t, 1, evaluate[int](b, `(button => {
		let sent = 0;
		addEventListener("submit", event => (event.preventDefault(), sent++));
		button.click(), button.click();
		return sent;
	})(document.querySelector("button"))`))
}
