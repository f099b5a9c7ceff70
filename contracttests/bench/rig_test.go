package bench

import (
	"context"
	"flag"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/localpg"
)

const (
	supplierSecret = "a-secret-that-only-the-benchmark-uses"
	encryptionKey  = "dGhlc2UtdGVzdHMtYWxvbmUtdXNlLXRoaXMta2V5ISE="
	patience       = time.Minute
)

var (
	runLength  = flag.Duration("length", 10*time.Second, "how long each measurement lasts")
	runs       = flag.Int("runs", 3, "how many measurements each median is taken from")
	serveWith  = flag.String("serve", "", "more flags for the service, such as --lanes=4")
	otherBuild = flag.String("binary", "", "the absolute path of a cardstock to measure in place of this one, such as a release")
	rivalBuild = flag.String("against", "", "the absolute path of a cardstock that takes turns with this one, in place of pgbench")
)

// rig is the binary, a PostgreSQL with its default settings, and the simulator.
type rig struct {
	*testing.B

	dir, binary, serverURL, simulatorURL string
	moreFlags                            []string
}

func newRig(b *testing.B) rig { return rigOf(b, *otherBuild, strings.Fields(*serveWith)...) }

// rigOf builds the binary if none is given.
func rigOf(b *testing.B, binary string, moreFlags ...string) rig {
	r := rig{B: b, dir: b.TempDir(), binary: binary, moreFlags: moreFlags}
	if binary == "" {
		r.binary = r.build()
	}
	cluster := filepath.Join(r.dir, "postgres")
	server, err := localpg.Start(b.Context(), localpg.Config{Dir: cluster})
	require.NoError(b, err)
	b.Cleanup(func() {
		require.NoError(b, server.Stop(context.Background()))
		require.NoError(b, localpg.Remove(cluster))
	})
	r.serverURL = server.URL()
	require.Equal(b, "on on", query[string](r, r.serverURL, "SELECT current_setting('fsync') || ' ' || current_setting('synchronous_commit')"))
	r.simulatorURL = "http://" + r.start("simulator", "--data-dir", r.dir).address("the simulator")
	return r
}

// in is the rig for a sub-benchmark, which stops the processes that it starts.
func (r rig) in(b *testing.B) rig {
	r.B = b
	return r
}

// build returns the path of this checkout's binary.
func (r rig) build() string {
	binary := filepath.Join(r.dir, "cardstock")
	r.run("go", "build", "-ldflags=-w", "-o", binary, "../../app/cmd/cardstock")
	return binary
}

// command ignores the caller's own CARDSTOCK_* variables, which may point at something real.
func (r rig) command(program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(r.Context(), program, args...)
	cmd.Env = append(slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "CARDSTOCK_") }),
		"CARDSTOCK_ADDR=127.0.0.1:0", "CARDSTOCK_ADMIN_ADDR=127.0.0.1:0", "CARDSTOCK_SIMULATOR_ADDR=127.0.0.1:0",
		"CARDSTOCK_IP_RATE_LIMIT=100000000", "CARDSTOCK_SUPPLIER_SECRET="+supplierSecret, "CARDSTOCK_ENCRYPTION_KEYS="+encryptionKey)
	return cmd
}

func (r rig) run(program string, args ...string) string {
	printed, err := r.command(program, args...).CombinedOutput()
	require.NoError(r, err, "%s", printed)
	return string(printed)
}

// process logs to a file, as it would in production.
type process struct {
	rig rig
	cmd *exec.Cmd
	log string
}

func (r rig) start(args ...string) process { return r.startProgram(r.binary, args...) }

func (r rig) startProgram(program string, args ...string) process {
	log, err := os.CreateTemp(r.dir, "log")
	require.NoError(r, err)
	p := process{r, r.command(program, args...), log.Name()}
	p.cmd.Stdout, p.cmd.Stderr = log, log
	require.NoError(r, p.cmd.Start())
	require.NoError(r, log.Close())
	r.Cleanup(p.stop)
	return p
}

func (p process) stop() {
	_ = p.cmd.Process.Signal(os.Interrupt) // It may have stopped already.
	_ = p.cmd.Wait()
	_ = os.Remove(p.log)
}

// awaitLog returns the first match in the log, with its groups.
func (p process) awaitLog(pattern string) (match []string) {
	var log []byte
	for deadline := time.Now().Add(patience); match == nil; time.Sleep(10 * time.Millisecond) {
		require.True(p.rig, time.Now().Before(deadline), "%s did not get ready:\n%s", p.cmd.Path, log)
		log, _ = os.ReadFile(p.log)
		match = regexp.MustCompile(pattern).FindStringSubmatch(string(log))
	}
	return match
}

func (p process) address(audience string) string {
	return p.awaitLog(`"serving ` + audience + `","address":"([^"]+)"`)[1]
}

func (r rig) serve(database string, args ...string) process {
	serve := []string{"serve", "--database-url", r.url(database), "--supplier=simulator", "--supplier-url", r.simulatorURL}
	return r.start(slices.Concat(serve, args, r.moreFlags)...)
}

func (r rig) url(database string) string {
	parsed, err := url.Parse(r.serverURL)
	require.NoError(r, err)
	parsed.Path = database
	return parsed.String()
}

func (r rig) dropDatabase(name string) {
	r.exec(r.serverURL, fmt.Sprintf("DROP DATABASE IF EXISTS %s WITH (FORCE)", name))
}

// copyDatabase replaces a database with a copy of another.
func (r rig) copyDatabase(name, template string) {
	r.dropDatabase(name)
	r.exec(r.serverURL, fmt.Sprintf("CREATE DATABASE %s TEMPLATE %s", name, template))
}

func (r rig) connect(databaseURL string) (conn *pgx.Conn, disconnect func()) {
	conn, err := pgx.Connect(r.Context(), databaseURL)
	require.NoError(r, err)
	return conn, func() { require.NoError(r, conn.Close(r.Context())) }
}

func (r rig) exec(databaseURL, statement string) {
	conn, disconnect := r.connect(databaseURL)
	defer disconnect()
	_, err := conn.Exec(r.Context(), statement)
	require.NoError(r, err)
}

func query[T any](r rig, databaseURL, statement string, args ...any) (value T) {
	conn, disconnect := r.connect(databaseURL)
	defer disconnect()
	require.NoError(r, conn.QueryRow(r.Context(), statement, args...).Scan(&value))
	return value
}
