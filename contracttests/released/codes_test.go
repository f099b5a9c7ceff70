//go:build breaking

package released

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	manualFile    = "../../docs/api.md"
	codesBaseline = "testdata/error-codes.txt"
)

var errorCode = regexp.MustCompile("`([a-z_]+\\.[a-z_]+)`")

// An error code is a plain string to oasdiff. The manual lists the partners' codes, and the black-box suite must
// produce each one that it lists. The operators' codes are in the descriptions of their spec's responses.
func TestReleasedErrorCodesKeepTheirStatus(t *testing.T) {
	current := slices.Concat(codesInManual(read(t, manualFile)), codesInSpec(loadSpec(t, currentSpecs, "admin.yaml")))
	slices.Sort(current)
	if *release {
		write(t, codesBaseline, strings.Join(slices.Compact(slices.Clone(current)), "\n")+"\n")
	}
	released := read(t, codesBaseline)
	require.NotEmpty(t, released)
	failOn(t, lostCodes(released, current))
}

// codesIn returns "api status code" for each code that a text names. With the API in it, one cannot hide the other's loss.
func codesIn(api, status, text string) (codes []string) {
	for _, match := range errorCode.FindAllStringSubmatch(text, -1) {
		codes = append(codes, api+" "+status+" "+match[1])
	}
	return codes
}

func codesInManual(manual string) (codes []string) {
	for _, row := range regexp.MustCompile(`(?m)^\| ([45]\d\d) \|([^|]+)`).FindAllStringSubmatch(manual, -1) {
		codes = append(codes, codesIn("partner", row[1], row[2])...)
	}
	return codes
}

func codesInSpec(spec *openapi3.T) (codes []string) {
	for _, item := range spec.Paths.Map() {
		for _, op := range item.Operations() {
			for status, response := range op.Responses.Map() {
				if status >= "400" {
					codes = append(codes, codesIn("operator", status, *response.Value.Description)...)
				}
			}
		}
	}
	return codes
}

func lostCodes(released string, current []string) (lost []string) {
	for line := range strings.Lines(released) {
		if code := strings.TrimSpace(line); !slices.Contains(current, code) {
			lost = append(lost, code+" is no longer documented")
		}
	}
	return lost
}

func TestPlantedChangesToErrorCodes(t *testing.T) {
	t.Parallel()
	planted := codesInManual("| 404 | `card.new`, `card.not_found` | Why. |\n| 422 | `card.closed` | Once `card.gone`. |\n")
	planted = append(planted, codesIn("operator", "409", "`card.closed`")...)
	assert.Equal(t, []string{"partner 409 card.closed is no longer documented", "partner 409 card.gone is no longer documented"},
		lostCodes("partner 404 card.not_found\npartner 409 card.closed\npartner 409 card.gone\n", planted))
}
