package contracttests

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/cardstock/cardstock/adapters/localpg"
)

const (
	supplierSecret = "a-secret-that-only-these-tests-use"
	encryptionKey  = "dGhlc2UtdGVzdHMtYWxvbmUtdXNlLXRoaXMta2V5ISE="
	cardNumber     = "4111111111111111"
)

var (
	buildFlags []string
	binary     string
	// shared is the deployment that most tests use, each in a workspace of its own.
	shared *deployment

	secretInLog = regexp.MustCompile(`cs_(sk|op|rv|link|member)_[0-9a-f]{8}|` + cardNumber + "|" + supplierSecret)
)

func TestMain(m *testing.M) {
	// These tests mostly wait, so more of them can run than there are cores.
	_ = flag.Set("test.parallel", "8")
	flag.Parse()
	debug.SetGCPercent(400) // Checking every response makes much garbage.
	if err := runSuite(m); err != nil {
		fmt.Fprintln(os.Stderr, "FAIL:", err)
		os.Exit(1)
	}
}

func runSuite(m *testing.M) (err error) {
	dir, err := os.MkdirTemp("", "cardstock-test-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, removeDataDir(filepath.Join(dir, "data")), os.RemoveAll(dir)) }()
	if err := os.Chmod(dir, 0o711); err != nil {
		return err
	}
	binary = filepath.Join(dir, "cardstock")
	if err := build(binary, "../app/cmd/cardstock"); err != nil {
		return err
	}

	launch := launchShared
	if *onReplicas {
		launch = launchReplicas
	}
	var stop func() error
	shared, stop, err = launch(filepath.Join(dir, "data"))
	defer func() { err = errors.Join(err, stop()) }()
	if err != nil {
		return err
	}
	if m.Run() != 0 {
		err = errors.New("a test failed")
	}
	return errors.Join(err, checkAfterSuite(), checkCoverage())
}

// launchShared starts PostgreSQL, and `dev` on it. Call stop even if it fails.
func launchShared(dataDir string) (d *deployment, stop func() error, err error) {
	database, err := startSharedPostgres(dataDir)
	if err != nil {
		return nil, func() error { return nil }, err
	}
	stopDatabase := func() error { return database.Stop(context.Background()) }
	if d, err = launchDev(dataDir, "--database-url", database.URL()); err != nil {
		return nil, stopDatabase, err
	}
	return d, func() error { return errors.Join(d.stop(), stopDatabase()) }, nil
}

func build(program, source string) error {
	cmd := exec.Command("go", append(append([]string{"build", "-ldflags=-w"}, buildFlags...), "-o", program, source)...) //nolint:noctx // Nothing could cancel it.
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("build: %w\n%s", err, output)
	}
	return nil
}

// checkAfterSuite looks at what every test together left behind.
func checkAfterSuite() (err error) {
	if output, code := cardstock(nil, "verify", "--database-url", shared.databaseURL); code != 0 {
		err = fmt.Errorf("verify, after the suite: %s", output)
	}
	return errors.Join(err, shared.checkLog())
}

func (p *process) checkLog() (err error) {
	for line := range strings.Lines(p.log.String()) {
		if secretInLog.MatchString(line) || strings.Contains(line, `"status":500`) {
			err = errors.Join(err, fmt.Errorf("the log has a secret or a 500: %s", line))
		}
	}
	return err
}

func removeDataDir(dir string) error {
	if _, err := os.Stat(filepath.Join(dir, "postgres")); err != nil {
		return nil
	}
	return localpg.Remove(filepath.Join(dir, "postgres"))
}
