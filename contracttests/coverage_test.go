package contracttests

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// produced holds the error codes, reason codes and operations' statuses that tests have got through HTTP.
var produced sync.Map

// checkCoverage fails if a whole run did not produce every reason code of the spec, each status
// below 500 of each operation, and every error code of the manual.
func checkCoverage() (err error) {
	for _, name := range []string{"test.run", "test.skip", "test.list"} {
		if flag.Lookup(name).Value.String() != "" || *onReplicas || testing.Short() {
			return nil
		}
	}
	manual, err := os.ReadFile("../docs/api.md")
	var codes []string
	for _, row := range regexp.MustCompile(`(?m)^\| [45]\d\d.*`).FindAllString(string(manual), -1) {
		for _, code := range regexp.MustCompile("`([a-z_]+\\.[a-z_]+)`").FindAllStringSubmatch(row, -1) {
			codes = append(codes, code[1])
		}
	}
	if len(codes) == 0 {
		err = errors.Join(err, errors.New("docs/api.md has no table of error codes"))
	}
	for _, reason := range partnerSpec().Components.Schemas["ReasonCode"].Value.Enum {
		codes = append(codes, fmt.Sprint(reason))
	}
	for path, item := range partnerSpec().Paths.Map() {
		for method, op := range item.Operations() {
			for status := range op.Responses.Map() {
				if status < "500" {
					codes = append(codes, method+" "+path+" "+status)
				}
			}
		}
	}
	for _, code := range codes {
		if _, ok := produced.Load(code); !ok {
			err = errors.Join(err, fmt.Errorf("no test produced %s", code))
		}
	}
	return err
}

func TestFaultOfOurOwnIsA500ThatRevealsAndKeepsNothing(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	w := d.demo(t)
	d.sql(t, "ALTER TABLE orders ADD CONSTRAINT planted CHECK (false)")
	failure := w.issue("20.00", key, expect500+": true").refused(500, "api.internal_error")
	assert.NotContains(t, strings.ToLower(failure.Message), "planted")
	w.requireWallet("1000.00", "0.00")

	d.sql(t, "ALTER TABLE orders DROP CONSTRAINT planted")
	require.False(t, w.issue("20.00", key).want(202).replayed())
}
