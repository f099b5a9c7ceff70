package contracttests

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

// guideStep is a block of commands, and the block of their output if one follows.
var guideStep = regexp.MustCompile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?")

func TestGuideCommandsPrintWhatItSays(t *testing.T) {
	t.Parallel()
	w, hooks, dir := newTenant(t, "1000.00"), newReceiver(t), t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(dir, ".cardstock"), 0o700))
	env := fmt.Sprintf("CARDSTOCK_URL=%s\nCARDSTOCK_TOKEN=%s\nWEBHOOK_URL=%s\n", w.url, w.token, hooks.url)
	require.NoError(t, os.WriteFile(filepath.Join(dir, ".cardstock", "dev.env"), []byte(env), 0o600))

	var script, promised strings.Builder
	for _, page := range []string{"quickstart.md", "api.md"} {
		guide, err := os.ReadFile("../docs/" + page)
		require.NoError(t, err)
		steps := guideStep.FindAllStringSubmatch(string(guide), -1)
		require.NotEmpty(t, steps, page)
		for i, step := range steps {
			fmt.Fprintf(&script, "echo == %s %d\n%s", page, i+1, step[1])
			fmt.Fprintf(&promised, "== %s %d\n%s", page, i+1, step[2])
		}
	}
	assert.Equal(t, promised.String(), w.runAsPartner(dir, "bash", "-euo", "pipefail", "-c", script.String()))

	eventually(t, "the guide's endpoint is told of the close", func() bool {
		hooks.mu.Lock()
		defer hooks.mu.Unlock()
		return len(hooks.posts) > 0 && hooks.posts[0].Type == partner.EventType("card.closed")
	})
}
