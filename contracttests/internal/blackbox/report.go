package blackbox

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
)

// Result is one check. It passed if it has neither a Failure nor a reason to be Skipped.
type Result struct {
	Group, Name      string
	Failure, Skipped string
	Took             time.Duration
}

// Report is what a run found.
type Report struct {
	Mode    string
	Results []Result
	// Coverage says, for each operation and each status below 500 that the spec gives it, whether it was seen.
	Coverage map[string]map[int]bool
}

func newReport(operations []*operation) *Report {
	r := &Report{Coverage: map[string]map[int]bool{}}
	for _, op := range operations {
		r.Coverage[op.String()] = map[int]bool{}
		for text := range op.Operation.Responses.Map() {
			if status, err := strconv.Atoi(text); err == nil && status < 500 {
				r.Coverage[op.String()][status] = false
			}
		}
	}
	return r
}

func (r *Report) record(op *operation, status int) {
	if _, documented := r.Coverage[op.String()][status]; documented {
		r.Coverage[op.String()][status] = true
	}
}

// Failures returns the checks that failed.
func (r *Report) Failures() []Result {
	return slices.DeleteFunc(slices.Clone(r.Results), func(result Result) bool { return result.Failure == "" })
}

// Summary is for people, and ends with what matters most.
func (r *Report) Summary() string {
	var out strings.Builder
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "OPERATION\tSTATUSES SEEN\tNOT SEEN")
	var operations, seen, statuses int
	byPath := func(a, b string) int {
		return cmp.Or(cmp.Compare(strings.Fields(a)[1], strings.Fields(b)[1]), cmp.Compare(a, b))
	}
	for _, op := range slices.SortedFunc(maps.Keys(r.Coverage), byPath) {
		split := map[bool][]string{}
		for _, status := range slices.Sorted(maps.Keys(r.Coverage[op])) {
			split[r.Coverage[op][status]] = append(split[r.Coverage[op][status]], strconv.Itoa(status))
		}
		if len(split[true]) > 0 && split[true][0][0] == '2' {
			operations++
		}
		seen, statuses = seen+len(split[true]), statuses+len(r.Coverage[op])
		fmt.Fprintf(table, "%s\t%s\t%s\n", op, strings.Join(split[true], " "), strings.Join(split[false], " "))
	}
	_ = table.Flush() // A builder cannot fail.

	skips, skipped, failures := map[string]int{}, 0, r.Failures()
	for _, result := range r.Results {
		if result.Skipped != "" && result.Failure == "" {
			skips[result.Skipped]++
			skipped++
		}
	}
	out.WriteString("\n")
	for _, why := range slices.Sorted(maps.Keys(skips)) {
		fmt.Fprintf(&out, "SKIP %d: %s\n", skips[why], why)
	}
	for _, f := range failures {
		fmt.Fprintf(&out, "FAIL %s, %s:\n     %s\n", f.Group, f.Name, f.Failure)
	}
	fmt.Fprintf(&out, "\n%s\nSaw %d of %d operations succeed, and %d of their %d statuses below 500.\n%d passed, %d failed, %d skipped.\n",
		r.Mode, operations, len(r.Coverage), seen, statuses, len(r.Results)-len(failures)-skipped, len(failures), skipped)
	return out.String()
}

// JUnit returns the results as XML.
func (r *Report) JUnit() ([]byte, error) {
	type note struct {
		Message string `xml:"message,attr"`
	}
	type testCase struct {
		Class   string `xml:"classname,attr"`
		Name    string `xml:"name,attr"`
		Time    string `xml:"time,attr"`
		Failure *note  `xml:"failure"`
		Skipped *note  `xml:"skipped"`
	}
	all := struct {
		XMLName  xml.Name   `xml:"testsuite"`
		Name     string     `xml:"name,attr"`
		Tests    int        `xml:"tests,attr"`
		Failures int        `xml:"failures,attr"`
		Skipped  int        `xml:"skipped,attr"`
		Cases    []testCase `xml:"testcase"`
	}{Name: "cardstock-contract", Tests: len(r.Results)}
	for _, result := range r.Results {
		one := testCase{Class: result.Group, Name: result.Name, Time: fmt.Sprintf("%.3f", result.Took.Seconds())}
		if result.Failure != "" {
			one.Failure, all.Failures = &note{result.Failure}, all.Failures+1
		} else if result.Skipped != "" {
			one.Skipped, all.Skipped = &note{result.Skipped}, all.Skipped+1
		}
		all.Cases = append(all.Cases, one)
	}
	text, err := xml.MarshalIndent(all, "", "  ")
	return append([]byte(xml.Header), append(text, '\n')...), err
}
