package localpg

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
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

// fetchBundle downloads and extracts PostgreSQL under staging, and returns the folder that holds its bin folder.
func fetchBundle(mirrorURL string, major majorVersion, staging string) (string, error) {
	version, ok := bundleVersions[major]
	if !ok {
		return "", fmt.Errorf("no download is known for version %d", major)
	}
	bundle := filepath.Join(staging, "bundle")
	config := embedded.DefaultConfig().
		Version(version).
		Port(uint32(anyPort)).
		Logger(io.Discard).
		CachePath(filepath.Join(staging, "archive")).
		RuntimePath(filepath.Join(staging, "runtime")).
		BinariesPath(bundle).
		// The library fetches only inside Start, which next clears the data path and runs initdb. os.RemoveAll
		// refuses a path that ends in a dot, so Start stops exactly there.
		DataPath(filepath.Join(staging, "unused") + "/.")
	mirrorURL = strings.TrimRight(mirrorURL, "/")
	if mirrorURL != "" {
		config = config.BinaryRepositoryURL(mirrorURL)
	}
	// The library's errors have only their text to tell them apart.
	err := embedded.NewDatabase(config).Start()
	if err != nil && !strings.HasPrefix(err.Error(), "unable to clean up data directory") {
		return "", withoutCredentials(err, mirrorURL)
	}
	if err := openToAll(bundle); err != nil {
		return "", fmt.Errorf("make the fetched binaries readable: %w", err)
	}
	return bundle, nil
}

// withoutCredentials hides the mirror's user and password, which the library's errors quote.
func withoutCredentials(err error, mirrorURL string) error {
	if !strings.Contains(mirrorURL, "@") {
		return err
	}
	shown := "the mirror"
	if u, parseErr := url.Parse(mirrorURL); parseErr == nil && u.User != nil {
		u.User = nil
		shown = u.String()
	}
	return errors.New(strings.ReplaceAll(err.Error(), mirrorURL, shown))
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
