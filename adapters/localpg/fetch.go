package localpg

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strings"

	embedded "github.com/fergusstrange/embedded-postgres"
)

const defaultMajor majorVersion = 18

var bundleVersions = map[majorVersion]embedded.PostgresVersion{
	14: embedded.V14,
	15: embedded.V15,
	16: embedded.V16,
	17: embedded.V17,
	18: embedded.V18,
}

// fetchBundle downloads, verifies and extracts PostgreSQL under staging, and returns the folder that holds its bin folder.
func fetchBundle(ctx context.Context, mirrorURL string, major majorVersion, staging string) (string, error) {
	version, ok := bundleVersions[major]
	if !ok {
		return "", fmt.Errorf("no download is known for version %d", major)
	}
	artifact := "embedded-postgres-binaries-" + platform(ctx)
	name := artifact + "-" + string(version)
	jar, err := downloadVerified(ctx, mirrorURL, path.Join("io/zonky/test/postgres", artifact, string(version), name+".jar"))
	if err != nil {
		return "", err
	}
	if err := saveArchive(jar, filepath.Join(staging, name+".txz")); err != nil {
		return "", fmt.Errorf("open the download: %w", err)
	}
	bundle := filepath.Join(staging, "bundle")
	config := embedded.DefaultConfig().
		Version(version).
		Port(uint32(anyPort)).
		Logger(io.Discard).
		// The library's own download goes on without a checksum. So it finds the archive in its cache, and has nowhere else to look.
		CachePath(staging).
		BinaryRepositoryURL("none:").
		RuntimePath(filepath.Join(staging, "runtime")).
		BinariesPath(bundle).
		// The library extracts only inside Start, which next clears the data path and runs initdb. os.RemoveAll
		// refuses a path that ends in a dot, so Start stops exactly there.
		DataPath(filepath.Join(staging, "unused") + "/.")
	// The library's errors have only their text to tell them apart.
	err = embedded.NewDatabase(config).Start()
	if err != nil && !strings.HasPrefix(err.Error(), "unable to clean up data directory") {
		return "", fmt.Errorf("extract the download: %w", err)
	}
	if err := openToAll(bundle); err != nil {
		return "", fmt.Errorf("make the fetched binaries readable: %w", err)
	}
	return bundle, nil
}

// platform must agree with the library, which looks for the archive under this name.
func platform(ctx context.Context) string {
	name := runtime.GOOS + "-" + runtime.GOARCH
	switch name {
	case "linux-arm64", "darwin-arm64":
		name += "v8"
	case "linux-arm":
		machine, _ := exec.CommandContext(ctx, "uname", "-m").Output()
		for _, version := range []string{"v6", "v7"} {
			if strings.HasPrefix(string(machine), "arm"+version) {
				name += "32" + version
			}
		}
	}
	if _, err := os.Stat("/etc/alpine-release"); err == nil {
		name += "-alpine"
	}
	return name
}

// saveArchive writes out the one .txz file of a jar.
func saveArchive(jar []byte, to string) error {
	files, err := zip.NewReader(bytes.NewReader(jar), int64(len(jar)))
	if err != nil {
		return err
	}
	names, _ := fs.Glob(files, "*.txz") // fails only on a malformed pattern
	if len(names) != 1 {
		return fmt.Errorf("it has %d .txz files, not one", len(names))
	}
	archive, err := fs.ReadFile(files, names[0])
	if err != nil {
		return err
	}
	return os.WriteFile(to, archive, 0o600)
}

// openToAll undoes a strict umask, under which the unprivileged account could not run the bundle.
func openToAll(root string) error {
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.Type()&fs.ModeSymlink != 0 {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		if info.Mode()&0o100 != 0 {
			return os.Chmod(path, 0o755)
		}
		return os.Chmod(path, 0o644)
	})
}
