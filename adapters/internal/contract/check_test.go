package contract_test

import (
	"encoding/json"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"slices"
	"testing"

	"github.com/oapi-codegen/runtime"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/partner"
)

// Any input is either refused with a code, or binds to the generated type and has a stable canonical form.
func FuzzCheck(f *testing.F) {
	operations, err := contract.Load(openapi.Partner)
	require.NoError(f, err)
	f.Add(`{"card_product_id":1,"initial_topup_amount":"10","label":null,"metadata":{"a":"\ud83d\ude00"}}`, "")
	f.Add(`{"card_product_id":1e999,"billing_address":{"line1":[1],"city":{"a":null}},"metadata":{"":null}}`, "a=%00&b")
	f.Add(`[{"a":1,"a":2}}`, "%")
	f.Fuzz(func(t *testing.T, body, query string) {
		check := func(body []byte) (*http.Request, contract.Body, error) {
			r := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/cards", nil)
			r.URL.RawQuery = query
			r.Header.Set("Content-Type", "application/json")
			checked, err := operations["POST /cards"].Check(r, body)
			return r, checked, err
		}
		r, checked, err := check([]byte(body))
		if err != nil {
			require.Contains(t, []fault.Code{fault.MalformedRequest, fault.ValidationFailed}, fault.CodeOf(err))
			return
		}
		require.NoError(t, runtime.BindJSONBody(r, new(partner.IssueCardRequest)))
		require.True(t, json.Valid(checked.Canonical()))
		_, again, err := check(checked.Canonical())
		require.NoError(t, err)
		require.Equal(t, checked.Canonical(), again.Canonical())
	})
}

// No text in any parameter of any operation may do worse than be refused with a code.
func FuzzParameters(f *testing.F) {
	var names []string
	for _, found := range regexp.MustCompile(`name: (\S+)\n +in: (?:query|path)`).FindAllStringSubmatch(openapi.Partner+openapi.Admin, -1) {
		names = append(names, found[1])
	}
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	var operations []*contract.Operation
	for _, document := range []string{openapi.Partner, openapi.Admin} {
		loaded, err := contract.Load(document)
		require.NoError(f, err)
		for _, route := range slices.Sorted(maps.Keys(loaded)) {
			operations = append(operations, loaded[route])
		}
	}
	for _, seed := range []string{"NaN", "-Inf", "1e999999999", "0x1p-2", "+1", "null", "undefined", "\x00", "1"} {
		for n := range operations {
			f.Add(uint16(n), seed)
		}
	}
	f.Fuzz(func(t *testing.T, n uint16, text string) {
		r, query := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/", nil), url.Values{}
		for _, name := range names {
			query.Set(name, text)
			r.SetPathValue(name, text)
		}
		r.URL.RawQuery = query.Encode()
		_, err := operations[int(n)%len(operations)].Check(r, nil)
		require.NotEqual(t, fault.Internal, fault.CodeOf(err))
	})
}
