package contract_test

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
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
