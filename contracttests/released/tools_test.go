//go:build breaking

package released

import (
	"flag"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var (
	oasdiff = flag.String("oasdiff", "oasdiff", "the path of oasdiff")
	apidiff = flag.String("apidiff", "apidiff", "the path of apidiff")
	release = flag.Bool("release", false, "move the baselines to the present code")
)

// run returns what a tool prints to standard output.
func run(t *testing.T, dir, tool string, args ...string) []byte {
	t.Helper()
	cmd, log := exec.CommandContext(t.Context(), tool, args...), &strings.Builder{}
	cmd.Dir, cmd.Stderr = dir, log
	printed, err := cmd.Output()
	require.NoError(t, err, "%s%s", printed, log)
	return printed
}

func read(t *testing.T, file string) string {
	t.Helper()
	content, err := os.ReadFile(file)
	require.NoError(t, err)
	return string(content)
}

func write(t *testing.T, file, content string) {
	t.Helper()
	require.NoError(t, os.WriteFile(file, []byte(content), 0o644))
}

func failOn(t *testing.T, breaks []string) {
	t.Helper()
	if len(breaks) > 0 {
		t.Errorf("these break a released program; see docs/compatibility.md:\n%s", strings.Join(breaks, "\n"))
	}
}
