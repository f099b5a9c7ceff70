package contracttests

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOverloadIsA503ThatSparesOthersAndLosesNothing(t *testing.T) {
	t.Parallel()
	d := isolated(t, "--max-requests=8")
	stuck, other := d.newTenant(t, "1000.00"), d.newTenant(t, "100.00")
	card := stuck.activeCard("20.00")

	lock := d.connect(t)
	_, err := lock.Exec(t.Context(), "BEGIN")
	require.NoError(t, err)
	_, err = lock.Exec(t.Context(), "SELECT FROM workspaces WHERE id = $1 FOR UPDATE", stuck.id)
	require.NoError(t, err)

	const sent, admitted = 20, 4
	replies := make(chan reply, sent)
	keys := map[int]string{}
	for i := range sent {
		keys[i] = "Idempotency-Key: " + unique()
	}
	for i := range sent {
		go func() { replies <- stuck.topUp(card, "10.00", keys[i]) }()
	}
	for range sent - admitted {
		refusal := <-replies
		refusal.refused(503, "api.unavailable")
		assert.Equal(t, "1", refusal.header.Get("Retry-After"))
	}
	other.completed(other.issue("20.00"))

	require.NoError(t, lock.Close(t.Context()))
	for range admitted {
		<-replies
	}
	for i := range sent {
		stuck.completed(stuck.topUp(card, "10.00", keys[i]))
	}
	stuck.requireWallet("714.00", "0.00")
}
