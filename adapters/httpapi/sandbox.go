package httpapi

import (
	"context"
	"net/http"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/funding"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (s *server) SetSandboxSupplier(ctx context.Context, r partner.SetSandboxSupplierRequestObject) (partner.SetSandboxSupplierResponseObject, error) {
	shown := partner.SupplierBehavior{Mode: r.Body.Mode, Times: r.Body.Times, DelayMs: wire.Value(r.Body.DelayMs)}
	behavior := supplier.Behavior{
		Mode: string(shown.Mode), Times: wire.Value(shown.Times), Delay: time.Duration(shown.DelayMs) * time.Millisecond,
	}
	return nil, rest.CallOut(ctx, s.Books, tenant(ctx), http.StatusOK, func(name string) (partner.SupplierBehaviorEnvelope, error) {
		return partner.SupplierBehaviorEnvelope{Data: shown}, s.Sandbox.SetBehavior(ctx, tenant(ctx), name, behavior)
	})
}

func (s *server) FundSandboxWallet(ctx context.Context, r partner.FundSandboxWalletRequestObject) (partner.FundSandboxWalletResponseObject, error) {
	amount, err := wire.AmountOf(r.Body.Amount, r.Body.Currency)
	if err != nil {
		return nil, err
	}
	ws := tenant(ctx)
	return nil, rest.Commit(ctx, s.Books, ws, funding.PlayMoney{Amount: amount}, http.StatusOK, func(wallets []wallet.Wallet) partner.WalletEnvelope {
		return partner.WalletEnvelope{Data: wire.Wallet(ws, wallets)}
	})
}
