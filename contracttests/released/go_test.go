//go:build breaking

package released

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	module     = "github.com/cardstock/cardstock"
	goBaseline = "testdata/go.apidiff"
)

// addedMethod is how apidiff reports an interface that has gained an exported method.
var addedMethod = regexp.MustCompile(`^(\./\S+)\.\w+\.[A-Z]\w*: added$`)

func TestExportedGoBreaksNoReleasedProgram(t *testing.T) {
	baseline, err := filepath.Abs(goBaseline)
	require.NoError(t, err)
	if *release {
		t.Setenv("GOFLAGS", "-trimpath") // The baseline names source files.
		run(t, "../..", *apidiff, "-m", "-w", baseline, module)
	}
	failOn(t, goBreaks(t, "../..", baseline))
}

func goBreaks(t *testing.T, root, baseline string) (breaks []string) {
	t.Helper()
	for line := range strings.Lines(string(run(t, root, *apidiff, "-m", "-incompatible", baseline, module))) {
		line = strings.TrimPrefix(strings.TrimSpace(line), "- ")
		if match := addedMethod.FindStringSubmatch(line); match == nil || !isGenerated(t, filepath.Join(root, match[1])) {
			breaks = append(breaks, line)
		}
	}
	return breaks
}

// isGenerated reports whether all of a package comes from a spec.
func isGenerated(t *testing.T, dir string) bool {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(dir, "*.go"))
	require.NoError(t, err)
	byHand := func(file string) bool {
		return !strings.HasSuffix(file, ".gen.go") && !strings.HasSuffix(file, "_test.go")
	}
	return len(files) > 0 && !slices.ContainsFunc(files, byHand)
}

func TestPlantedChangesToExportedGo(t *testing.T) {
	t.Parallel()
	root, baseline := t.TempDir(), filepath.Join(t.TempDir(), "baseline")
	write(t, filepath.Join(root, "go.mod"), "module "+module+"\n\ngo 1.26\n")
	lay := func(source string) {
		for _, file := range []string{"generated/api.gen.go", "written/api.go", "internal/api.go"} {
			require.NoError(t, os.MkdirAll(filepath.Join(root, filepath.Dir(file)), 0o755))
			write(t, filepath.Join(root, file), "package api\n"+source)
		}
	}
	lay("type Port interface{ A() }\ntype Body struct{ Card string }\nfunc Old() {}")
	run(t, root, *apidiff, "-m", "-w", baseline, module)

	lay("type Port interface{ A(); B() }\ntype Body struct{ Card *string; More int }\nfunc New() {}")
	assert.ElementsMatch(t, []string{
		"./generated.Body.Card: changed from string to *string", "./generated.Old: removed",
		"./written.Body.Card: changed from string to *string", "./written.Old: removed", "./written.Port.B: added",
	}, goBreaks(t, root, baseline))
}
