// Package admincli is `cardstock admin`: the operator API from a terminal.
package admincli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/cardstock/cardstock/app/commandline"
	"github.com/cardstock/cardstock/openapi/admin"
)

const (
	basePath       = "/admin/v1"
	urlAdvice      = "it is the service's --admin-addr and then " + basePath + ", such as http://127.0.0.1:8081" + basePath
	requestTimeout = time.Minute
)

// Commands are the jobs that go through the operator API.
type Commands struct {
	API API `embed:""`

	Workspaces           workspaceCommands           `cmd:"" help:"Partners' accounts."`
	Members              memberCommands              `cmd:"" help:"The people who use a workspace's dashboard."`
	Tokens               tokenCommands               `cmd:"" help:"A workspace's tokens."`
	Endpoints            endpointCommands            `cmd:"" help:"Where a workspace's events are sent."`
	EncryptionKey        keyCommands                 `cmd:"" help:"The key that a workspace's card secrets are encrypted to."`
	Deposit              deposit                     `cmd:"" help:"Credit money received outside an invoice, once a reference."`
	Products             productCommands             `cmd:"" help:"Card products."`
	ProductTerms         termsCommands               `cmd:"" help:"One workspace's own fees for a card product, and who may have a restricted one."`
	SupplierAccounts     accountCommands             `cmd:"" help:"A workspace's own account at a supplier, such as a connected account at Stripe."`
	Wallet               walletCommands              `cmd:"" help:"Freeze and unfreeze a wallet."`
	Cards                cardCommands                `cmd:"" help:"A workspace's cards."`
	Transactions         listTransactions            `cmd:"" help:"Show a workspace's ledger."`
	Orders               orderCommands               `cmd:"" help:"Orders, and those that wait for an operator."`
	Tickets              ticketCommands              `cmd:"" help:"The queue of what needs an operator."`
	Disputes             disputeCommands             `cmd:"" help:"Disputed purchases, and recording what became of them."`
	Adjust               adjust                      `cmd:"" help:"Correct a card's or a wallet's balance, under a ticket."`
	Reverse              reverse                     `cmd:"" help:"Post the mirror of a pair of ledger rows, under a ticket."`
	Subscriptions        subscriptionCommands        `cmd:"" help:"A workspace's subscriptions."`
	SubscriptionProducts subscriptionProductCommands `cmd:"" help:"What can be subscribed to."`
	Invoices             invoiceCommands             `cmd:"" help:"Invoices, and confirming their payments."`
	PayoutWallets        payoutWalletCommands        `cmd:"" help:"Where a workspace may pay out to."`
	Payouts              payoutCommands              `cmd:"" help:"Payouts, and approving them."`
	Chain                chainCommands               `cmd:"" help:"The networks that are watched, and the deposit addresses."`
	Treasury             treasury                    `cmd:"" help:"Show what the platform owes, is owed, has earned and holds on the chain."`
	Reconcile            reconcile                   `cmd:"" help:"Check the books and each card against the supplier. Exits 1 unless all is well."`
	Reconciliations      listReconciliations         `cmd:"" help:"List past reconciliations."`
	Checkpoint           checkpoint                  `cmd:"" help:"Print where every ledger ends, to keep for verify --checkpoint."`
	Revenue              revenue                     `cmd:"" help:"Show revenue by day."`
	Operators            operatorCommands            `cmd:"" help:"Operators, their roles and their tokens."`
	Approvals            approvalCommands            `cmd:"" help:"Writes that wait for a second operator."`
	Audit                auditLog                    `cmd:"" help:"Show what operators did."`
}

// API is the operator API, and how its answers are printed.
type API struct {
	AdminURL       string `default:"http://127.0.0.1:8081/admin/v1" help:"The operator API."`
	AdminToken     string `secret:"" placeholder:"TOKEN" help:"An operator token."`
	JSON           bool   `help:"Print the API's JSON, for scripts."`
	IdempotencyKey string `placeholder:"KEY" help:"Makes a write safe to repeat."`
}

// Command is a job that goes through the API.
type Command interface {
	Run(ctx context.Context, api *API) error
}

// Prepare finds the API, and the id of what a command names by a slug or a code.
func (a *API) Prepare(ctx context.Context, command Command) (err error) {
	if a.AdminURL, err = commandline.FindAPI(ctx, a.AdminURL, basePath, "/workspaces"); err != nil {
		return fmt.Errorf("--admin-url (CARDSTOCK_ADMIN_URL) %w", err)
	}
	if names, ok := command.(named); ok {
		return names.resolve(ctx, a)
	}
	return nil
}

// client cannot fail to build, since Prepare has checked the URL.
func (a *API) client() *admin.Client {
	client, _ := admin.NewClient(a.AdminURL,
		admin.WithHTTPClient(&http.Client{Timeout: requestTimeout}),
		admin.WithRequestEditorFn(func(_ context.Context, r *http.Request) error {
			if a.AdminToken == "" {
				return errors.New("--admin-token (CARDSTOCK_ADMIN_TOKEN) is required; `cardstock admin bootstrap` makes the first")
			}
			r.Header.Set("Authorization", "Bearer "+a.AdminToken)
			if a.IdempotencyKey != "" {
				r.Header.Set("X-Idempotency-Key", a.IdempotencyKey)
			}
			return nil
		}))
	return client
}

// show returns a function that prints a reply, as a table of the given fields unless JSON was asked for.
func (a *API) show(columns ...string) func(*http.Response, error) error {
	return func(reply *http.Response, err error) error {
		body, err := a.read(reply, err)
		if err != nil {
			return err
		}
		return a.print(body, columns)
	}
}

func (a *API) print(body []byte, columns []string) (err error) {
	switch {
	case a.JSON:
		_, err = os.Stdout.Write(body)
	case len(body) == 0 || len(columns) == 0:
		_, err = fmt.Println("Done.")
	default:
		err = printTable(os.Stdout, body, columns)
	}
	return err
}

func (a *API) read(reply *http.Response, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	defer func() { _ = reply.Body.Close() }()
	body, err := io.ReadAll(reply.Body)
	if waitsForApproval(reply.StatusCode, body) {
		return nil, errors.Join(a.print(body, approvalFields), errWaits)
	}
	if err != nil || reply.StatusCode < http.StatusMultipleChoices {
		return body, err
	}
	var failure admin.Error
	if json.Unmarshal(body, &failure) != nil || failure.Code == "" {
		return nil, fmt.Errorf("--admin-url answered %d, and does not look like the operator API; %s", reply.StatusCode, urlAdvice)
	}
	if a.JSON {
		_, _ = os.Stdout.Write(body) // The failure below is what matters.
	}
	text := fmt.Sprintf("%s (%s, %s)", failure.Message, failure.Code, failure.RequestID)
	if !strings.HasSuffix(a.AdminURL, basePath) && (reply.StatusCode == http.StatusUnauthorized || failure.Code == "api.not_found") {
		text += "\n  Check --admin-url: " + urlAdvice
	}
	if failure.Details != nil && len(*failure.Details) > 1 {
		for _, detail := range *failure.Details {
			text += "\n  " + detail.Field + " " + detail.Reason
		}
	}
	return nil, errors.New(text)
}

type paging struct {
	Page    *int `help:"The page to show."`
	PerPage *int `help:"Rows on a page, up to 100."`
}

type window struct {
	From *string `placeholder:"TIME" help:"The earliest time or date to include."`
	To   *string `placeholder:"TIME" help:"The latest time or date to include."`
}
