package localpg

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"os/user"
	"strconv"
	"syscall"
)

// account is the operating-system user that PostgreSQL runs as.
type account struct {
	credential *syscall.Credential // nil for our own user
}

func isRoot() bool { return os.Geteuid() == 0 }

// accountFor picks an unprivileged user when we are root, as which PostgreSQL refuses to run.
func accountFor(c cluster) (account, error) {
	if !isRoot() {
		return account{}, nil
	}
	// An existing cluster keeps its owner, even if a postgres user has been added since.
	if info, err := os.Stat(string(c)); err == nil {
		if owner, ok := info.Sys().(*syscall.Stat_t); ok && owner.Uid != 0 {
			return account{&syscall.Credential{Uid: owner.Uid, Gid: owner.Gid}}, nil
		}
	}
	u, err := user.Lookup("postgres")
	if err != nil {
		u, err = user.Lookup("nobody")
	}
	if err != nil {
		return account{}, fmt.Errorf("find a postgres or nobody user to run as in place of root: %w", err)
	}
	// Parsed as signed because nobody is -2 on macOS.
	uid, uidErr := strconv.ParseInt(u.Uid, 10, 64)
	gid, gidErr := strconv.ParseInt(u.Gid, 10, 64)
	if err := errors.Join(uidErr, gidErr); err != nil {
		return account{}, fmt.Errorf("read the ids of user %s: %w", u.Username, err)
	}
	return account{&syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}}, nil
}

// command prepares a program to run as the account. Its environment is bare, because ours holds secrets and may hold
// PG* variables meant for another server.
func (a account) command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = "/"
	cmd.Env = []string{"LC_ALL=C", "TZ=UTC"}
	for _, name := range []string{"PATH", "LD_LIBRARY_PATH"} {
		if value, ok := os.LookupEnv(name); ok {
			cmd.Env = append(cmd.Env, name+"="+value)
		}
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: a.credential}
	return cmd
}

// canReach tries to enter dir as the account, since mode bits alone miss ACLs and security modules.
func (a account) canReach(ctx context.Context, dir string) (bool, error) {
	if a.credential == nil {
		return true, nil
	}
	cmd := a.command(ctx, "/bin/sh", "-c", ":")
	cmd.Dir = dir
	switch err := cmd.Run(); {
	case err == nil:
		return true, nil
	case errors.Is(err, fs.ErrPermission):
		return false, nil
	default:
		return false, fmt.Errorf("enter %s as user %d: %w", dir, a.credential.Uid, errors.Join(err, ctx.Err()))
	}
}

// own hands a file or folder that we created to the account.
func (a account) own(path string) error {
	if a.credential == nil {
		return nil
	}
	return os.Lchown(path, int(a.credential.Uid), int(a.credential.Gid))
}
