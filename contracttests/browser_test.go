//go:build browser

package contracttests

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

// offlineBrowser can reach 127.0.0.1 and nothing else. listen is given every event of its tab.
func offlineBrowser(t *testing.T, listen func(event any), options ...chromedp.ExecAllocatorOption) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), 10*patience)
	t.Cleanup(cancel)
	ctx, stop := chromedp.NewExecAllocator(ctx, slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-sync", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.WindowSize(1280, 1600),
	}, options)...)
	t.Cleanup(stop)
	ctx, closeTab := chromedp.NewContext(ctx, chromedp.WithListener(listen))
	t.Cleanup(closeTab)
	return ctx
}

func TestBrowserIssuesACardFromTheReferenceOffline(t *testing.T) {
	w := newTenant(t, "1000.00")
	var (
		mu                    sync.Mutex
		requested, complaints []string
	)
	ctx := offlineBrowser(t, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			requested = append(requested, e.Request.URL)
		case *log.EventEntryAdded:
			// What the page's policy blocks may never become a request, but it is logged.
			if e.Entry.Level == "error" {
				complaints = append(complaints, e.Entry.Text)
			}
		}
	})

	const issueCard = "#operations-Cards-issueCard "
	for i, step := range []chromedp.Action[chromedp.Void]{
		chromedp.Navigate(w.url + "/docs"),
		chromedp.Click(chromedp.CSS(".auth-wrapper .authorize")),
		chromedp.SendKeys(chromedp.CSS(".modal-ux input"), w.token),
		chromedp.Click(chromedp.CSS(".modal-ux .authorize")),
		chromedp.Click(chromedp.CSS(".modal-ux .btn-done")),
		chromedp.Click(chromedp.CSS(issueCard + ".opblock-summary-control")),
		chromedp.WaitVisible(chromedp.CSS(issueCard + ".body-param__text")),
		chromedp.Click(chromedp.CSS(issueCard + ".execute")),
	} {
		require.NoError(t, chromedp.Do(ctx, step), "step %d", i)
	}
	shown, err := chromedp.Run(ctx, chromedp.TextContent(chromedp.CSS(issueCard+".live-responses-table .highlight-code pre")))
	require.NoError(t, err)
	var accepted partner.OrderEnvelope
	require.NoError(t, json.Unmarshal([]byte(shown), &accepted), shown)
	require.NotZero(t, accepted.Data.UUID, shown)
	card := w.card(cardOf(w.requireOutcome(accepted.Data, "completed")))
	assert.Equal(t, "active 118.00", string(card.Status)+" "+card.Balance)

	mu.Lock()
	defer mu.Unlock()
	assert.Subset(t, requested, []string{w.url + "/docs", w.url + "/openapi.yaml", w.url + "/cards"})
	assert.Empty(t, slices.DeleteFunc(slices.Clone(requested), func(url string) bool {
		return strings.HasPrefix(url, w.url+"/") || strings.HasPrefix(url, "data:")
	}), "requests to another host")
	assert.Empty(t, complaints)
}
