//go:build browser

package contracttests

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestBrowserReferenceOffersTheValuesOfAnOpenEnum(t *testing.T) {
	ctx := offlineBrowser(t, func(any) {})
	const listCards = "#operations-Cards-listCards "
	require.NoError(t, chromedp.Do(ctx, chromedp.Navigate(shared.url+"/docs")))
	require.NoError(t, chromedp.Do(ctx, chromedp.Click(chromedp.CSS(listCards+".opblock-summary-control"))))
	menu, err := chromedp.Run(ctx, chromedp.TextContent(chromedp.CSS(listCards+`[data-param-name="status"] select`)))
	require.NoError(t, err)
	assert.Contains(t, menu, "frozen")
}
