package localpg

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

type majorVersion int

const (
	anyMajor    majorVersion = 0
	oldestMajor majorVersion = 14
)

var versionOutput = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// binaries is a folder with initdb and postgres in it.
type binaries struct {
	dir   string
	major majorVersion
}

// findBinaries prefers installed binaries to fetched ones.
func (h host) findBinaries(ctx context.Context, cfg Config, a account, want majorVersion) (binaries, error) {
	if found, ok := newestBinaries(ctx, a, h.binDirs, want); ok {
		return found, nil
	}
	found, err := h.cachedOrFetched(ctx, cfg, a, want)
	switch {
	case err == nil:
		return found, nil
	case ctx.Err() != nil:
		return binaries{}, fmt.Errorf("look for binaries: %w", ctx.Err())
	case want == anyMajor:
		return binaries{}, fmt.Errorf("install PostgreSQL %d or newer (apt install postgresql, or brew install "+
			"postgresql@%d): none was found, and fetching it failed: %w", oldestMajor, defaultMajor, err)
	default:
		return binaries{}, fmt.Errorf("install PostgreSQL %[1]d, which the existing data needs (apt install "+
			"postgresql-%[1]d, or brew install postgresql@%[1]d): it was not found, and fetching it failed: %[2]w",
			want, err)
	}
}

// newestBinaries picks among the folders whose binaries the account can run. The first wins a tie.
func newestBinaries(ctx context.Context, a account, dirs []string, want majorVersion) (best binaries, ok bool) {
	seen := map[string]bool{}
	for _, dir := range dirs {
		// A link on PATH may stand alone; initdb is beside its target.
		postgres, err := filepath.EvalSymlinks(filepath.Join(dir, "postgres"))
		if err != nil || seen[postgres] {
			continue
		}
		seen[postgres] = true
		found, err := inspectBinaries(ctx, a, filepath.Dir(postgres))
		if err == nil && found.satisfies(want) && found.major > best.major {
			best, ok = found, true
		}
	}
	return best, ok
}

func (b binaries) satisfies(want majorVersion) bool {
	return b.major >= oldestMajor && (want == anyMajor || b.major == want)
}

func inspectBinaries(ctx context.Context, a account, dir string) (binaries, error) {
	if _, err := os.Stat(filepath.Join(dir, "initdb")); err != nil {
		return binaries{}, err
	}
	output, err := a.command(ctx, filepath.Join(dir, "postgres"), "--version").Output()
	if err != nil {
		return binaries{}, fmt.Errorf("postgres --version: %w", err)
	}
	match := versionOutput.FindSubmatch(output)
	if match == nil {
		return binaries{}, fmt.Errorf("postgres --version printed %q", output)
	}
	major, err := strconv.Atoi(string(match[1]))
	if err != nil {
		return binaries{}, fmt.Errorf("postgres --version: %w", err)
	}
	return binaries{dir: dir, major: majorVersion(major)}, nil
}
