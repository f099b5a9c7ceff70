// Package rest is the conventions that the partner and operator APIs share,
// each applied in one place around the generated servers.
package rest

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/netip"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/workspace"
)

// HandlerTimeout bounds a handler, so that a database that hangs gives a 503.
const HandlerTimeout = 12 * time.Second

// Values of x-ability that name no ability.
const (
	public   = "public"
	anyToken = "any"
)

var errNoMethod = fault.New(fault.MethodNotAllowed, "The route does not take this method. See the Allow header.")

// Audience is what differs between partners and operators.
type Audience interface {
	// Admit returns a context that holds the caller. They need one of the abilities, if any are given.
	Admit(ctx context.Context, attempt access.Attempt, abilities []string) (context.Context, access.Quota, error)
	// Recall returns the answer that the caller's key has, if any.
	Recall(ctx context.Context, request idempotency.Request) (answer idempotency.Answer, found bool, err error)
}

// Config describes one API.
type Config struct {
	Document       string
	BasePath       string
	Home           string                 // The page that a browser is led to from the root.
	Workspaces     contract.FindWorkspace // If set, a slug may stand for a workspace's id.
	HiddenTag      string                 // Operations with this tag answer as unknown routes do.
	Audience       Audience
	Gate           *access.Gate
	MaxRequests    int // Workspaces' requests under way at once; 0 for no bound.
	TrustedProxies []netip.Prefix
	Log            *slog.Logger
}

// Router is the mux that a generated server registers its routes on. It runs
// every check before the generated code, which binds parameters before its own middleware.
type Router struct {
	Config
	contract contract.Contract
	served   map[string]bool // The paths of the operations that are not hidden.
	mux      *http.ServeMux
	capacity capacity
}

// NewRouter fails if the document is not valid, or if an operation has no x-ability.
func NewRouter(cfg Config) (*Router, error) {
	operations, err := contract.LoadForPeople(cfg.Document)
	if err != nil {
		return nil, err
	}
	for route, op := range operations {
		if len(op.Abilities) == 0 {
			err = errors.Join(err, fmt.Errorf("%s has no x-ability", route))
		}
	}
	operations.TakeSlugs(cfg.Workspaces)
	rt := &Router{Config: cfg, contract: operations, served: map[string]bool{}, mux: http.NewServeMux()}
	rt.capacity = capacity{free: cfg.MaxRequests, held: map[workspace.ID]int{}}
	rt.HandlePublic("/", rt.noRoute)
	return rt, err
}

// HandleFunc registers an operation of the document.
func (rt *Router) HandleFunc(pattern string, handler func(http.ResponseWriter, *http.Request)) {
	op := rt.contract[strings.Replace(pattern, rt.BasePath, "", 1)]
	if op == nil {
		panic("rest: the generated server is out of date: the document has no " + pattern)
	}
	if !slices.Contains(op.Tags, rt.HiddenTag) {
		_, route, _ := strings.Cut(pattern, rt.BasePath)
		rt.served[route] = true
		rt.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			callOf(r.Context()).route = pattern
			if err := rt.serve(w, r, op, handler); err != nil {
				Fail(w, r, err)
			}
		})
	}
}

// HandlePublic registers a route that is outside the document, and needs no token.
func (rt *Router) HandlePublic(pattern string, handler http.HandlerFunc) {
	rt.mux.HandleFunc(pattern, rt.forAnyone(pattern, handler))
}

// HandlePage is HandlePublic for a page that people read. They are shown failurePage in place of an error's JSON.
func (rt *Router) HandlePage(pattern string, handler http.HandlerFunc, failurePage []byte) {
	serve := rt.forAnyone(pattern, handler)
	rt.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		callOf(r.Context()).failurePage = failurePage
		serve(w, r)
	})
}

func (rt *Router) forAnyone(route string, handler http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		callOf(r.Context()).route = route
		if err := rt.admitAnyone(w, r); err != nil {
			Fail(w, r, err)
			return
		}
		handler(w, r)
	}
}

func (rt *Router) ServeHTTP(w http.ResponseWriter, r *http.Request) { track(w, r, rt.Log, rt.dispatch) }

func (rt *Router) dispatch(c *call, r *http.Request) {
	// The mux would answer such paths itself, with a redirect in HTML.
	if escaped := r.URL.EscapedPath(); !strings.HasPrefix(escaped, "/") || escaped != path.Clean(escaped) || r.Method == http.MethodConnect {
		rt.forAnyone("/", rt.missed)(c, r)
		return
	}
	rt.mux.ServeHTTP(c, r)
}

func (rt *Router) noRoute(w http.ResponseWriter, r *http.Request) {
	var allowed []string
	for _, method := range []string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete} {
		if _, pattern := rt.mux.Handler(&http.Request{Method: method, URL: r.URL}); pattern != "/" {
			allowed = append(allowed, method)
		}
	}
	if len(allowed) == 0 {
		rt.missed(w, r)
		return
	}
	w.Header().Set("Allow", strings.Join(allowed, ", "))
	Fail(w, r, errNoMethod)
}

// serve is the fixed order of checks. No body is read before the token passes.
func (rt *Router) serve(w http.ResponseWriter, r *http.Request, op *contract.Operation, handler http.HandlerFunc) error {
	r, err := rt.admit(w, r, op)
	if err != nil {
		return err
	}
	var (
		raw []byte
		key string
	)
	if op.Writes() {
		if raw, err = contract.ReadBody(r); err != nil {
			return err
		}
		if key, err = takeIdempotencyKey(r.Header); err != nil {
			return err
		}
	}
	// The place is taken once the body is in, so that a slow sender holds none.
	if c := callOf(r.Context()); rt.MaxRequests > 0 && c.workspace != 0 {
		if c.leave, err = rt.capacity.take(c.workspace); err != nil {
			return err
		}
		defer c.leave()
	}
	body, invalid := op.Check(r, raw)
	callOf(r.Context()).unhurried = r.Context()
	ctx, cancel := context.WithTimeout(r.Context(), HandlerTimeout)
	defer cancel()
	r = r.WithContext(ctx)
	if key != "" {
		request := keyedRequest(key, r, body)
		callOf(r.Context()).idempotency = &request
		// A valid request has its key checked in its own commit. For an invalid one, a conflict comes
		// first, and so does the answer of an earlier release that found it valid.
		if invalid != nil && statusOf(fault.CodeOf(invalid)) < http.StatusInternalServerError {
			answer, found, err := rt.Audience.Recall(r.Context(), request)
			if found {
				send(w, answer)
			}
			if found || err != nil {
				return err
			}
		}
	}
	if invalid != nil {
		return invalid
	}
	if vouched := VouchedFor(ctx); vouched != nil && vouched.OnlyCheck {
		w.WriteHeader(http.StatusNoContent)
		return nil
	}
	handler(w, r)
	return nil
}

func (rt *Router) admit(w http.ResponseWriter, r *http.Request, op *contract.Operation) (*http.Request, error) {
	abilities := op.Abilities
	switch abilities[0] {
	case public:
		return r, rt.admitAnyone(w, r)
	case anyToken:
		abilities = nil
	}
	attempt := access.Attempt{IP: ClientIP(r, rt.TrustedProxies), Secret: bearerToken(r.Header), Write: op.Writes()}
	ctx, quota, err := rt.Audience.Admit(r.Context(), attempt, abilities)
	showQuota(w, r, quota)
	if err != nil {
		return r, err
	}
	return r.WithContext(ctx), nil
}

func (rt *Router) admitAnyone(w http.ResponseWriter, r *http.Request) error {
	quota, err := rt.Gate.AdmitAnyone(r.Context(), ClientIP(r, rt.TrustedProxies))
	showQuota(w, r, quota)
	return err
}
