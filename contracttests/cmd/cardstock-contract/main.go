// Command cardstock-contract checks a running deployment against the partner API's contract.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"

	"github.com/alecthomas/kong"

	"github.com/cardstock/cardstock/contracttests/internal/blackbox"
)

type command struct {
	URL        string         `required:"" help:"The partner API, ending in /api/v1."`
	Token      string         `required:"" help:"A partner token."`
	AdminURL   string         `help:"The operator API, ending in /admin/v1."`
	AdminToken string         `help:"An operator token. With it, a sandbox gets every check, in new workspaces."`
	WebhookURL string         `help:"A receiver of yours that a sandbox may post to. By default, one on loopback."`
	ReadOnly   bool           `help:"Write nothing, even to a sandbox."`
	Only       *regexp.Regexp `placeholder:"REGEXP" help:"Run only the checks whose names match."`
	JUnit      string         `name:"junit" env:"CARDSTOCK_JUNIT" placeholder:"FILE" help:"Also write the results as JUnit XML."`
}

var errFailed = errors.New("the deployment does not keep the contract")

func main() {
	var c command
	kong.Parse(&c, kong.Name("cardstock-contract"), kong.DefaultEnvars("CARDSTOCK"),
		kong.Description("Check a running Cardstock against its contract. Unless it is a sandbox, nothing is written."))
	if err := c.run(os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "cardstock-contract:", err)
		os.Exit(1)
	}
}

func (c command) run(out io.Writer) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	report, err := blackbox.Run(ctx, blackbox.Config{
		URL: c.URL, Token: c.Token, AdminURL: c.AdminURL, AdminToken: c.AdminToken, WebhookURL: c.WebhookURL,
		ReadOnly: c.ReadOnly, Only: c.Only, Progress: os.Stderr,
	})
	if err != nil {
		return err
	}
	fmt.Fprint(out, report.Summary())
	if c.JUnit != "" {
		text, err := report.JUnit()
		if err := errors.Join(err, os.WriteFile(c.JUnit, text, 0o644)); err != nil {
			return err
		}
	}
	if len(report.Failures()) > 0 {
		return errFailed
	}
	return nil
}
