package contracttests

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// absent and present stand for a value that is not there, and for a whole item of a list that is.
const (
	absent  = "(absent)"
	present = "(present)"
)

// drift is one way in which an answer differs from the release's. was and now are JSON, absent or present.
type drift struct{ workspace, request, field, was, now string }

func (d drift) String() string {
	return fmt.Sprintf("%s: %s: %s was %s, and is now %s", d.workspace, d.request, d.field, d.was, d.now)
}

// correctedResult is a drift that is meant. request and field are regular expressions for the whole text,
// since one object shows in several answers. Where the date decides, now lists the values between bars.
type correctedResult struct{ workspace, request, field, was, now, why string }

func (c correctedResult) covers(d drift) bool {
	matches := func(pattern, text string) bool { return regexp.MustCompile("^(?:" + pattern + ")$").MatchString(text) }
	return c.workspace == d.workspace && c.was == d.was && slices.Contains(strings.Split(c.now, "|"), d.now) && matches(c.request, d.request) && matches(c.field, d.field)
}

// unexplained lists the drifts that no correction covers, and the corrections that are idle or give no reason.
func unexplained(drifts []drift, corrections []correctedResult) (complaints []string) {
	for _, d := range drifts {
		if !slices.ContainsFunc(corrections, func(c correctedResult) bool { return c.covers(d) }) {
			complaints = append(complaints, d.String())
		}
	}
	for _, c := range corrections {
		if c.why == "" || !slices.ContainsFunc(drifts, c.covers) {
			complaints = append(complaints, fmt.Sprintf("this correction covers nothing, or gives no reason: %+v", c))
		}
	}
	return complaints
}

// promised is the part of a reply that must last, as JSON: of a refusal only its code, and of a CSV its rows by column.
func promised(r reply) json.RawMessage {
	r.t.Helper()
	var value any
	switch {
	case r.status >= 400:
		value = decode[struct {
			Code string `json:"code"`
		}](r)
	case strings.HasPrefix(r.header.Get("Content-Type"), "text/csv"):
		lines, err := csv.NewReader(bytes.NewReader(r.body)).ReadAll()
		require.NoError(r.t, err)
		rows := make([]map[string]string, len(lines)-1)
		for i, line := range lines[1:] {
			rows[i] = map[string]string{}
			for column, name := range lines[0] {
				rows[i][name] = line[column]
			}
		}
		value = map[string]any{"rows": rows}
	default:
		return r.body
	}
	encoded, err := json.Marshal(value)
	require.NoError(r.t, err)
	return encoded
}

func (a recordedAnswer) driftsTo(now reply) (drifts []drift) {
	now.t.Helper()
	report := func(field, was, now string) {
		drifts = append(drifts, drift{a.Workspace, a.request(), field, was, now})
	}
	if a.Status != now.status {
		report("(status)", fmt.Sprint(a.Status), fmt.Sprint(now.status))
	} else {
		compareJSON("", exactJSON(now.t, a.Body), exactJSON(now.t, promised(now)), report)
	}
	return drifts
}

// exactJSON keeps numbers as they were written.
func exactJSON(t *testing.T, text []byte) (value any) {
	t.Helper()
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	require.NoError(t, decoder.Decode(&value), "%s", text)
	return value
}

// compareJSON reports every difference but a new field.
func compareJSON(field string, was, now any, report func(field, was, now string)) {
	switch was := was.(type) {
	case map[string]any:
		if now, ok := now.(map[string]any); ok {
			for _, name := range slices.Sorted(maps.Keys(was)) {
				inner := strings.TrimPrefix(field+"."+name, ".")
				if value, ok := now[name]; ok {
					compareJSON(inner, was[name], value, report)
				} else {
					report(inner, jsonText(was[name]), absent)
				}
			}
			return
		}
	case []any:
		if now, ok := now.([]any); ok {
			compareLists(field, was, now, report)
			return
		}
	}
	if jsonText(was) != jsonText(now) {
		report(field, jsonText(was), jsonText(now))
	}
}

// compareLists pairs items by their ids, so that one more item is one difference.
func compareLists(field string, was, now []any, report func(field, was, now string)) {
	wasIDs, nowIDs := itemIDs(was), itemIDs(now)
	var kept, keptNow []string
	for i, id := range wasIDs {
		if j := slices.Index(nowIDs, id); j >= 0 {
			kept = append(kept, id)
			compareJSON(field+"["+id+"]", was[i], now[j], report)
		} else {
			report(field+"["+id+"]", present, absent)
		}
	}
	for _, id := range nowIDs {
		if slices.Contains(wasIDs, id) {
			keptNow = append(keptNow, id)
		} else {
			report(field+"["+id+"]", absent, present)
		}
	}
	if !slices.Equal(kept, keptNow) {
		report(field+"(order)", jsonText(kept), jsonText(keptNow))
	}
}

// itemIDs gives an item that has no id its position.
func itemIDs(items []any) []string {
	ids := make([]string, len(items))
	for i, item := range items {
		ids[i] = fmt.Sprint(i)
		object, _ := item.(map[string]any)
		for _, name := range []string{"id", "uuid"} {
			if id, ok := object[name]; ok {
				ids[i] = fmt.Sprint(id)
			}
		}
	}
	return ids
}

func jsonText(value any) string {
	encoded, _ := json.Marshal(value) // It came from JSON.
	return string(encoded)
}

func TestOnlyANewFieldIsNoDrift(t *testing.T) {
	t.Parallel()
	recorded := recordedAnswer{Status: 200, Body: []byte(`{"data":[{"id":1,"amount":"5.00"},{"id":2}],"total":9007199254740993}`)}
	for _, c := range []struct{ old, planted, want string }{
		{`"id":2`, `"id":2,"usable":"1.00"`, ""},
		{`"5.00"`, `"5.0"`, `data[1].amount "5.00" "5.0"`},
		{`"5.00"`, `null`, `data[1].amount "5.00" null`},
		{`"amount"`, `"sum"`, `data[1].amount "5.00" (absent)`},
		{`993`, `992`, `total 9007199254740993 9007199254740992`},
		{`,{"id":2}`, ``, `data[2] (present) (absent)`},
		{`[`, `[{"id":3},`, `data[3] (absent) (present)`},
		{`{"id":1,"amount":"5.00"},{"id":2}`, `{"id":2},{"id":1,"amount":"5.00"}`, `data(order) ["1","2"] ["2","1"]`},
	} {
		var got []string
		for _, d := range recorded.driftsTo(reply{t: t, status: 200, body: bytes.Replace(recorded.Body, []byte(c.old), []byte(c.planted), 1)}) {
			got = append(got, d.field, d.was, d.now)
		}
		assert.Equal(t, c.want, strings.Join(got, " "))
	}
	assert.Len(t, recorded.driftsTo(reply{t: t, status: 404}), 1)
}

func TestCorrectionCoversOnlyWhatItNames(t *testing.T) {
	t.Parallel()
	drifts := []drift{{"shop", "GET /api/v1/wallet", "data.available", `"1.00"`, `"2.00"`}}
	right := correctedResult{"shop", "GET .*/wallet", `data\.available`, `"1.00"`, `"2.00"`, "It was counted twice."}
	assert.Empty(t, unexplained(drifts, []correctedResult{right}))
	assert.Len(t, unexplained(nil, []correctedResult{right}), 1)

	otherValue, otherWorkspace, partOfAField := right, right, right
	otherValue.now, otherWorkspace.workspace, partOfAField.field = `"3.00"`, "other", "data"
	assert.Len(t, unexplained(drifts, []correctedResult{otherValue, otherWorkspace, partOfAField}), 4)
}
