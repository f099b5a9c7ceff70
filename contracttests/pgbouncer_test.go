package contracttests

import (
	"context"
	"fmt"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

// behindPgBouncer returns a URL for the same database by way of a PgBouncer in transaction mode, which keeps no
// prepared statements and has its default settings but for those given.
func behindPgBouncer(t *testing.T, databaseURL string, settings ...string) (pooledURL string) {
	t.Helper()
	program, err := exec.LookPath("pgbouncer")
	if err != nil {
		program, err = exec.LookPath("/usr/sbin/pgbouncer") // Debian's is not on an ordinary user's PATH.
	}
	if err != nil {
		require.Empty(t, os.Getenv("CI"), "CI needs pgbouncer")
		t.Skip("pgbouncer is not installed")
	}
	// Older versions keep no statements, and do not know the setting.
	if version, _ := exec.CommandContext(t.Context(), program, "--version").Output(); string(version) >= "PgBouncer 1.21" {
		settings = append(settings, "max_prepared_statements = 0")
	}

	target, err := url.Parse(databaseURL)
	require.NoError(t, err)
	address := unusedAddress(t)
	host, port, _ := net.SplitHostPort(address)
	password, _ := target.User.Password()
	dir, err := os.MkdirTemp("", "cardstock-pgbouncer-") // Another user cannot enter t.TempDir.
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, os.RemoveAll(dir)) })
	require.NoError(t, os.Chmod(dir, 0o711))
	users, config := filepath.Join(dir, "users-"+unique()), filepath.Join(dir, "config-"+unique())
	require.NoError(t, os.WriteFile(users, fmt.Appendf(nil, "%q %q\n", target.User.Username(), password), 0o644))
	require.NoError(t, os.WriteFile(config, []byte(strings.Join(append([]string{
		"[databases]", "* = host=" + target.Hostname() + " port=" + target.Port(),
		"[pgbouncer]", "pool_mode = transaction", "listen_addr = " + host, "listen_port = " + port, "unix_socket_dir =",
		"auth_type = scram-sha-256", "auth_file = " + users,
	}, settings...), "\n")+"\n"), 0o644))

	server, log := exec.CommandContext(context.Background(), program, config), &output{}
	server.SysProcAttr, server.Stderr = unprivileged(), log
	require.NoError(t, server.Start())
	t.Cleanup(func() {
		_ = server.Process.Kill()
		_ = server.Wait()
		if t.Failed() {
			t.Log(log.String())
		}
	})
	eventually(t, "PgBouncer listens", func() bool { return listens(address) })
	target.Host = address
	return target.String()
}

// unprivileged is for a child that refuses to run as root. One that changed its own user would outlive a test that panics.
func unprivileged() *syscall.SysProcAttr {
	var attributes syscall.SysProcAttr
	if childAttributes != nil {
		attributes = *childAttributes
	}
	if os.Geteuid() == 0 {
		const nobody = 65534
		attributes.Credential = &syscall.Credential{Uid: nobody, Gid: nobody}
	}
	return &attributes
}
