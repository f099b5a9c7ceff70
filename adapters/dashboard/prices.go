package dashboard

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/pasted"
	"github.com/cardstock/cardstock/openapi/partner"
)

// These state what the core's own rules give, on the workspace's terms. Each list ends with the figure that matters most.

func (s *server) terms(v *visit, id int64) (card.Product, error) {
	all, err := card.TermsOf(v.Context(), s.Products, v.workspace())
	if i := slices.IndexFunc(all, func(t card.Terms) bool { return t.Product.ID == card.ProductID(id) }); i >= 0 {
		return all[i].Applied(), err
	}
	return card.Product{}, cmp.Or(err, card.ErrProductUnknown)
}

func (s *server) termsOfCard(v *visit) (card.Product, error) {
	c, err := get[partner.Card](s, v, "/cards/"+v.id().String())
	if err != nil {
		return card.Product{}, err
	}
	return s.terms(v, c.CardProductID)
}

func priceOfIssue(s *server, v *visit, t *attempt) ([]fact, error) {
	id, _ := strconv.ParseInt(t.value("card_product_id"), 10, 64) // The API has checked it.
	p, err := s.terms(v, id)
	if err == nil && p.Restricted {
		err = card.ErrProductUnknown
	}
	if err != nil {
		return nil, err
	}
	amount, err := typedAmount(t, "initial_topup_amount", p.Currency)
	if err == nil {
		err = p.CheckInitialTopUp(amount)
	}
	if err != nil {
		return nil, err
	}
	return []fact{{"The card gets", web.Spell(amount.Sub(p.IssueFee))}, {"Issue fee", web.Spell(p.IssueFee)}, {"Your wallet pays", web.Spell(amount)}}, nil
}

func priceOfTopUp(s *server, v *visit, t *attempt) ([]fact, error) {
	p, err := s.termsOfCard(v)
	if err != nil {
		return nil, err
	}
	amount, err := typedAmount(t, "amount", p.Currency)
	if err == nil {
		err = p.CheckTopUp(amount)
	}
	if err != nil {
		return nil, err
	}
	fee := p.TopUpFee(amount)
	return []fact{{"The card gets", web.Spell(amount)}, {"Top-up fee", web.Spell(fee)}, {"Your wallet pays", web.Spell(amount.Add(fee))}}, nil
}

func priceOfReplacement(s *server, v *visit, _ *attempt) ([]fact, error) {
	p, err := s.termsOfCard(v)
	return []fact{{"Replacement fee, from your wallet", web.Spell(p.ReplacementFee)}}, err
}

func typedAmount(t *attempt, name string, currency money.Currency) (money.Amount, error) {
	return wire.AmountIn(name, pasted.Trim(t.value(name)), currency)
}

// priceOfPayout asks for a quote, which the payout is then made at. USDT needs none.
func priceOfPayout(s *server, v *visit, t *attempt) ([]fact, error) {
	price := func(amount, fee money.Amount, received string) []fact {
		return []fact{{"The address receives", received}, {"Payout fee", web.Spell(fee)}, {"Your wallet pays", web.Spell(amount.Add(fee))}}
	}
	amount, err := typedAmount(t, "amount", money.USD)
	if err != nil {
		return nil, err
	}
	addresses, err := latest[partner.PayoutWallet](s, v, "/payout-wallets", mostChoices)
	if err != nil || slices.ContainsFunc(addresses.Items, func(w partner.PayoutWallet) bool {
		return w.UUID.String() == t.value("payout_wallet_uuid") && w.Asset == money.USDT
	}) {
		return price(amount, s.PayoutFee, cash(amount.String(), money.USDT)), err
	}
	asked := web.Form{t.field("payout_wallet_uuid"), t.field("amount"), fixed("currency", "USD")}
	quoted, err := opened[partner.PayoutQuote](s.ask(v, call{method: http.MethodPost, path: "/payout-quotes", body: asked.Body(false)}))
	if err != nil {
		return nil, err
	}
	fee, err := money.Parse(quoted.Data.Fee, money.USD)
	t.Quote = quoted.Data.UUID.String()
	return price(amount, fee, cash(quoted.Data.OutputAmount, quoted.Data.Asset)), err
}
