package signed

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"log/slog"
	"maps"
	"net/http"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/adapters/internal/observe"
	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/core/fault"
)

// Router is the mux that a generated server registers its routes on. It checks
// each request's signature and then its form, and signs the reply.
type Router struct {
	Observed bool // Whether its requests are the service's own, and so belong in metrics and traces.

	secret   Secret
	basePath string
	contract contract.Contract
	mux      *http.ServeMux
	log      *slog.Logger
}

// NewRouter returns a router for the operations of a document.
func NewRouter(document, basePath string, secret Secret, log *slog.Logger) (*Router, error) {
	operations, err := contract.Load(document)
	rt := &Router{secret: secret, basePath: basePath, contract: operations, mux: http.NewServeMux(), log: log}
	rt.mux.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) { problem(w, http.StatusBadRequest, "No such route.") })
	return rt, err
}

// HandleFunc registers an operation of the document.
func (rt *Router) HandleFunc(pattern string, handler func(http.ResponseWriter, *http.Request)) {
	op := rt.contract[strings.Replace(pattern, rt.basePath, "", 1)]
	rt.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		body, err := contract.ReadBody(r)
		if err == nil {
			_, err = op.Check(r, body)
		}
		if err != nil {
			rt.Fail(w, r, err)
			return
		}
		handler(w, r)
	})
}

func (rt *Router) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	id, held := rest.NewRequestID(), &rest.HeldResponse{Status: http.StatusOK}
	w.Header().Set("X-Request-Id", id)
	if rt.Observed {
		ctx, done := observe.Request(r.Context(), id)
		r = r.WithContext(ctx)
		defer func() { done(cmp.Or(r.Pattern, rt.basePath), held.Status) }()
	}
	if body, err := contract.ReadBody(r); err != nil {
		rt.Fail(held, r, err)
	} else if secret, err := rt.secret.checkRequest(r, body); err != nil {
		problem(held, http.StatusUnauthorized, "Refused: "+err.Error()+".")
	} else {
		r.Body = io.NopCloser(bytes.NewReader(body))
		rt.mux.ServeHTTP(held, r)
		w.Header().Set(Header, secret.ofReply(r, held.Status, held.Body.Bytes()))
	}
	if held.Status >= http.StatusBadRequest && held.Status < http.StatusInternalServerError {
		rt.log.WarnContext(r.Context(), "a signed request was refused",
			"request_id", id, "route", r.Pattern, "status", held.Status, "answer", strings.TrimSpace(held.Body.String()))
	}
	maps.Copy(w.Header(), held.Header())
	w.WriteHeader(held.Status)
	_, _ = held.Body.WriteTo(w) // If the caller has gone, it will ask again.
}

// Fail answers with an error. Generated servers take it as their response error handler.
func (rt *Router) Fail(w http.ResponseWriter, r *http.Request, err error) {
	known, ok := errors.AsType[*fault.Error](err)
	switch {
	case !ok || known.Code == fault.Unavailable || known.Code == fault.UpstreamUnavailable:
		rt.log.ErrorContext(r.Context(), "a signed request failed", "route", r.Pattern, "error", err)
		problem(w, http.StatusServiceUnavailable, "Try again later.")
	case strings.HasSuffix(string(known.Code), ".not_found"):
		problem(w, http.StatusNotFound, known.Message)
	default:
		problem(w, http.StatusBadRequest, known.Message)
	}
}

// FailToBind is the request error handler of generated servers.
func FailToBind(w http.ResponseWriter, _ *http.Request, _ error) {
	problem(w, http.StatusBadRequest, "A parameter or the body could not be read.")
}

func problem(w http.ResponseWriter, status int, message string) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(map[string]string{"message": message})
}
