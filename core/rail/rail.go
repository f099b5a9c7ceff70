// Package rail is the port to whatever moves USDT on a chain.
package rail

import (
	"context"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/workspace"
)

// Rail gives deposit addresses and prices, and sends payouts. As with a
// supplier, an error from Send, LookUp or Void means that nothing was learned.
type Rail interface {
	// DepositAddress returns where an invoice is to be paid. It may refuse with invoice.CodeAssetNotAccepted.
	DepositAddress(ctx context.Context, ws workspace.ID, invoiceID uuid.UUID, network string) (string, error)
	// Quote may refuse with payout.ErrNoRoute.
	Quote(ctx context.Context, ws workspace.ID, to payout.Destination, amount money.Amount) (payout.Price, error)
	// ByHand reports whether operators send payouts themselves, so that the three methods below are not needed.
	ByHand() bool
	// Send is repeated under the same key, and must pay at most once.
	Send(ctx context.Context, transfer Transfer) (Outcome, error)
	// LookUp returns the outcome so far, and changes nothing.
	LookUp(ctx context.Context, transfer Transfer) (Outcome, error)
	// Void answers Voided only if the transfer was not sent and never will be.
	Void(ctx context.Context, transfer Transfer) (Outcome, error)
}

// Transfer is one payout as the rail sees it.
type Transfer struct {
	Key       string // The same on every attempt.
	Workspace workspace.ID
	To        payout.Destination
	Amount    money.Amount
	QuoteID   string
}

// KeyOf returns the idempotency key of a payout.
func KeyOf(payoutID uuid.UUID) string { return "payout_" + payoutID.String() }

// Result is what became of a transfer.
type Result string

// The results. Refused and Voided release the payout's funds, so each is a promise that it will never be sent.
const (
	Sent    Result = "sent"
	Pending Result = "pending"
	Refused Result = "refused"
	Voided  Result = "voided"
	Unknown Result = "unknown"
)

// Outcome is a result and, once sent, its transaction.
type Outcome struct {
	Result Result
	TxHash string
}

// Payment is a confirmed transfer to a deposit address.
type Payment struct {
	Invoice uuid.UUID
	To      payout.Destination
	TxHash  string
	Index   int
	Amount  money.Micros
}

// PaymentInbox takes the payments that a rail reports. It is safe to repeat.
type PaymentInbox interface {
	Received(ctx context.Context, ws workspace.ID, payment Payment) error
}

// TransferInbox takes the outcomes that a rail sends by callback. It is safe to repeat.
type TransferInbox interface {
	// Report returns payout.ErrNotFound for a key that was never sent.
	Report(ctx context.Context, ws workspace.ID, key string, outcome Outcome) error
}
