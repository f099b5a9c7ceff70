package contract

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/cardstock/cardstock/core/fault"
)

var errQuery = fault.New(fault.MalformedRequest, "The query string has a bad % escape or an unescaped semicolon.")

// Check validates a request, and rewrites it to what was validated, ready for
// the generated server. raw is its body. The Body is of use even with an error.
func (o *Operation) Check(r *http.Request, raw []byte) (Body, error) {
	body := Body{raw: raw, schema: o.body}
	var found findings
	if o.body != nil {
		text, err := jsonText(r.Header, raw)
		if err != nil {
			return body, err
		}
		if body.value, err = parseJSON(text); err != nil {
			return body, err
		}
		if o.forPeople {
			t := tidier{change: o.changes}
			body.value = t.tidyBody(o.body, body.value)
			body.text, body.tidied, found = text, t.changed, t.blanks
		}
		if fields, _ := body.value.(map[string]any); fields[workspaceField] != nil {
			if fields[workspaceField], err = o.idFor(r.Context(), workspaceField, fields[workspaceField], &found); err != nil {
				return body, err
			}
		}
		found.check(nil, o.body, body.value)
		r.Body = checkedBody{io.NopCloser(bytes.NewReader(text)), body.value}
	}
	query, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return body, errQuery
	}
	if err := o.checkParameters(r, query, body.value, &found); err != nil {
		return body, err
	}
	return body, fault.InvalidFields(found)
}

func (o *Operation) checkParameters(r *http.Request, query url.Values, body any, found *findings) error {
	for _, name := range slices.Sorted(maps.Keys(query)) {
		query[name] = slices.DeleteFunc(query[name], isBlank)
		found.checkText([]string{safeName(name)}, name+strings.Join(query[name], ""))
	}
	if o.forPeople {
		o.respell(r, query, body, found)
	}

	kept := url.Values{}
	for _, p := range o.parameters {
		values := query[p.Name]
		switch p.In {
		case openapi3.ParameterInPath:
			if err := o.checkPathValue(r, p); err != nil {
				return err
			}
			continue
		case openapi3.ParameterInHeader:
			values = r.Header.Values(p.Name)
		}
		switch {
		case len(values) > 1:
			found.add([]string{p.Name}, "must be given once, with one value")
		case len(values) == 1:
			clean, err := o.checkParameter(r.Context(), p, values[0], found)
			if err != nil {
				return err
			}
			if p.In == openapi3.ParameterInQuery {
				kept.Set(p.Name, clean)
			}
		case p.Required:
			found.add([]string{p.Name}, "is required")
		}
	}
	r.URL.RawQuery = kept.Encode()
	return nil
}

// checkPathValue answers a malformed id as it would an unknown one, with the code in x-not-found.
func (o *Operation) checkPathValue(r *http.Request, p *openapi3.Parameter) error {
	var found findings
	clean, err := o.checkParameter(r.Context(), p, r.PathValue(p.Name), &found)
	if code, ok := p.Extensions["x-not-found"].(string); ok && len(found) > 0 && err == nil {
		subject, _, _ := strings.Cut(code, ".")
		return fault.New(fault.Code(code), "No such "+strings.ReplaceAll(subject, "_", " ")+".")
	}
	r.SetPathValue(p.Name, clean)
	return cmp.Or(err, fault.InvalidFields(found))
}

// checkParameter checks a parameter as the JSON value that its text stands for, and returns its clean spelling.
func (o *Operation) checkParameter(ctx context.Context, p *openapi3.Parameter, text string, found *findings) (clean string, err error) {
	var value any = text
	if namesWorkspace(p) {
		if value, err = o.idFor(ctx, p.Name, value, found); err != nil {
			return "", err
		}
	}
	schema := p.Schema.Value
	if schema.Type.Is(openapi3.TypeInteger) {
		value = json.Number(scalarText(value))
	}
	if o.forPeople {
		value = tidyScalar(schema, value)
	}
	found.check([]string{p.Name}, schema, value)
	return fmt.Sprint(value), nil
}
