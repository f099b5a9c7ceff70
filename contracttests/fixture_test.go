package contracttests

import (
	"archive/zip"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// fixtureDir has a zip archive for each release, with the entries below.
const (
	fixtureDir = "released/testdata/fixtures"

	fixtureSQL     = "database.sql"
	fixtureDataDir = "data" // What `cardstock dev` keeps beside its database.
	fixtureIndex   = "fixture.json"
)

// firstRelease names the oldest fixture.
const firstRelease = "5e56681"

// fixture is what the users of a release knew of its data.
type fixture struct {
	EncryptionKey  string
	Workspaces     map[string]fixtureWorkspace // By slug.
	WebhookSecrets map[string]string           // By the path of their URL.
	CardSecrets    fixtureCardSecrets
	Answers        []recordedAnswer
}

type fixtureWorkspace struct {
	ID    int64
	Token string
}

type fixtureCardSecrets struct {
	Workspace, Card, Number string
	PrivateKey              []byte // PKCS #1.
}

// recordedAnswer is a read, or a write that was made under an idempotency key.
type recordedAnswer struct {
	Workspace    string `json:",omitempty"` // Empty for what belongs to none.
	Operator     bool   `json:",omitempty"`
	Token        string `json:",omitempty"` // Unless it is the workspace's or the operator's own.
	Method, Path string
	Key, Sent    string `json:",omitempty"`

	Status int
	Body   json.RawMessage
}

func (a recordedAnswer) request() string {
	if a.Operator {
		return a.Method + " /admin/v1" + a.Path
	}
	return a.Method + " /api/v1" + a.Path
}

// unpackFixture returns a release's fixture and its database, and fills a data folder.
func unpackFixture(t *testing.T, release, dataDir string) (f fixture, sql string) {
	t.Helper()
	archive, err := zip.OpenReader(filepath.Join(fixtureDir, release+".zip"))
	require.NoError(t, err)
	defer func() { require.NoError(t, archive.Close()) }()
	index, err := fs.ReadFile(archive, fixtureIndex)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(index, &f))
	dump, err := fs.ReadFile(archive, fixtureSQL)
	require.NoError(t, err)
	files, err := fs.Sub(archive, fixtureDataDir)
	require.NoError(t, err)
	require.NoError(t, os.CopyFS(dataDir, files))
	return f, string(dump)
}
