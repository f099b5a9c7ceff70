package contracttests

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const ownTronAddress = "TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va"

// blank is a value that the guide leaves to its reader.
var blank = regexp.MustCompile(`(CARDSTOCK_\w+)='[^']*…'`)

// pasteSetUp runs a section of the operating guide and then more, and returns the service's log and what more printed.
// Only the blanks and the ports differ from the page.
func pasteSetUp(t *testing.T, heading, partners string, own map[string]string, more string) (log, printedByMore string) {
	needsDev(t)
	dir, operators, simulator := t.TempDir(), unusedAddress(t), unusedAddress(t)
	script, promised := "trap 'kill $(jobs -p); wait' EXIT\n", ""
	for _, step := range guideStep.FindAllStringSubmatch(section(t, "docs/operating.md", heading), -1) {
		if step[2] != "" {
			script, promised = script+"echo ==\n", step[2]
		}
		script += blank.ReplaceAllStringFunc(step[1], func(line string) string {
			name, _, _ := strings.Cut(line, "=")
			require.Contains(t, own, name)
			return name + "='" + own[name] + "'"
		})
	}
	script = strings.NewReplacer("127.0.0.1:8080", partners, "127.0.0.1:8081", operators, "127.0.0.1:8082", simulator).Replace(script)

	ctx, cancel := context.WithTimeout(t.Context(), 3*patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, "bash", "-euo", "pipefail", "-c", script+"echo ==\n"+more)
	cmd.Dir, cmd.WaitDelay, cmd.SysProcAttr = dir, time.Second, &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	cmd.Env = command([]string{
		"PATH=" + filepath.Dir(binary) + ":" + os.Getenv("PATH"),
		"CARDSTOCK_ADDR=" + partners, "CARDSTOCK_CALLBACK_URL=http://" + partners, "CARDSTOCK_SIMULATOR_ADDR=" + simulator,
		"CARDSTOCK_ADMIN_ADDR=" + operators, "CARDSTOCK_ADMIN_URL=http://" + operators + "/admin/v1",
	}).Env
	printed, err := cmd.CombinedOutput()
	logged, _ := os.ReadFile(filepath.Join(dir, "cardstock.log")) // It is missing if the script failed early.
	require.NoError(t, err, "%s\n%s", printed, logged)
	parts := strings.Split(string(printed), "==\n")
	require.Len(t, parts, 3, "%s", printed)
	assert.Equal(t, promised, parts[1])
	assert.NotContains(t, parts[0], "warning")
	return string(logged), parts[2]
}

func TestOperatingGuideProductionWorksAsWritten(t *testing.T) {
	t.Parallel()
	partners := unusedAddress(t)
	log, printed := pasteSetUp(t, "Production", partners, map[string]string{
		"CARDSTOCK_DATABASE_URL": newDatabase(t), "CARDSTOCK_SUPPLIER_SECRET": supplierSecret,
		"CARDSTOCK_SUPPLIER_URL":      startSimulatorFor(t, t.TempDir(), partners).serving("the simulator"),
		"CARDSTOCK_DEPOSIT_ADDRESSES": "tron=" + ownTronAddress, "CARDSTOCK_PUBLIC_URL": "https://cards.example.com/",
	}, `api /cards | jq -r '.data[] | .status, .balance'; api /invoices | jq -r '.data[] | .address, .payment_url'`)
	assert.Regexp(t, `^active\n118.00\n`+ownTronAddress+`\nhttps://cards.example.com/pay/\S+\n$`, printed)
	assert.Contains(t, log, "the deposit fee is 1%")
	assert.NotContains(t, log, "CARDSTOCK_", "a setting drew a warning")
}

func TestOperatingGuideSandboxWorksAsWritten(t *testing.T) {
	t.Parallel()
	log, printed := pasteSetUp(t, "A sandbox", unusedAddress(t), map[string]string{"CARDSTOCK_DATABASE_URL": newDatabase(t)}, `
		INVOICE=$(api /invoices -d '{"amount": "100.00", "currency": "USD"}' | jq -r .data.uuid)
		api /sandbox/invoices/$INVOICE/pay -d '{"amount": "100.00"}' | jq -r .data.status
		api /wallet | jq -r '.data.wallets[].available'`)
	assert.Equal(t, "paid\n979.00\n", printed)
	assert.NotContains(t, log, "CARDSTOCK_", "a setting drew a warning")
}
