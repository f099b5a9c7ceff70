//go:build fixture

package contracttests

import (
	"archive/zip"
	"encoding/json"
	"flag"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
)

var (
	fixtureBinary = flag.String("fixture.binary", "", "the cardstock binary of a release")
	fixtureName   = flag.String("fixture.name", "", "the name of that release")
)

// fixtureMaker drives a release's binary. It uses SQL only to let time pass, and for one ticket that needs damage.
type fixtureMaker struct {
	fixture

	t                    *testing.T
	d                    *deployment
	databaseURL, dataDir string
	hooksURL             string
	tenants              map[string]*tenant
	otherTokens          []recordedAnswer // To be asked once nothing changes any more.
}

// TestMakeFixture is `make fixture`.
func TestMakeFixture(t *testing.T) {
	require.NotEmpty(t, *fixtureBinary)
	require.NotEmpty(t, *fixtureName)
	current := binary
	binary, partnerSpec, adminSpec = *fixtureBinary, releasedSpec(t, "openapi.yaml"), releasedSpec(t, "admin.yaml")
	t.Cleanup(func() { binary = current })
	hooks := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, "-down") {
			w.WriteHeader(http.StatusServiceUnavailable)
		}
	}))
	defer hooks.Close()
	m := &fixtureMaker{
		fixture: fixture{EncryptionKey: encryptionKey, Workspaces: map[string]fixtureWorkspace{}, WebhookSecrets: map[string]string{}},
		t:       t, databaseURL: newDatabase(t), dataDir: newDataDir(t), hooksURL: hooks.URL, tenants: map[string]*tenant{},
	}

	m.restart("--schedule-interval=100ms", "--order-backoff=10ms", "--order-poll-interval=50ms", "--order-poll-for=300ms", "--webhook-retries=10ms")
	m.endedStates()
	m.exposureCases()
	m.workForOperators()
	m.restart("--supplier=simulator", "--supplier-url", "http://"+unusedAddress(t), "--schedule-interval=100ms")
	require.EqualValues(t, "incomplete", m.tenants["purchases"].reconcile().Status)
	m.restart("--order-backoff=1h", "--order-poll-interval=1h", "--order-poll-for="+aCentury, "--webhook-retries=1h")
	m.workUnderWay()
	m.restart("--role=api", "--rail=manual", "--deposit-addresses=tron="+tronAddress)
	m.workByHand()
	m.restart("--role=api", "--authorization-ttl=1s")
	m.workNotBegun()

	m.recordAnswers()
	require.NoError(t, m.d.stop())
	m.d.requireBooksRight(t)
	m.write(filepath.Join(fixtureDir, *fixtureName+".zip"))
}

func releasedSpec(t *testing.T, name string) func() spec {
	document, err := os.ReadFile(filepath.Join("../openapi/released", name))
	require.NoError(t, err)
	return mustLoad(string(document))
}

// restart changes the settings. Purchases stay pending for a century, so that tests find them so on any date.
func (m *fixtureMaker) restart(args ...string) {
	if m.d != nil {
		require.NoError(m.t, m.d.stop())
	}
	m.d = startDev(m.t, m.dataDir, append([]string{
		"--database-url", m.databaseURL, "--authorization-ttl", aCentury, "--public-url=https://pay.example",
	}, args...)...)
	for _, w := range m.tenants {
		w.caller, w.deployment, w.operator = m.d.as(m.t, w.token), m.d, m.d.operator(m.t)
	}
}

func (m *fixtureMaker) workspace(slug, funds string) *tenant {
	created := m.d.operator(m.t).post("/workspaces", fmt.Sprintf(`{"slug":%q,"name":%q,"base_currency":"USD"}`, slug, slug))
	w := m.adopt(slug, data[admin.Workspace](created).ID)
	if funds != "" {
		w.deposit(funds)
	}
	return w
}

func (m *fixtureMaker) adopt(slug string, id int64) *tenant {
	w := &tenant{caller: m.d.as(m.t, ""), deployment: m.d, operator: m.d.operator(m.t), id: id}
	w.token = *w.newToken(`"abilities":["*"],"rate_limit_per_minute":1000000`).Token
	m.tenants[slug], m.Workspaces[slug] = w, fixtureWorkspace{id, w.token}
	return w
}

// hookURL answers 503 if the name ends in -down.
func (m *fixtureMaker) hookURL(name string) string { return m.hooksURL + "/fixture/" + name }

func (m *fixtureMaker) endpoint(w *tenant, name, more string) (path string) {
	path, m.WebhookSecrets["/fixture/"+name] = w.endpoint(m.hookURL(name), more)
	return path
}

func (m *fixtureMaker) write(file string) {
	index, err := json.Marshal(m.fixture)
	require.NoError(m.t, err)
	out, err := os.Create(file)
	require.NoError(m.t, err)
	archive := zip.NewWriter(out)
	add := func(name string, content []byte) {
		entry, err := archive.Create(name)
		require.NoError(m.t, err)
		_, err = entry.Write(content)
		require.NoError(m.t, err)
	}
	add(fixtureIndex, index)
	add(fixtureSQL, m.dump())
	for _, name := range []string{"dev.json", "simulator.db"} {
		content, err := os.ReadFile(filepath.Join(m.dataDir, name))
		require.NoError(m.t, err)
		add(path.Join(fixtureDataDir, name), content)
	}
	require.NoError(m.t, archive.Close())
	require.NoError(m.t, out.Close())
}

// dump returns plain SQL, which any client can send to any supported PostgreSQL.
func (m *fixtureMaker) dump() []byte {
	program := filepath.Join(m.d.sql(m.t, "SELECT setting FROM pg_config WHERE name = 'BINDIR'")[0], "pg_dump")
	cmd := exec.CommandContext(m.t.Context(), program, "--no-owner", "--no-privileges", "--rows-per-insert=500", m.databaseURL)
	cmd.Stderr = os.Stderr
	dump, err := cmd.Output()
	require.NoError(m.t, err)
	return regexp.MustCompile(`(?m)^(\\(un)?restrict |SET transaction_timeout |-- Dumped ).*\n`).ReplaceAll(dump, nil)
}
