package supplierhttp

import (
	"context"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

// SetBehavior implements supplier.Sandbox.
func (s *Supplier) SetBehavior(ctx context.Context, ws workspace.ID, key string, b supplier.Behavior) error {
	body := protocol.Behavior{Mode: protocol.BehaviorMode(b.Mode), Times: b.Times, DelayMs: int(b.Delay.Milliseconds()), Field: wire.OrNull(b.Field)}
	return signed.Read(s.client.SetBehavior(ctx, int64(ws), &protocol.SetBehaviorParams{OperationKey: key}, body)).Upstream()
}

// SendEvent implements supplier.Sandbox.
func (s *Supplier) SendEvent(ctx context.Context, c card.Card, e purchase.Event) error {
	body := protocol.CardEvent{
		ID: e.ID, Type: protocol.CardEventType(e.Type), Reference: c.ID, AuthorizationID: wire.OrNull(e.Authorization),
		Amount: e.Amount.String(), Currency: string(e.Amount.Currency),
		Final: new(!e.MoreToCome), Reverses: wire.OrNull(protocol.CardEventReverses(e.Reverses)),
		Merchant: &protocol.MerchantInput{
			ID: wire.OrNull(e.Merchant.ID), Name: wire.OrNull(e.Merchant.Name), MCC: wire.OrNull(e.Merchant.MCC), Country: wire.OrNull(e.Merchant.Country),
		},
	}
	return signed.Read(s.client.SimulateCardEvent(ctx, int64(c.Workspace), c.SupplierID, body)).Upstream()
}

// SetBalance implements supplier.Sandbox.
func (s *Supplier) SetBalance(ctx context.Context, c card.Card, balance money.Amount) error {
	body := protocol.Balance{Amount: balance.String(), Currency: string(balance.Currency)}
	return signed.Read(s.client.SetCardBalance(ctx, int64(c.Workspace), c.SupplierID, body)).Upstream()
}
