package console

import (
	"encoding/json"
	"net/http"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/adapters/internal/operate"
	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/openapi/admin"
)

// operation is a request of the operator API, made within the process.
type operation struct {
	method, path, query string
	body                []byte
}

// result is what an operation made.
type result struct {
	ID     int64  `json:"id"`
	UUID   string `json:"uuid"`
	Token  string `json:"token"`
	Ticket string `json:"ticket_uuid"`
}

// heldOutcome takes an operation's error as it is, where the API would spell it.
type heldOutcome struct {
	rest.HeldResponse

	err error
}

// newOperations routes to the API's own handlers. Their callers must check the contract first.
func newOperations(office *backoffice.Office) http.Handler {
	hold := func(w http.ResponseWriter, _ *http.Request, err error) { w.(*heldOutcome).err = err }
	strict := admin.NewStrictHandlerWithOptions(operate.New(office), nil, admin.StrictHTTPServerOptions{
		RequestErrorHandlerFunc: hold, ResponseErrorHandlerFunc: hold,
	})
	return admin.HandlerWithOptions(strict, admin.StdHTTPServerOptions{ErrorHandlerFunc: hold})
}

// check returns a request that has passed the contract, as the API's would.
func (o operation) check(v *visit, spec *contract.Operation) (*http.Request, error) {
	r := v.Clone(v.Context()) // For the values in its path.
	r.Method, r.URL.Path, r.URL.RawPath, r.URL.RawQuery = o.method, o.path, "", o.query
	r.Header = http.Header{"Content-Type": {"application/json"}}
	_, err := spec.Check(r, o.body)
	return r, err
}

func (s *server) run(checked *http.Request) (result, error) {
	var (
		outcome heldOutcome
		answer  struct{ Data result }
	)
	if s.operations.ServeHTTP(&outcome, checked); outcome.err != nil || outcome.Status == http.StatusNoContent {
		return result{}, outcome.err
	}
	err := json.Unmarshal(outcome.Body.Bytes(), &answer)
	return answer.Data, err
}
