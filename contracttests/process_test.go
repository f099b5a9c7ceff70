package contracttests

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"
)

var childAttributes *syscall.SysProcAttr

type output struct {
	mu   sync.Mutex
	text bytes.Buffer
	also *output // Another process's, which is read as part of this.
}

func (o *output) Write(data []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(data)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.also != nil {
		return o.text.String() + o.also.String()
	}
	return o.text.String()
}

// process is one running cardstock command.
type process struct {
	cmd         *exec.Cmd
	stdout, log *output
	exited      chan struct{}
}

// command ignores the caller's own CARDSTOCK_* variables, which may point at something real.
func command(env []string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(context.Background(), binary, args...)
	cmd.SysProcAttr = childAttributes
	cmd.Env = append(slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "CARDSTOCK_") }), env...)
	return cmd
}

// cardstock runs a command to its end.
func cardstock(env []string, args ...string) (printed string, exitCode int) {
	cmd := command(env, args...)
	text, _ := cmd.CombinedOutput()
	return string(text), cmd.ProcessState.ExitCode()
}

func launch(args ...string) (*process, error) { return launchProgram(binary, args...) }

func launchProgram(program string, args ...string) (*process, error) {
	p := &process{stdout: &output{}, log: &output{}, exited: make(chan struct{})}
	p.cmd = command([]string{
		"CARDSTOCK_ADDR=127.0.0.1:0", "CARDSTOCK_ADMIN_ADDR=127.0.0.1:0", "CARDSTOCK_SIMULATOR_ADDR=127.0.0.1:0",
		"CARDSTOCK_LOG_FORMAT=json", "CARDSTOCK_IP_RATE_LIMIT=1000000",
		"CARDSTOCK_SUPPLIER_SECRET=" + supplierSecret, "CARDSTOCK_RAIL_SECRET=" + supplierSecret,
		"CARDSTOCK_ENCRYPTION_KEYS=" + encryptionKey,
	}, args...)
	p.cmd.Path, p.cmd.Stdout, p.cmd.Stderr = program, p.stdout, p.log
	if err := p.cmd.Start(); err != nil {
		return nil, err
	}
	go func() {
		_ = p.cmd.Wait()
		close(p.exited)
	}()
	return p, nil
}

func (p *process) await(ready func() bool) error {
	for deadline := time.After(patience); !ready(); {
		select {
		case <-time.After(tick):
		case <-p.exited:
			return fmt.Errorf("%v exited:\n%s", p.cmd.Args, p.log)
		case <-deadline:
			p.kill()
			return fmt.Errorf("%v did not get ready:\n%s", p.cmd.Args, p.log)
		}
	}
	return nil
}

// serving returns the URL that the log says something is served at, or "".
func (p *process) serving(what string) string {
	match := regexp.MustCompile(`"serving ` + what + `","address":"([^"]+)"`).FindStringSubmatch(p.log.String())
	if match == nil {
		return ""
	}
	return "http://" + match[1]
}

// stop is Ctrl-C. It fails unless the process exits cleanly, or had been killed.
func (p *process) stop() error {
	_ = p.cmd.Process.Signal(os.Interrupt)
	select {
	case <-p.exited:
	case <-time.After(patience):
		p.kill()
		return errors.New("the process did not stop on Ctrl-C")
	}
	if log := p.log.String(); p.cmd.ProcessState.ExitCode() > 0 {
		return fmt.Errorf("%v exited with %d:\n%s", p.cmd.Args, p.cmd.ProcessState.ExitCode(), log[max(0, len(log)-5000):])
	}
	return nil
}

func (p *process) kill() {
	_ = p.cmd.Process.Kill()
	<-p.exited
}

// deployment is a running service, as a partner and an operator know it.
type deployment struct {
	*process

	url, token, adminURL, adminToken, databaseURL, supplierURL string
}

func launchDev(dataDir string, args ...string) (*deployment, error) {
	return launchDevOf(binary, dataDir, args...)
}

func launchDevOf(program, dataDir string, args ...string) (*deployment, error) {
	p, err := launchProgram(program, append([]string{"dev", "--data-dir", dataDir}, args...)...)
	if err != nil {
		return nil, err
	}
	if err := p.await(func() bool { return strings.Contains(p.stdout.String(), "ready") && p.serving("operators") != "" }); err != nil {
		return nil, err
	}
	env, err := os.ReadFile(filepath.Join(dataDir, "dev.env"))
	values := map[string]string{}
	for line := range strings.Lines(string(env)) {
		name, value, _ := strings.Cut(strings.TrimSpace(line), "=")
		values[name] = value
	}
	return &deployment{
		process: p, url: values["CARDSTOCK_URL"], token: values["CARDSTOCK_TOKEN"],
		adminURL: values["CARDSTOCK_ADMIN_URL"], adminToken: values["CARDSTOCK_ADMIN_TOKEN"],
		databaseURL: values["CARDSTOCK_DATABASE_URL"], supplierURL: p.serving("the simulator"),
	}, err
}

func newDataDir(t *testing.T) string {
	needsDev(t)
	dir := t.TempDir()
	t.Cleanup(func() { require.NoError(t, removeDataDir(dir)) })
	return dir
}

func startDev(t *testing.T, dataDir string, args ...string) *deployment {
	t.Helper()
	d, err := launchDev(dataDir, args...)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, d.stop()) })
	return d
}

// isolated is a deployment with its own database and settings, on the shared PostgreSQL.
func isolated(t *testing.T, args ...string) *deployment {
	t.Helper()
	return startDev(t, newDataDir(t), append([]string{"--database-url", newDatabase(t)}, args...)...)
}

// replica is `cardstock serve` beside d, on the same database and supplier.
func (d *deployment) replica(t *testing.T, args ...string) *deployment {
	t.Helper()
	p, err := launch(append([]string{"serve", "--database-url", d.databaseURL, "--supplier-url", d.supplierURL}, args...)...)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, p.stop()) })
	require.NoError(t, p.await(func() bool { return p.serving("partners") != "" }))
	replica := *d
	replica.process, replica.url, replica.adminURL = p, p.serving("partners")+"/api/v1", p.serving("operators")+"/admin/v1"
	return &replica
}

func newDatabase(t *testing.T) (databaseURL string) {
	t.Helper()
	name := "test_" + strings.ToLower(rand.Text())
	shared.sql(t, "CREATE DATABASE "+name)
	parsed, err := url.Parse(shared.databaseURL)
	require.NoError(t, err)
	parsed.Path = name
	return parsed.String()
}

func (d *deployment) connect(t *testing.T) *pgx.Conn {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), d.databaseURL)
	require.NoError(t, err)
	return conn
}

// sql runs a statement, and returns the first column of its rows, which must be text.
func (d *deployment) sql(t *testing.T, query string, args ...any) []string {
	t.Helper()
	conn := d.connect(t)
	defer func() { require.NoError(t, conn.Close(t.Context())) }()
	rows, err := conn.Query(t.Context(), query, args...)
	require.NoError(t, err)
	values, err := pgx.CollectRows(rows, pgx.RowTo[string])
	require.NoError(t, err)
	return values
}

func (d *deployment) requireBooksRight(t *testing.T) {
	t.Helper()
	printed, code := cardstock(nil, "verify", "--database-url", d.databaseURL)
	require.Zero(t, code, printed)
}
