package contracttests

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestVerifyNamesTheRowThatWasTamperedWith(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	conn := d.connect(t)
	defer func() { require.NoError(t, conn.Close(t.Context())) }()
	for _, statement := range []string{"UPDATE ledger_rows SET amount = 1", "DELETE FROM ledger_rows", "TRUNCATE ledger_rows", "DELETE FROM audit_log"} {
		_, err := conn.Exec(t.Context(), statement)
		require.ErrorContains(t, err, "append-only")
	}

	// Each workspace has rows 1 to 8 from a deposit and an issue, and 9 and 10 from a top-up that is under way.
	cases := map[string]string{
		"UPDATE ledger_rows SET amount = amount + 1 WHERE id = 4 AND mine":               "row 4: its hash",
		"UPDATE ledger_rows SET amount = amount + 1 WHERE id IN (5, 6) AND mine":         "row 5: its hash",
		"UPDATE ledger_rows SET description = 'x' WHERE id = 2 AND mine":                 "row 2: its hash",
		"UPDATE ledger_rows SET created_at = created_at + '1 us' WHERE id = 10 AND mine": "row 10: its hash",
		"UPDATE ledger_rows SET hash = '' WHERE id = 3 AND mine":                         "row 3: its hash",
		"DELETE FROM ledger_rows WHERE id IN (3, 4) AND mine":                            "row 3: the row is missing",
		"DELETE FROM ledger_rows WHERE id > 8 AND mine":                                  "row 9: the row is missing",
		"UPDATE wallets SET available = available + 1 WHERE mine":                        "row 9: the rows of wallet.available in USD sum to 774.00",
		"UPDATE cards SET balance = 0 WHERE mine":                                        "row 6: the rows of card",
		"UPDATE orders SET status = 'completed' WHERE mine":                              "row 10: hold",
	}
	damaged := map[string]*tenant{}
	for statement := range cases {
		w := d.newTenant(t, "1000.00")
		card := w.activeCard("120.00")
		w.holdSupplier()
		w.awaitStatus(w.topUp(card, "100.00").order(), "awaiting_platform")
		damaged[statement] = w
	}
	require.NoError(t, d.stop())
	d.requireBooksRight(t)

	for statement, w := range damaged {
		_, err := conn.Exec(t.Context(), "SET session_replication_role = replica; "+strings.Replace(statement, "mine", fmt.Sprint("workspace_id = ", w.id), 1))
		require.NoError(t, err)
	}
	printed, code := cardstock(nil, "verify", "--database-url", d.databaseURL)
	assert.Equal(t, 1, code)
	for statement, complaint := range cases {
		assert.Contains(t, printed, fmt.Sprintf("workspace %d, %s", damaged[statement].id, complaint), statement)
	}
	assert.NotContains(t, printed, "workspace 1,")
}
