package contracttests

import (
	"fmt"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
)

func TestSigningSecretWorksWithPaddingAtEitherEnd(t *testing.T) {
	t.Parallel()
	for name, padding := range map[string]struct{ service, simulator string }{
		"the service's": {"\r", ""}, "the simulator's": {"", " "}, "both": {"\r", "\r"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			address := unusedAddress(t)
			simulator, err := launch("simulator", "--data-dir", t.TempDir(), "--callback-url", address+"/api/v1/", "--supplier-secret", supplierSecret+padding.simulator)
			require.NoError(t, err)
			t.Cleanup(func() { require.NoError(t, simulator.stop()) })
			require.NoError(t, simulator.await(func() bool { return simulator.serving("the simulator") != "" }))
			upstream := hostOf(simulator.serving("the simulator"))
			d := isolated(t, "--addr", address, "--supplier=Simulator", "--supplier-url", upstream+"/", "--rail-url", upstream,
				"--supplier-secret", supplierSecret+padding.service, "--rail-secret", supplierSecret+padding.service)

			w := d.demo(t)
			card := w.activeCard("120.00")
			w.event(card, "authorization", "25.00", "a1")
			w.requireCard(card, "118.00", "25.00")
			w.pay(w.newInvoice("100.00", ""), "100.00", strings.Repeat("ab", 32)).want(200)
			w.requireWallet("979.00", "0.00")
			assert.Equal(t, padding.service != "", strings.Contains(d.log.String(), "(CARDSTOCK_SUPPLIER_SECRET) has spaces"))
			assert.NoError(t, d.checkLog())
		})
	}
}

func TestServeWarnsOfDoubtfulSettings(t *testing.T) {
	t.Parallel()
	log := shared.replica(t, "--role=api", "--deposit-fee=1", "--webhook-retries=").log.String()
	assert.Regexp(t, `"WARN".*CARDSTOCK_DEPOSIT_FEE\) keeps 100% of each`, log)
	assert.Regexp(t, `"WARN".*CARDSTOCK_DEPOSIT_ADDRESSES\) has no address on tron or ethereum`, log)
	assert.Regexp(t, `"WARN".*CARDSTOCK_WEBHOOK_RETRIES\) is empty`, log)

	printed, _ := cardstock([]string{"CARDSTOCK_ENCRYPTION_KEY=hunter2"}, "serve", "--supplier-url=cards.example.com", "--addr=8080")
	assert.Regexp(t, `"WARN".*CARDSTOCK_ENCRYPTION_KEY is not a setting.*did you mean CARDSTOCK_ENCRYPTION_KEYS`, printed)
	assert.Regexp(t, `(?s)ADDR\) must be host:port, such as.*SUPPLIER_URL\) must be a URL that starts with https://`, printed)
	assert.NotContains(t, printed, "hunter2")

	printed, code := cardstock(nil, "serve", "--sandbox", "--supplier=simulator", "--rail=manual")
	assert.Equal(t, 1, code)
	assert.Contains(t, printed, "no other --rail")
}

func TestAdminTakesNamesListsRatesAndTimes(t *testing.T) {
	t.Parallel()
	slug := "named-" + strings.ToLower(unique())
	id := adminJSON[admin.Workspace](t, shared, "workspaces", "create", slug, "Named").ID
	assert.Equal(t, id, adminJSON[admin.Deposit](t, shared, "deposit", slug, "10.00", "USD", "wire-1\r").WorkspaceID)
	assert.Regexp(t, `USD +10.00`, shared.adminCLI(t, "workspaces", "wallet", strings.ToUpper(slug)+"\r"))
	assert.Equal(t, shared.adminCLI(t, "audit", "--workspace", fmt.Sprint(id)), shared.adminCLI(t, "audit", "--workspace", slug))

	token := adminJSON[admin.Token](t, shared, "tokens", "create", slug, "backend",
		"--abilities", "cards.read, cards.write", "--allowed-ips", "10.0.0.0/8, 127.0.0.1/32", "--expires-at", "2099-01-02")
	assert.Equal(t, "[cards.read cards.write] [10.0.0.0/8 127.0.0.1/32]", fmt.Sprint(token.Abilities, token.AllowedIPs))
	assert.Equal(t, "2099-01-02 00:00:00", token.ExpiresAt.UTC().Format(time.DateTime))

	printed := shared.adminCLI(t, "products", "create", slug, "Named", "--currency=USD", "--bin=411111", "--issuer-country=US", "--topup-percent=3%", "--disabled")
	assert.Regexp(t, `TOPUP PERCENT +3%\n`, printed)
	assert.NotContains(t, printed, "warning")
	assert.Equal(t, "0.0300", adminJSON[admin.CardProduct](t, shared, "products", "show", slug).Fees.TopupPercent)
	assert.Regexp(t, `(?s)warning: --topup-percent adds 100%.*TOPUP PERCENT +100%\n`, shared.adminCLI(t, "products", "update", slug, "--topup-percent=1"))

	for want, args := range map[string][]string{
		"workspace.not_found":           {"workspaces", "show", "no-such-slug"},
		"by its id or its slug":         {"audit", "--workspace="},
		"no card product has the code":  {"products", "show", "no-such-code"},
		"starts with https://":          {"products", "list", "--admin-url=cards.example.com"},
		"--admin-addr and then /admin/": {"products", "list", "--admin-url", shared.url},
	} {
		printed, code := cardstock([]string{"CARDSTOCK_ADMIN_URL=" + shared.adminURL, "CARDSTOCK_ADMIN_TOKEN=" + shared.adminToken}, append([]string{"admin"}, args...)...)
		assert.Equal(t, 1, code, printed)
		assert.Contains(t, printed, want)
	}
}

func TestAdminFindsItsAPIAndItsTokenFile(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "token")
	require.NoError(t, os.WriteFile(file, []byte("\ufeff"+shared.adminToken+"\r\n"), 0o600))
	api, err := url.Parse(shared.adminURL)
	require.NoError(t, err)
	proxy := httptest.NewServer(httputil.NewSingleHostReverseProxy(api)) // It serves the API at its root.
	t.Cleanup(proxy.Close)

	for _, base := range []string{api.Host, ":" + api.Port(), "http://" + api.Host + "/", api.Host + "/admin/v1", shared.adminURL + "//\r", proxy.URL} {
		printed, code := cardstock([]string{"CARDSTOCK_ADMIN_URL=" + base, "CARDSTOCK_ADMIN_TOKEN_FILE=" + file, "CARDSTOCK_JSON="}, "admin", "workspaces", "show", "1")
		assert.Zero(t, code, base)
		assert.Regexp(t, `^ID +1\n`, printed, base)
	}
}
