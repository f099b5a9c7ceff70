// This program issues a card with the Go client, and prints the wallet's ledger. Under `make run`:
//
//	set -a; . .cardstock/dev.env; go run ./docs/examples/client
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/cardstock/cardstock/openapi/client"
	"github.com/cardstock/cardstock/openapi/partner"
)

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	api, err := client.New(os.Getenv("CARDSTOCK_URL"), os.Getenv("CARDSTOCK_TOKEN"))
	if err != nil {
		return err
	}

	request := partner.IssueCardRequest{CardProductID: 1, InitialTopupAmount: "120.00"}
	accepted, err := api.IssueCardWithResponse(ctx, nil, request)
	if client.Code(err) == "wallet.insufficient_balance" {
		fmt.Println("funding the wallet")
		funds := partner.FundWalletRequest{Amount: "500.00", Currency: "USD"}
		if _, err := api.FundSandboxWalletWithResponse(ctx, nil, funds); err != nil {
			return err
		}
		// Each call has a key of its own, so the stored refusal is not replayed.
		accepted, err = api.IssueCardWithResponse(ctx, nil, request)
	}
	if err != nil {
		return err
	}
	order, err := api.WaitForOrder(ctx, accepted.JSON202.Data)
	if err != nil {
		return err
	}
	card, err := api.GetCardWithResponse(ctx, order.RelatedCardUUID)
	if err != nil {
		return err
	}
	fmt.Println("the card is", card.JSON200.Data.Status, "with", card.JSON200.Data.Balance)

	for row, err := range api.Transactions(ctx, partner.ListTransactionsParams{}) {
		if err != nil {
			return err
		}
		fmt.Println(row.ID, row.ReasonCode, row.Amount)
	}
	return nil
}
