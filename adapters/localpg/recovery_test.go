package localpg

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	parentDirEnv    = "LOCALPG_TEST_PARENT_DIR"
	parentMirrorEnv = "LOCALPG_TEST_PARENT_MIRROR"
)

func TestMain(m *testing.M) {
	if dir := os.Getenv(parentDirEnv); dir != "" {
		actAsParent(Config{Dir: dir, MirrorURL: os.Getenv(parentMirrorEnv)})
		return
	}
	m.Run()
}

// actAsParent starts a server, prints its URL and waits to be killed.
func actAsParent(cfg Config) {
	server, err := Start(context.Background(), cfg)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return
	}
	fmt.Println(server.URL())
	_, _ = io.Copy(io.Discard, os.Stdin)
	_ = server.Stop(context.Background())
}

// startParent runs actAsParent in a process of its own, and returns that process's output and a way to kill -9 it.
func (f *fixture) startParent() (output *bufio.Reader, kill func()) {
	f.t.Helper()
	self, err := os.Executable()
	require.NoError(f.t, err)
	cmd := exec.CommandContext(f.t.Context(), self)
	cmd.Env = append(os.Environ(), parentDirEnv+"="+f.cfg.Dir, parentMirrorEnv+"="+f.cfg.MirrorURL)
	cmd.Stderr = os.Stderr
	_, err = cmd.StdinPipe()
	require.NoError(f.t, err)
	stdout, err := cmd.StdoutPipe()
	require.NoError(f.t, err)
	require.NoError(f.t, cmd.Start())
	kill = func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	}
	f.t.Cleanup(func() {
		kill()
		assert.NoError(f.t, Remove(f.cfg.Dir))
	})
	return bufio.NewReader(stdout), kill
}

func readURL(t *testing.T, output *bufio.Reader) string {
	t.Helper()
	line, err := output.ReadString('\n')
	require.NoError(t, err)
	return strings.TrimSpace(line)
}

func TestRecoversFromKilledParent(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	output, kill := f.startParent()
	writeNote(t, readURL(t, output))
	kill()

	requireNote(t, f.start().URL())
}

func TestServerStopsWithKilledParent(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux signals a child when its parent dies")
	}
	t.Parallel()
	f := newFixture(t)
	output, kill := f.startParent()
	readURL(t, output)
	kill()

	require.Eventually(t, func() bool { return !exists(f.dir().cluster().pidFile()) }, patience, pollInterval)
}

func TestRecoversFromInterruptedInitdb(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	_, kill := f.startParent()
	halfBuilt := filepath.Join(string(f.dir().cluster()), "staging", "global", "pg_control")
	require.Eventually(t, func() bool { return exists(halfBuilt) }, patience, pollInterval)
	kill()

	writeNote(t, f.start().URL())
}

func TestStopsAnOrphanThatIsStillRunning(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	orphan := f.start()
	writeNote(t, orphan.URL())
	// To the next Start this looks like an owner that died without a signal to its child.
	require.NoError(t, os.Remove(f.dir().path(ownerLock)))

	requireNote(t, f.start().URL())
	awaitClosed(t, orphan.Done())
}

func TestRecoversFromKilledPostgresWhosePIDIsReused(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	server := f.start()
	writeNote(t, server.URL())
	server.postgres.signal(syscall.SIGKILL)
	awaitClosed(t, server.Done())

	// Under PostgreSQL's own account, where PostgreSQL would take it for a running server.
	a, err := accountFor(f.dir().cluster())
	require.NoError(t, err)
	bystander, err := spawn(a.command(t.Context(), "sleep", "60"), syscall.SIGKILL)
	require.NoError(t, err)
	t.Cleanup(func() { <-bystander.exited })
	pidFile := f.dir().cluster().pidFile()
	content, err := os.ReadFile(pidFile)
	require.NoError(t, err)
	_, rest, _ := strings.Cut(string(content), "\n")
	require.NoError(t, os.WriteFile(pidFile, []byte(strconv.Itoa(bystander.handle.Pid)+"\n"+rest), 0o600))

	requireNote(t, f.start().URL())
	assert.False(t, bystander.hasExited())
}

func TestIdentifiesOnlyTheServerOfItsOwnFolder(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	server := f.start()
	pid, ok := identifyServer(t.Context(), f.dir())
	require.True(t, ok)
	assert.Equal(t, server.postgres.handle.Pid, pid)

	duplicate := stateDir(filepath.Join(f.root, "copy"))
	require.NoError(t, os.MkdirAll(duplicate.cluster().dataDir(), 0o700))
	require.NoError(t, os.Link(f.dir().path(passwordFile), duplicate.path(passwordFile)))
	require.NoError(t, os.Link(f.dir().cluster().pidFile(), duplicate.cluster().pidFile()))
	_, ok = identifyServer(t.Context(), duplicate)
	assert.False(t, ok)

	// Without the locks it looks like a server that was started by hand.
	require.NoError(t, os.Remove(f.dir().path(ownerLock)))
	require.NoError(t, os.Remove(f.dir().path(livenessLock)))
	require.ErrorContains(t, f.failToStart(t.Context()), "started by hand")
	assert.FileExists(t, f.dir().cluster().pidFile())
}
