//go:build install

package contracttests

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const module = "github.com/cardstock/cardstock"

func TestInstalledBinariesIssueACardOutsideTheCheckout(t *testing.T) {
	checkout, err := filepath.Abs("..")
	require.NoError(t, err)
	dir := t.TempDir()
	t.Chdir(dir)
	run := func(env []string, name string, args ...string) string {
		cmd := exec.CommandContext(t.Context(), name, args...)
		cmd.Env = append(os.Environ(), env...)
		printed, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s", printed)
		return strings.TrimSpace(string(printed))
	}

	// Git is told to find the module in this checkout, so what is installed is its last commit.
	run([]string{
		"GOBIN=" + dir, "GOPRIVATE=" + module, "GIT_ALLOW_PROTOCOL=file",
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://" + checkout + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + module,
	}, "go", "install", module+"/app/cmd/cardstock@"+run(nil, "git", "-C", checkout, "rev-parse", "HEAD"))
	run(nil, "make", "-C", checkout, "dist", "VERSION=test", "DIST="+dir, "ARCHIVE=unpacked")
	run(nil, "rm", "-r", "unpacked")
	run(nil, "tar", "-xzf", "unpacked.tar.gz")

	for _, program := range []string{"cardstock", "unpacked/cardstock"} {
		d, err := launchDevOf(filepath.Join(dir, program), newDataDir(t))
		require.NoError(t, err)
		t.Cleanup(func() { require.NoError(t, d.stop()) })
		w := d.demo(t)
		require.Equal(t, "118.00", w.card(w.activeCard("120.00")).Balance)
	}
}
