package dashboard

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/openapi/partner"
)

const (
	apiPath  = "/api/v1"
	pageSize = 25
)

// call is a request of the partner API.
type call struct {
	method, path string // With no method it is a GET.
	query        url.Values
	body         []byte
	key          string
	entry        audit.Entry
	onlyCheck    bool
}

func (s *server) send(ctx context.Context, v *visit, c call, to http.ResponseWriter) {
	r := &http.Request{
		Method: cmp.Or(c.method, http.MethodGet), URL: &url.URL{Path: apiPath + c.path, RawQuery: c.query.Encode()}, RemoteAddr: v.RemoteAddr,
		Header: http.Header{}, Body: io.NopCloser(bytes.NewReader(c.body)), ContentLength: int64(len(c.body)),
	}
	if c.body != nil {
		r.Header.Set("Content-Type", "application/json")
	}
	if c.key != "" {
		r.Header.Set("Idempotency-Key", c.key)
	}
	s.API.ServeHTTP(to, r.WithContext(rest.Vouch(ctx, rest.Vouched{Member: v.member, Entry: c.entry, OnlyCheck: c.onlyCheck})))
}

// ask makes a call as the member, and returns the answer's body or its error.
func (s *server) ask(v *visit, c call) ([]byte, error) {
	if c.method != "" && !c.onlyCheck {
		if err := s.Gate.ChargePlan(v.Context(), v.member.Workspace, true); err != nil {
			return nil, err
		}
	}
	var held rest.HeldResponse
	if s.send(v.Context(), v, c, &held); held.Status < http.StatusBadRequest {
		return held.Body.Bytes(), nil
	}
	var refusal partner.Error
	if err := json.Unmarshal(held.Body.Bytes(), &refusal); err != nil {
		return nil, err
	}
	return nil, &fault.Error{
		Code: fault.Code(refusal.Code), Message: refusal.Message,
		Fields: list.Map(wire.Value(refusal.Details), func(d partner.ErrorDetail) fault.Field { return fault.Field{Name: d.Field, Reason: d.Reason} }),
	}
}

// envelope is the body of any answer.
type envelope[T any] struct {
	Data T                `json:"data"`
	Meta partner.PageMeta `json:"meta"`
}

func opened[T any](body []byte, err error) (e envelope[T], _ error) {
	if err == nil {
		err = json.Unmarshal(body, &e)
	}
	return e, err
}

// queryOf takes names and values in turn, and leaves out those that are empty.
func queryOf(pairs ...string) url.Values {
	query := url.Values{}
	for pair := range slices.Chunk(pairs, 2) {
		if pair[1] != "" {
			query.Set(pair[0], pair[1])
		}
	}
	return query
}

func get[T any](s *server, v *visit, path string, query ...string) (T, error) {
	e, err := opened[T](s.ask(v, call{path: path, query: queryOf(query...)}))
	return e.Data, err
}

// listing is one page of a list.
type listing[T any] struct {
	scope
	web.Pager

	Items    []T
	Total    int64
	Filters  []link // By status.
	Filtered bool
	Problem  string // With a filter.
	Typed    url.Values
}

// latest reads the newest of a list.
func latest[T any](s *server, v *visit, path string, most int, query ...string) (listing[T], error) {
	e, err := opened[[]T](s.ask(v, call{path: path, query: queryOf(append(query, "per_page", strconv.Itoa(most))...)}))
	return listing[T]{scope: v.scope, Items: e.Data, Total: e.Meta.Total}, err
}

// paged reads the page of a list that the request asks for. A filter that the API refuses is shown again with the reason.
func paged[T any](s *server, v *visit, path string, query ...string) (listing[T], error) {
	filters := queryOf(query...)
	l := listing[T]{scope: v.scope, Filtered: len(filters) > 0, Typed: v.Form}
	filters.Set("per_page", strconv.Itoa(pageSize))
	filters.Set("page", cmp.Or(v.Param("page"), "1"))
	e, err := opened[[]T](s.ask(v, call{path: path, query: filters}))
	if refusal, ok := errors.AsType[*fault.Error](err); ok && refusal.Code == fault.ValidationFailed {
		l.Problem = web.Form{{Name: "q", Label: "The search"}}.Blame(refusal)
		return l, nil
	}
	l.Items, l.Total, l.Pager = e.Data, e.Meta.Total, v.Numbered(int64(e.Meta.CurrentPage), e.Meta.LastPage)
	return l, err
}

// statusLinks returns a link for each status, which keeps the other filters.
func statusLinks(v *visit, statuses ...string) []link {
	return list.Map(append([]string{""}, statuses...), func(status string) link {
		query := maps.Clone(v.Form)
		query.Del("page")
		if query.Del("status"); status != "" {
			query.Set("status", status)
		}
		to := url.URL{Path: v.URL.Path, RawQuery: query.Encode()}
		return link{Text: cmp.Or(words(status), "All"), To: to.String(), Current: v.Param("status") == status}
	})
}

// download streams one of the API's exports, in the form that spreadsheets open.
func (s *server) download(v *visit, path string, query ...string) (page, error) {
	c := call{path: path, query: queryOf(append(query, "format", "excel")...), onlyCheck: true}
	if _, err := s.ask(v, c); err != nil {
		return page{}, err
	}
	if err := s.Gate.ChargePlan(v.Context(), v.member.Workspace, false); err != nil {
		return page{}, err
	}
	c.onlyCheck = false
	s.send(rest.Unhurried(v.Context()), v, c, v.Writer)
	return page{}, nil
}
