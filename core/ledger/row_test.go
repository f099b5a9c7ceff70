package ledger_test

import (
	"encoding/hex"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
)

const usd money.Currency = "USD"

var now = time.Date(2026, 6, 8, 1, 0, 0, 0, time.UTC)

// The expected hash was computed by a separate program, from the encoding that docs/ledger.md gives.
func TestHashEncodingNeverChanges(t *testing.T) {
	group, card, order := uuid.UUID{15: 0xa}, uuid.UUID{15: 0xc}, uuid.UUID{15: 0xd}
	head, held, onCard := ledger.Head{Workspace: 7}, usd.Minor(120_00), usd.Zero()
	_, err := head.Append(ledger.Posting{
		Reason: ledger.HeldCapture, From: ledger.Held, To: ledger.Card(card), Amount: usd.Minor(118_00),
		Memo: ledger.Memo{Reference: ledger.Reference{Type: ledger.AboutCard, ID: card}, Order: order, Description: "Zoë"},
	}, &held, &onCard, group, now)
	require.NoError(t, err)
	assert.Equal(t, "bc017abdb96249efb9c8dd38b571240ece8131f2e838d4638ba574c87d8d07b9", hex.EncodeToString(head.LastHash[:]))
}

func TestTimeNeverGoesBack(t *testing.T) {
	head, pool, available := ledger.Head{LastAt: now}, usd.Zero(), usd.Zero()
	deposit := ledger.Posting{Reason: ledger.USDTDeposit, From: ledger.Pool, To: ledger.Available, Amount: usd.Minor(1)}
	rows, err := head.Append(deposit, &pool, &available, uuid.New(), now.Add(-time.Hour))
	require.NoError(t, err)
	assert.Equal(t, now, rows[0].CreatedAt)
}

func TestBadPostingChangesNothing(t *testing.T) {
	for name, p := range map[string]ledger.Posting{
		"overdraft":      {Reason: ledger.CardTopupHeld, From: ledger.Available, To: ledger.Held, Amount: usd.Minor(101)},
		"hold overdraft": {Reason: ledger.Reversal, From: ledger.Held, To: ledger.Available, Amount: usd.Minor(101)},
		"negative":       {Reason: ledger.USDTDeposit, From: ledger.Pool, To: ledger.Available, Amount: usd.Minor(-1)},
		"one account":    {Reason: ledger.USDTDeposit, From: ledger.Pool, To: ledger.Pool, Amount: usd.Minor(1)},
		"overflow":       {Reason: ledger.USDTDeposit, From: ledger.Pool, To: ledger.Available, Amount: usd.Minor(1<<63 - 1)},
	} {
		head, from, to := ledger.Head{}, usd.Minor(100), usd.Minor(100)
		_, err := head.Append(p, &from, &to, uuid.New(), now)
		require.Error(t, err, name)
		assert.Equal(t, []any{ledger.Head{}, usd.Minor(100), usd.Minor(100)}, []any{head, from, to}, name)
	}
}
