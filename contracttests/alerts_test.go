package contracttests

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"
)

type alertRule struct{ Alert, Expr string }

func readDeployFile(t *testing.T, name string, into any) {
	text, err := os.ReadFile("../app/deploy/" + name)
	require.NoError(t, err)
	require.NoError(t, yaml.Unmarshal(text, into))
}

func alertRules(t *testing.T) (rules []alertRule) {
	var file struct{ Groups []struct{ Rules []alertRule } }
	readDeployFile(t, "alerts.yaml", &file)
	for _, group := range file.Groups {
		rules = append(rules, group.Rules...)
	}
	require.NotEmpty(t, rules)
	return rules
}

// `make test-alerts` runs the cases. This only sees that none is missing.
func TestEveryAlertRuleIsSeenToFireAndToStayQuiet(t *testing.T) {
	t.Parallel()
	var file struct {
		Tests []struct {
			Name   string
			Checks []struct {
				Alertname string
				Alerts    []any `yaml:"exp_alerts"`
			} `yaml:"alert_rule_test"`
		}
	}
	readDeployFile(t, "alerts_test.yaml", &file)
	var fire, quiet []string
	for _, test := range file.Tests {
		for _, check := range test.Checks {
			if len(check.Alerts) > 0 {
				fire = append(fire, check.Alertname)
			} else if test.Name == "healthy" {
				quiet = append(quiet, check.Alertname)
			}
		}
	}
	for _, rule := range alertRules(t) {
		assert.Contains(t, fire, rule.Alert, "no case makes it fire")
		assert.Contains(t, quiet, rule.Alert, "the healthy case leaves it out")
	}
}

var (
	promSelector = regexp.MustCompile(`(cardstock_\w+)(\{(?:[^"}]|"[^"]*")*\})?`)
	promMatcher  = regexp.MustCompile(`(\w+)\s*(=~|!~|!=|=)\s*"([^"]*)"`)
	promGrouping = regexp.MustCompile(`\b(?:by|without|on|ignoring)\s*\(([^)]*)\)`)
)

// checkAlertsAgainst finds each metric, label and label value of the alert rules in a real scrape.
func checkAlertsAgainst(t *testing.T, scrape string) {
	served := map[string]map[string][]string{} // By metric and label, the values.
	for line := range strings.Lines(scrape) {
		if series := promSelector.FindStringSubmatch(line); series != nil && !strings.HasPrefix(line, "#") {
			if served[series[1]] == nil {
				served[series[1]] = map[string][]string{"job": nil, "instance": nil} // Prometheus adds these.
			}
			for _, label := range promMatcher.FindAllStringSubmatch(series[2], -1) {
				served[series[1]][label[1]] = append(served[series[1]][label[1]], label[3])
			}
		}
	}
	onlyAfterFailures := []string{"5..", "error|throttled"}
	for _, rule := range alertRules(t) {
		for _, selector := range promSelector.FindAllStringSubmatch(rule.Expr, -1) {
			labels, ok := served[selector[1]]
			require.True(t, ok, "%s: %s is not served", rule.Alert, selector[1])
			for _, grouping := range promGrouping.FindAllStringSubmatch(rule.Expr, -1) {
				for label := range strings.SplitSeq(grouping[1], ",") {
					assert.Contains(t, labels, strings.TrimSpace(label), rule.Alert)
				}
			}
			for _, matcher := range promMatcher.FindAllStringSubmatch(selector[2], -1) {
				label, pattern := matcher[1], matcher[3]
				require.Contains(t, labels, label, rule.Alert)
				matches := slices.ContainsFunc(labels[label], regexp.MustCompile("^(?:"+pattern+")$").MatchString)
				assert.True(t, matches || slices.Contains(onlyAfterFailures, pattern), "%s: no %s is %s", rule.Alert, label, pattern)
			}
		}
	}
}
