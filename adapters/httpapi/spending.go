package httpapi

import (
	"context"
	"errors"
	"net/http"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/spending"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (s *server) ListCardTransactions(ctx context.Context, r partner.ListCardTransactionsRequestObject) (partner.ListCardTransactionsResponseObject, error) {
	p := r.Params
	window, err := wire.WindowOf(p.From, p.To)
	if err != nil {
		return nil, err
	}
	if _, err := s.Cards.Card(ctx, tenant(ctx), r.UUID); err != nil {
		return nil, err
	}
	filter := purchase.Filter{Type: purchase.Type(wire.Value(p.Type)), Status: purchase.Status(wire.Value(p.Status)), Window: window}
	page, err := s.Purchases.CardTransactions(ctx, tenant(ctx), r.UUID, filter, wire.PageOf(p.Page, p.PerPage, wire.ShortPage))
	var reply partner.ListCardTransactions200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, wire.CardTransaction), wire.Meta(page)
	return reply, err
}

func (s *server) SetCardControls(ctx context.Context, r partner.SetCardControlsRequestObject) (partner.SetCardControlsResponseObject, error) {
	var bad error
	limit := func(name string, text *string) *money.Number {
		if text == nil {
			return nil
		}
		number, err := wire.NumberOf(name, *text)
		bad = errors.Join(bad, err)
		return &number
	}
	in := r.Body
	command := spending.SetControls{
		Card: r.UUID, PerTransaction: limit("per_transaction_limit", in.PerTransactionLimit),
		Daily: limit("daily_limit", in.DailyLimit), Monthly: limit("monthly_limit", in.MonthlyLimit),
		AllowedMCCs: wire.Value(in.AllowedMCCs), BlockedMCCs: wire.Value(in.BlockedMCCs), AllowedCountries: wire.Value(in.AllowedCountries),
	}
	if bad != nil {
		return nil, bad
	}
	return nil, rest.Commit(ctx, s.Books, tenant(ctx), command, http.StatusOK, func(c card.Card) partner.CardEnvelope {
		return partner.CardEnvelope{Data: wire.Card(c)}
	})
}
