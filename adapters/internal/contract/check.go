package contract

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/cardstock/cardstock/core/fault"
)

var errQuery = fault.New(fault.MalformedRequest, "The query string has a bad % escape or an unescaped semicolon.")

// Body is a request's body as it was understood.
type Body struct {
	raw   []byte
	value any
}

// Canonical spells the body the same whatever its spacing, order of names, or optional nulls.
func (b Body) Canonical() []byte {
	if b.value == nil {
		return b.raw
	}
	canonical, err := json.Marshal(b.value)
	if err != nil {
		return b.raw
	}
	return canonical
}

// Check validates a request, and rewrites it to what was validated, ready for
// the generated server. raw is its body. The Body is of use even with an error.
func (o *Operation) Check(r *http.Request, raw []byte) (Body, error) {
	body := Body{raw: raw}
	var found findings
	if o.body != nil {
		text, err := jsonText(r.Header, raw)
		if err != nil {
			return body, err
		}
		if body.value, err = parseJSON(text); err != nil {
			return body, err
		}
		found.check(nil, o.body, body.value)
		r.Body = checkedBody{io.NopCloser(bytes.NewReader(text)), body.value}
	}
	query, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return body, errQuery
	}
	if err := o.checkParameters(r, query, &found); err != nil {
		return body, err
	}
	return body, fault.InvalidFields(found)
}

func (o *Operation) checkParameters(r *http.Request, query url.Values, found *findings) error {
	for _, name := range slices.Sorted(maps.Keys(query)) {
		query[name] = slices.DeleteFunc(query[name], func(value string) bool { return value == "" })
		found.checkText([]string{safeName(name)}, name+strings.Join(query[name], ""))
	}
	kept := url.Values{}
	for _, p := range o.parameters {
		var values []string
		switch p.In {
		case openapi3.ParameterInPath:
			if err := checkPathValue(p, r.PathValue(p.Name)); err != nil {
				return err
			}
			continue
		case openapi3.ParameterInHeader:
			values = r.Header.Values(p.Name)
		case openapi3.ParameterInQuery:
			if values = query[p.Name]; len(values) > 0 {
				kept[p.Name] = values
			}
		}
		switch {
		case len(values) > 1:
			found.add([]string{p.Name}, "must be given once")
		case len(values) == 1:
			found.check([]string{p.Name}, p.Schema.Value, typed(p, values[0]))
		case p.Required:
			found.add([]string{p.Name}, "is required")
		}
	}
	r.URL.RawQuery = kept.Encode()
	return nil
}

// checkPathValue answers a malformed id as it would an unknown one, with the code in x-not-found.
func checkPathValue(p *openapi3.Parameter, value string) error {
	var found findings
	found.check([]string{p.Name}, p.Schema.Value, typed(p, value))
	if code, ok := p.Extensions["x-not-found"].(string); ok && len(found) > 0 {
		subject, _, _ := strings.Cut(code, ".")
		return fault.New(fault.Code(code), "No such "+strings.ReplaceAll(subject, "_", " ")+".")
	}
	return fault.InvalidFields(found)
}

// typed returns a parameter's text as the JSON value that it stands for.
func typed(p *openapi3.Parameter, text string) any {
	switch kind := p.Schema.Value.Type; {
	case kind.Is(openapi3.TypeInteger):
		return json.Number(text)
	case kind.Is(openapi3.TypeBoolean):
		if truth, err := strconv.ParseBool(text); err == nil {
			return truth
		}
	}
	return text
}
