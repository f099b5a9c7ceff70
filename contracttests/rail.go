package contracttests

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/rail"
)

// Rail checks the promises on which the safety of payouts rests. It sends 10.00
// USDT to the destination a few times, so the adapter must lead to a healthy fake or test network.
func Rail(t *testing.T, adapter rail.Rail, to payout.Destination) {
	ws, amount := newWorkspace(), money.USD.Minor(1000)
	newTransfer := func() rail.Transfer {
		return rail.Transfer{Key: rail.KeyOf(newID()), Workspace: ws, To: to, Amount: amount}
	}
	type method func(context.Context, rail.Transfer) (rail.Outcome, error)
	ask := func(t *testing.T, first method, transfer rail.Transfer) (outcome rail.Outcome) {
		eventually(t, "the rail answers", func() bool {
			var err error
			outcome, err = first(t.Context(), transfer)
			require.NoError(t, err)
			first = adapter.LookUp
			return outcome.Result != rail.Pending
		})
		return outcome
	}

	t.Run("an invoice gets an address", func(t *testing.T) {
		address, err := adapter.DepositAddress(t.Context(), ws, newID(), to.Network)
		require.NoError(t, err)
		assert.NotEmpty(t, address)
	})
	t.Run("an unknown asset has no route", func(t *testing.T) {
		_, err := adapter.Quote(t.Context(), ws, payout.Destination{Asset: "NOSUCHASSET", Network: to.Network, Address: to.Address}, amount)
		assert.ErrorIs(t, err, payout.ErrNoRoute)
	})
	if adapter.ByHand() {
		t.Run("it promises nothing about a transfer", func(t *testing.T) {
			for _, m := range []method{adapter.Send, adapter.LookUp, adapter.Void} {
				assert.Equal(t, rail.Unknown, ask(t, m, newTransfer()).Result)
			}
		})
		return
	}
	t.Run("a key pays once, and is never voided after", func(t *testing.T) {
		transfer := newTransfer()
		require.Equal(t, rail.Unknown, ask(t, adapter.LookUp, transfer).Result, "a transfer that has not arrived still may")
		overlapping := atOnce(4, func(int) rail.Outcome {
			outcome, _ := adapter.Send(t.Context(), transfer) // An error promises nothing.
			return outcome
		})
		sent := ask(t, adapter.Send, transfer)
		require.Equal(t, rail.Sent, sent.Result)
		require.NotEmpty(t, sent.TxHash)
		for _, outcome := range overlapping {
			assert.Contains(t, []string{"", sent.TxHash}, outcome.TxHash)
		}
		for _, m := range []method{adapter.LookUp, adapter.Void, adapter.Send} {
			assert.Equal(t, sent, ask(t, m, transfer))
		}
	})
	t.Run("a voided transfer is never sent", func(t *testing.T) {
		transfer := newTransfer()
		result := ask(t, adapter.Void, transfer).Result
		require.Contains(t, []rail.Result{rail.Voided, rail.Unknown}, result)
		if result == rail.Voided {
			assert.NotEqual(t, rail.Sent, ask(t, adapter.Send, transfer).Result)
		}
	})
}
