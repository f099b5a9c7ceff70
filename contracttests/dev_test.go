package contracttests

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

func TestDevKeepsItsDataThroughCtrlCAndKill(t *testing.T) {
	t.Parallel()
	dir := newDataDir(t)
	first := startDev(t, dir)
	info, err := os.Stat(filepath.Join(dir, "dev.env"))
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())

	pasted := regexp.MustCompile(`(?m)^ *curl .*$`).FindAllString(first.stdout.String(), -1)
	require.Len(t, pasted, 3)
	for _, line := range pasted {
		printed, err := exec.CommandContext(t.Context(), "sh", "-c", line).Output()
		require.NoError(t, err, line)
		assert.Contains(t, string(printed), `{"data":`, line)
	}
	card := cardOf(first.demo(t).ended(data[[]partner.Order](first.demo(t).get("/orders"))[0]))

	printed, code := cardstock(nil, "dev", "--data-dir", dir)
	assert.Equal(t, 1, code)
	assert.Contains(t, printed, "another `cardstock dev` is using")

	require.NoError(t, first.stop())
	assert.False(t, listens(hostOf(first.databaseURL)), "Ctrl-C left PostgreSQL running")

	// As a shell that has read dev.env would start it.
	second := startDev(t, dir, "--database-url", first.databaseURL)
	assert.Equal(t, []string{first.token, first.adminToken}, []string{second.token, second.adminToken})
	second.demo(t).completed(second.demo(t).topUp(card, "100.00"))
	second.demo(t).supplier(`"mode":"async_ok","delay_ms":1000`)
	promised := second.demo(t).topUp(card, "10.00").order()
	second.demo(t).awaitStatus(promised, "awaiting_platform")
	second.kill()

	demo := startDev(t, dir).demo(t)
	demo.requireOutcome(promised, "completed")
	demo.requireWallet("760.70", "0.00")
	assert.Equal(t, []string{"active 228.00"}, demo.supplierCards())
	demo.deployment.requireBooksRight(t)
}

func TestShutdownAnswersThoseWhoWait(t *testing.T) {
	t.Parallel()
	w, replica := newTenant(t, "1000.00"), shared.replica(t, "--role=api")
	w.holdSupplier()
	o := w.issue("120.00").order()
	// The token's ceiling tells when the replica has taken the request in.
	token := *w.newToken(`"abilities":["*"],"rate_limit_per_minute":100000`).Token
	answered := make(chan reply, 1)
	go func() { answered <- replica.as(t, token).get("/orders/" + o.UUID.String() + "?wait=30") }()
	pings := 0
	eventually(t, "the request has arrived", func() bool {
		pings++
		return replica.as(t, token).get("/ping").header.Get("X-RateLimit-Remaining") == text(new(100000-pings-1))
	})
	require.NoError(t, replica.stop())
	assert.Equal(t, o.UUID, data[partner.Order](<-answered).UUID)
}
