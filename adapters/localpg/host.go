package localpg

import (
	"os"
	"os/exec"
	"path/filepath"
)

// host names the places outside Config.Dir that a server depends on.
type host struct {
	binDirs        []string // where PostgreSQL may be installed, in order of preference
	cacheDir       string   // for fetched binaries; empty if this user has no cache
	relocationRoot string   // for clusters whose Dir the unprivileged user cannot reach
}

func thisHost() host {
	return host{binDirs: installedBinDirs(), cacheDir: cacheDir(), relocationRoot: "/var/lib/cardstock"}
}

func installedBinDirs() []string {
	var dirs []string
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		// As in os/exec, nothing is run from a folder that depends on the working directory.
		if !filepath.IsAbs(dir) {
			continue
		}
		if _, err := exec.LookPath(filepath.Join(dir, "postgres")); err == nil {
			dirs = append(dirs, dir)
		}
	}
	for _, pattern := range []string{
		"/usr/lib/postgresql/*/bin",
		"/opt/homebrew/opt/postgresql*/bin",
		"/usr/local/opt/postgresql*/bin",
		"/home/linuxbrew/.linuxbrew/opt/postgresql*/bin",
	} {
		matches, _ := filepath.Glob(pattern) // fails only on a malformed pattern
		dirs = append(dirs, matches...)
	}
	return dirs
}

func cacheDir() string {
	if isRoot() {
		return "/var/cache/cardstock" // root's own cache is closed to the user who runs the binaries
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "cardstock")
}
