// Package railmanual is the rail of a platform with no payment processor.
// Operators confirm payments, and send payouts themselves.
package railmanual

import (
	"context"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/invoice"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/workspace"
)

// Rail is the platform's own deposit address on each network. It implements rail.Rail.
type Rail map[string]string

// DepositAddress gives every invoice on a network the same address.
func (r Rail) DepositAddress(_ context.Context, _ workspace.ID, _ uuid.UUID, network string) (string, error) {
	if address := r[network]; address != "" {
		return address, nil
	}
	return "", fault.OnField(invoice.CodeAssetNotAccepted, "network", "has no deposit address on this platform")
}

// Quote has no routes.
func (Rail) Quote(context.Context, workspace.ID, payout.Destination, money.Amount) (payout.Price, error) {
	return payout.Price{}, payout.ErrNoRoute
}

// ByHand is always true.
func (Rail) ByHand() bool { return true }

// Send is reached only by a payout that another rail had in hand, which an operator must then settle.
func (Rail) Send(context.Context, rail.Transfer) (rail.Outcome, error) {
	return rail.Outcome{Result: rail.Unknown}, nil
}

// LookUp knows nothing, like Send.
func (r Rail) LookUp(ctx context.Context, t rail.Transfer) (rail.Outcome, error) {
	return r.Send(ctx, t)
}

// Void can promise nothing, like Send.
func (r Rail) Void(ctx context.Context, t rail.Transfer) (rail.Outcome, error) { return r.Send(ctx, t) }
