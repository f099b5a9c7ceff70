package rest

import (
	"context"
	"crypto/rand"
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/observe"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/workspace"
)

type callKey struct{}

// call is one request, and the writer of its response.
type call struct {
	http.ResponseWriter

	id          string
	route       string // The pattern, not the path, which may hold anything.
	started     time.Time
	log         *slog.Logger
	caller      slog.Attr
	workspace   workspace.ID
	leave       func() // Gives up its place among the requests under way.
	quota       access.Quota
	idempotency *idempotency.Request
	secret      bool
	holder      uuid.UUID
	unhurried   context.Context
	vouched     *Vouched
	status      int
	failure     error
	failurePage []byte
}

// NewRequestID returns an id for X-Request-Id.
func NewRequestID() string { return "req_" + rand.Text() }

func newCall(w http.ResponseWriter, id string, log *slog.Logger) *call {
	c := &call{ResponseWriter: w, id: id, started: time.Now(), log: log}
	header := w.Header()
	header.Set("X-Request-Id", c.id)
	header.Set("Cache-Control", "no-store")
	header.Set("X-Content-Type-Options", "nosniff")
	return c
}

// track serves a request as a call, which gives it an id, a log line and metrics.
func track(w http.ResponseWriter, r *http.Request, log *slog.Logger, serve func(*call, *http.Request)) {
	id := NewRequestID()
	vouched, _ := r.Context().Value(vouchedKey{}).(*Vouched)
	if vouched != nil {
		id = RequestID(r.Context()) // That of the page, which is the one that a person is shown.
	}
	c := newCall(w, id, log)
	c.vouched = vouched
	ctx, done := observe.Request(r.Context(), c.id)
	defer func() { done(c.route, c.status) }()
	r = r.WithContext(context.WithValue(ctx, callKey{}, c))
	defer c.finish(r)
	serve(c, r)
}

func callOf(ctx context.Context) *call {
	c, _ := ctx.Value(callKey{}).(*call)
	return c
}

// RequestID returns the id of the request being served.
func RequestID(ctx context.Context) string { return callOf(ctx).id }

// Unhurried returns the request's context without HandlerTimeout, for a handler that sets bounds of its own.
// The request no longer counts as under way.
func Unhurried(ctx context.Context) context.Context {
	c := callOf(ctx)
	if c.leave != nil {
		c.leave()
	}
	return unhurried{ctx, c.unhurried}
}

// unhurried has the values of one context, and ends with another.
type unhurried struct {
	context.Context
	life context.Context
}

func (u unhurried) Deadline() (time.Time, bool) { return u.life.Deadline() }
func (u unhurried) Done() <-chan struct{}       { return u.life.Done() }
func (u unhurried) Err() error                  { return u.life.Err() }

// NameWorkspace says whose request it is, for its log line and its share of the capacity.
func NameWorkspace(ctx context.Context, ws workspace.ID) {
	c := callOf(ctx)
	c.workspace, c.caller = ws, slog.Int64("workspace", int64(ws))
}

// NameCaller says, in the request's log line, who made it.
func NameCaller(ctx context.Context, caller slog.Attr) { callOf(ctx).caller = caller }

func (c *call) WriteHeader(status int) {
	c.status = status
	c.ResponseWriter.WriteHeader(status)
}

func (c *call) Write(data []byte) (int, error) {
	if c.status == 0 {
		c.status = http.StatusOK
	}
	return c.ResponseWriter.Write(data)
}

// Unwrap lets http.ResponseController reach the connection.
func (c *call) Unwrap() http.ResponseWriter { return c.ResponseWriter }

// finish must be deferred. It answers a panic, logs the request, and cuts the
// connection if the response failed midway, so that it cannot pass for whole.
func (c *call) finish(r *http.Request) {
	if cause := recover(); cause != nil {
		Fail(c, r, fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
	}
	cutShort := c.failure != nil && c.status < http.StatusBadRequest
	attrs := []slog.Attr{
		slog.String("request_id", c.id), slog.String("route", c.route), slog.Int("status", c.status),
		slog.Int64("duration_us", time.Since(c.started).Microseconds()), c.caller,
	}
	level := slog.LevelInfo
	if c.failure != nil {
		attrs = append(attrs, slog.String("code", string(publicError(c.failure).Code)))
	}
	if (cutShort || c.status >= http.StatusInternalServerError) && r.Context().Err() == nil {
		level, attrs = slog.LevelError, append(attrs, slog.Any("error", c.failure))
	}
	c.log.LogAttrs(r.Context(), level, "request", attrs...)
	if cutShort {
		panic(http.ErrAbortHandler)
	}
}
