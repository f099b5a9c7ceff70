package contracttests

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

// The example in docs/ledger.md, on the demo workspace, through the generated client.
func TestWorkedExample(t *testing.T) {
	t.Parallel()
	d, ctx := isolated(t), t.Context()
	client := d.as(t, d.token).generated()
	await := func(o partner.Order) partner.Order {
		ended, err := client.GetOrderWithResponse(ctx, o.UUID, &partner.GetOrderParams{Wait: new(30)})
		require.NoError(t, err)
		require.Equal(t, partner.OrderStatusCompleted, ended.JSON200.Data.Status)
		return ended.JSON200.Data
	}
	wallet := func() []string {
		got, err := client.GetWalletWithResponse(ctx, nil)
		require.NoError(t, err)
		usd := got.JSON200.Data.Wallets[0]
		return []string{usd.Balance, usd.HeldBalance, usd.Available}
	}

	issued, err := client.IssueCardWithResponse(ctx, nil, partner.IssueCardRequest{CardProductID: 1, InitialTopupAmount: "120.00"})
	require.NoError(t, err)
	require.NotNil(t, issued.JSON202, "%s", issued.Body)
	cardID := await(issued.JSON202.Data).RelatedCardUUID
	card := func() partner.Card {
		got, err := client.GetCardWithResponse(ctx, cardID)
		require.NoError(t, err)
		return got.JSON200.Data
	}
	assert.Equal(t, "118.00", card().Balance)
	assert.Equal(t, partner.CardStatusActive, card().Status)

	_, err = client.SetSandboxSupplierWithResponse(ctx, nil, partner.SupplierBehaviorRequest{
		Mode: partner.SupplierModeAsyncOk, Times: new(1), DelayMs: new(600_000),
	})
	require.NoError(t, err)
	topUp, err := client.TopUpCardWithResponse(ctx, cardID, nil, partner.TopUpRequest{Amount: "100.00"})
	require.NoError(t, err)
	require.NotNil(t, topUp.JSON202, "%s", topUp.Body)
	assert.Equal(t, []string{"880.00", "106.00", "774.00"}, wallet())

	demo := &tenant{caller: d.as(t, d.token), deployment: d, id: 1}
	demo.awaitStatus(topUp.JSON202.Data, "awaiting_platform")
	demo.asSupplier().report(topUp.JSON202.Data, "applied").want(204)
	assert.Equal(t, "106.00", await(topUp.JSON202.Data).HeldAmount)
	assert.Equal(t, "218.00", card().Balance)
	assert.Equal(t, []string{"774.00", "0.00", "774.00"}, wallet())

	closed, err := client.CloseCardWithResponse(ctx, cardID, nil, partner.EmptyRequest{})
	require.NoError(t, err)
	await(closed.JSON202.Data)
	assert.Equal(t, []string{"992.00", "0.00", "992.00"}, wallet())
	demo.requirePosted(
		"usdt_deposit 1000.00 pool>available",
		"card_issue_held 120.00 available>held", "held_capture 118.00 held>card", "card_issue_fee 2.00 held>revenue",
		"card_topup_held 106.00 available>held", "held_capture 100.00 held>card", "card_topup_fee 6.00 held>revenue",
		"card_close_refund 218.00 card>available",
	)
}
