package payout

import (
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

const quoteLifetime = 60 * time.Second

// Price is a rail's offer. Its figures are decimals in another asset, which the books never add up.
type Price struct {
	RailID       string
	Rate, Output string
	RoutingFee   money.Amount
}

// Quote is a price for one wallet and amount.
type Quote struct {
	ID          uuid.UUID
	Workspace   workspace.ID
	Wallet      uuid.UUID
	Asset       string
	Amount, Fee money.Amount
	Price
	Used      bool
	CreatedAt time.Time
}

// ExpiresAt is when the quote can no longer be used.
func (q Quote) ExpiresAt() time.Time { return q.CreatedAt.Add(quoteLifetime) }
