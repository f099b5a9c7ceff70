// Package order holds the record of one piece of work at the card supplier.
package order

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

// Errors about orders.
var (
	ErrNotFound    = fault.New("order.not_found", "No such order.")
	ErrNotAwaiting = fault.New("order.not_awaiting_platform", "The order is not awaiting the platform.")
)

// Type is what an order does.
type Type string

// The types.
const (
	IssueCard Type = "issue_card"
	TopUpCard Type = "topup_card"
	CloseCard Type = "close_card"
	Freeze    Type = "freeze"
	Unfreeze  Type = "unfreeze"

	WithdrawCard Type = "withdraw_card"
	ReplaceCard  Type = "replace_card" // It issues the new card, once an order of its own has closed the old one.
)

// Status is an order's state.
type Status string

// The states. Completed and Failed are final.
const (
	Pending          Status = "pending"
	Processing       Status = "processing"
	AwaitingPlatform Status = "awaiting_platform"
	Completed        Status = "completed"
	Failed           Status = "failed"
)

// Reason says why an order, or one attempt at it, failed.
type Reason string

// The reasons.
const (
	Supplier5xx      Reason = "supplier5xx"
	Timeout          Reason = "timeout"
	Network          Reason = "network"
	Signature        Reason = "signature"
	Business4xx      Reason = "business4xx"
	NotFound         Reason = "not_found"
	PreemptedByRisk  Reason = "preempted_by_risk"
	AdminRefundClose Reason = "admin_refund_close"
	AsyncIssueFailed Reason = "async_issue_failed"
)

// Origin is the request that placed an order.
type Origin struct {
	RequestID string
	Trace     string // Opaque. It lets the order's work join the request's trace.
}

// Order is one piece of work at the supplier, and the hold that pays for it.
type Order struct {
	ID        uuid.UUID
	Workspace workspace.ID
	Type      Type
	Status    Status
	Failure   Reason // Set when Failed.
	Card      uuid.UUID
	Held      money.Amount // Fee included. It keeps its value after the order ends.
	Fee       money.Amount
	Turn      int64 // Its place in the card's line; zero if it waits for nothing.

	Moved         int64     // What a withdrawal takes, or what a replacement carries over beside Held, in minor units.
	Replacement   uuid.UUID // For a close, the order that waits for it, if any.
	FailureDetail string    // What the supplier objected to, in words that are safe to show.

	Attempts  int
	LastFault Reason    // Why the latest attempt failed in passing.
	PollUntil time.Time // While the supplier owes an answer, when to stop asking; else zero.
	Ticket    uuid.UUID // The latest ticket about the order, if any.
	History   []Step    // The latest exchanges with the supplier, oldest first.

	Origin
	CreatedAt time.Time
	EndedAt   time.Time
}

// Ended reports whether the order is in a final state.
func (o *Order) Ended() bool { return o.Status == Completed || o.Status == Failed }

// Issues reports whether the order makes a new card.
func (o *Order) Issues() bool { return o.Type == IssueCard || o.Type == ReplaceCard }

// Preemptible reports whether a freeze by the platform would fail the order: it moves money, and has never been sent.
func (o *Order) Preemptible() bool { return o.Status == Pending && (!o.Held.IsZero() || o.Moved > 0) }

// OnHold is all that the wallet holds for the order, or held until it ended.
func (o *Order) OnHold() money.Amount {
	if o.Type == ReplaceCard {
		return o.Held.Currency.Minor(o.Held.Minor + o.Moved)
	}
	return o.Held
}

// ToCard is what the card receives: the hold less the fee.
func (o *Order) ToCard() money.Amount { return o.OnHold().Sub(o.Fee) }

// Amount is what the card receives, or in a withdrawal gives up.
func (o *Order) Amount() money.Amount {
	if o.Type == WithdrawCard {
		return o.Held.Currency.Minor(o.Moved)
	}
	return o.ToCard()
}

// Filter selects orders. A zero field selects all.
type Filter struct {
	Status Status
	Type   Type
	Card   *uuid.UUID
	Window list.Window
}

// Reader reads committed orders.
type Reader interface {
	// AwaitOrder first waits, for at most patience, until the order has ended.
	// It returns ErrNotFound if the workspace has no such order.
	AwaitOrder(ctx context.Context, ws workspace.ID, id uuid.UUID, patience time.Duration) (Order, error)
	// Orders returns a page, newest first.
	Orders(ctx context.Context, ws workspace.ID, filter Filter, page list.Request) (list.Page[Order], error)
}
