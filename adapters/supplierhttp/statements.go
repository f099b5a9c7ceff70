package supplierhttp

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"net/http"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

// Cards implements supplier.Statements.
func (s *Supplier) Cards(ctx context.Context, ws workspace.ID) iter.Seq2[supplier.CardView, error] {
	return func(yield func(supplier.CardView, error) bool) {
		for after := ""; ; {
			page, err := receive[protocol.CardList](s, func() (*http.Response, error) {
				return s.client.ListCards(ctx, int64(ws), &protocol.ListCardsParams{After: wire.OrNull(after)})
			})
			if err == nil && len(page.Cards) == 0 {
				return
			}
			if err == nil && page.Cards[len(page.Cards)-1].ID == after {
				err = fmt.Errorf("%w: its list of cards does not advance", supplier.ErrServer)
			}
			if err != nil {
				yield(supplier.CardView{}, err)
				return
			}
			for _, c := range page.Cards {
				if after = c.ID; !yield(viewOf(c), nil) {
					return
				}
			}
		}
	}
}

// Card implements supplier.Statements.
func (s *Supplier) Card(ctx context.Context, ws workspace.ID, supplierID string) (supplier.CardView, error) {
	c, err := receive[protocol.Card](s, func() (*http.Response, error) { return s.client.GetCard(ctx, int64(ws), supplierID) })
	switch {
	case errors.Is(err, signed.ErrNotThere):
		return supplier.CardView{}, card.ErrNotFound
	case err != nil:
		return supplier.CardView{}, err
	}
	return viewOf(c), nil
}

func viewOf(c protocol.Card) supplier.CardView {
	balance, err := money.ParseSigned(c.Balance, money.Currency(c.Currency))
	if err != nil {
		c.Status = "unreadable balance" // It then differs from ours, and gets a ticket.
	}
	return supplier.CardView{
		SupplierID: c.ID, Card: c.Reference, Status: card.Status(c.Status), Balance: balance,
		ExpiryMonth: wire.Value(c.ExpiryMonth), ExpiryYear: wire.Value(c.ExpiryYear),
	}
}

// Secrets implements supplier.Vault.
func (s *Supplier) Secrets(ctx context.Context, c card.Card) (card.Secrets, error) {
	got, err := receive[protocol.CardSecrets](s, func() (*http.Response, error) {
		return s.client.GetCardSecrets(ctx, int64(c.Workspace), c.SupplierID)
	})
	if err == nil && !strings.HasSuffix(got.Number, c.Last4) {
		return card.Secrets{}, fmt.Errorf("%w: it gave the secrets of another card", supplier.ErrServer)
	}
	return card.Secrets{Number: got.Number, CVV: got.Cvv, ExpiryMonth: got.ExpiryMonth, ExpiryYear: got.ExpiryYear}, err
}
