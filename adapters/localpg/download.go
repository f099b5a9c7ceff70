package localpg

import (
	"cmp"
	"context"
	"crypto/sha1" //nolint:gosec // A checksum from the archive's own server guards only against damage.
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
)

const (
	mavenCentral = "https://repo1.maven.org/maven2"
	maxDownload  = 256 << 20
	otherMirror  = "try again, or give --postgres-mirror a repository that serves the archive with its checksum"
)

var errNotServed = errors.New("404 Not Found")

// downloadVerified returns a file of a Maven repository only if it matches the checksum beside it.
func downloadVerified(ctx context.Context, mirrorURL, path string) ([]byte, error) {
	mirror, err := url.Parse(cmp.Or(mirrorURL, mavenCentral))
	if err != nil {
		return nil, errors.New("--postgres-mirror is not a URL")
	}
	file, err := download(ctx, mirror.JoinPath(path))
	if err != nil {
		return nil, err
	}
	digest := fmt.Sprintf("%x", sha256.Sum256(file))
	published, err := download(ctx, mirror.JoinPath(path+".sha256"))
	if errors.Is(err, errNotServed) { // Maven requires only this one.
		digest = fmt.Sprintf("%x", sha1.Sum(file)) //nolint:gosec // As at the import.
		published, err = download(ctx, mirror.JoinPath(path+".sha1"))
	}
	if err != nil {
		return nil, fmt.Errorf("the download was not run, since its checksum could not be fetched (%w): %s", err, otherMirror)
	}
	// The file's name may follow the digest.
	if words := strings.Fields(string(published)); len(words) == 0 || !strings.EqualFold(words[0], digest) {
		return nil, errors.New("the download was not run, since it does not match its checksum: " + otherMirror)
	}
	return file, nil
}

// download keeps the URL's user, password and query out of its errors.
func download(ctx context.Context, from *url.URL) (body []byte, err error) {
	defer func() {
		if quoting, ok := errors.AsType[*url.Error](err); ok {
			err = quoting.Err
		}
		if err != nil {
			err = fmt.Errorf("get %s: %w", &url.URL{Scheme: from.Scheme, Host: from.Host, Path: from.Path}, err)
		}
	}()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, from.String(), nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	switch response.StatusCode {
	case http.StatusOK:
		return io.ReadAll(http.MaxBytesReader(nil, response.Body, maxDownload))
	case http.StatusNotFound:
		return nil, errNotServed
	default:
		return nil, errors.New(response.Status)
	}
}
