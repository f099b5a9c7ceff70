package httpapi

import (
	"context"
	"net/http"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/cashout"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/partner"
)

func payoutEnvelope(p payout.Payout) partner.PayoutEnvelope {
	return partner.PayoutEnvelope{Data: wire.Payout(p)}
}

func (s *server) CreatePayoutQuote(ctx context.Context, r partner.CreatePayoutQuoteRequestObject) (partner.CreatePayoutQuoteResponseObject, error) {
	amount, err := wire.NumberOf("amount", r.Body.Amount)
	if err != nil {
		return nil, err
	}
	prepare := func(string) (books.Command[payout.Quote], error) {
		return s.Cashout.PrepareQuote(ctx, tenant(ctx), cashout.Request{Wallet: r.Body.PayoutWalletUUID, Amount: amount, Currency: r.Body.Currency})
	}
	return nil, rest.CommitAfter(ctx, s.Books, tenant(ctx), prepare, http.StatusCreated, func(q payout.Quote) partner.PayoutQuoteEnvelope {
		return partner.PayoutQuoteEnvelope{Data: partner.PayoutQuote{
			UUID: q.ID, PayoutWalletUUID: q.Wallet, Amount: q.Amount.String(), Currency: string(q.Amount.Currency), Fee: q.Fee.String(),
			RoutingFee: q.RoutingFee.String(), Rate: q.Rate, Asset: q.Asset, OutputAmount: q.Output, ExpiresAt: openapi.Time{Time: q.ExpiresAt()},
		}}
	})
}

func (s *server) CreatePayout(ctx context.Context, r partner.CreatePayoutRequestObject) (partner.CreatePayoutResponseObject, error) {
	in := r.Body
	amount, err := wire.NumberOf("amount", in.Amount)
	if err != nil {
		return nil, err
	}
	command, err := s.Cashout.Prepare(ctx, tenant(ctx), cashout.Request{
		Wallet: in.PayoutWalletUUID, Amount: amount, Currency: in.Currency, Quote: in.QuoteUUID, Reference: wire.Value(in.Reference),
	})
	return nil, rest.Commit(ctx, s.Books, tenant(ctx), books.Unless(err, command), http.StatusCreated, payoutEnvelope)
}

func (s *server) CancelPayout(ctx context.Context, r partner.CancelPayoutRequestObject) (partner.CancelPayoutResponseObject, error) {
	return nil, rest.Commit(ctx, s.Books, tenant(ctx), cashout.Cancel(r.UUID), http.StatusOK, payoutEnvelope)
}

func (s *server) GetPayout(ctx context.Context, r partner.GetPayoutRequestObject) (partner.GetPayoutResponseObject, error) {
	p, err := s.Payouts.Payout(ctx, tenant(ctx), r.UUID)
	var reply partner.GetPayout200JSONResponse
	reply.Data = wire.Payout(p)
	return reply, err
}

func (s *server) ListPayouts(ctx context.Context, r partner.ListPayoutsRequestObject) (partner.ListPayoutsResponseObject, error) {
	p := r.Params
	window, err := wire.WindowOf(p.From, p.To)
	if err != nil {
		return nil, err
	}
	filter := payout.Filter{Workspace: tenant(ctx), Status: payout.Status(wire.Value(p.Status)), Window: window}
	page, err := s.Payouts.Payouts(ctx, filter, wire.PageOf(p.Page, p.PerPage, wire.ShortPage))
	var reply partner.ListPayouts200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, wire.Payout), wire.Meta(page)
	return reply, err
}

func (s *server) ListPayoutWallets(ctx context.Context, r partner.ListPayoutWalletsRequestObject) (partner.ListPayoutWalletsResponseObject, error) {
	page, err := s.Payouts.PayoutWallets(ctx, tenant(ctx), wire.PageOf(r.Params.Page, r.Params.PerPage, wire.ShortPage))
	var reply partner.ListPayoutWallets200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, wire.PayoutWallet), wire.Meta(page)
	return reply, err
}
