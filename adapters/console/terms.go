package console

import (
	"cmp"
	"net/url"
	"strconv"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/card"
)

type workspaceProductsView struct {
	Terms    listing[card.Terms]
	Accounts []backoffice.SupplierAccount
}

func (s *server) workspaceProducts(v *visit) (page, error) {
	terms, termsErr := card.TermsOf(v.Context(), s.Desks.Catalog.Products, v.scope.ID)
	accounts, err := s.Desks.Tenants.AccountsOf(v.Context(), v.scope.ID)
	view := workspaceProductsView{listing[card.Terms]{Rows: rowsOf(terms)}, accounts}
	return page{template: "workspace-products", Title: "Products", data: view}, cmp.Or(termsErr, err)
}

func aboutAccount(s *server, v *visit) (subject, error) {
	about, err := aboutWorkspace("products")(s, v)
	if err != nil {
		return about, err
	}
	every, err := s.Desks.Tenants.AccountsOf(v.Context(), about.Workspace.ID)
	a, err := web.Pick(every, err, web.ErrNoPage, func(a backoffice.SupplierAccount) bool { return a.Supplier == v.PathValue("supplier") })
	about.Facts = []fact{{"Supplier", a.Supplier}, {"Account now", cmp.Or(a.ID, "The platform's")}}
	about.values = url.Values{"account_id": {a.ID}, "funding_id": {a.Funding}}
	return about, err
}

func aboutTerms(s *server, v *visit) (subject, error) {
	about, err := aboutWorkspace("products")(s, v)
	if err != nil {
		return about, err
	}
	every, err := card.TermsOf(v.Context(), s.Desks.Catalog.Products, about.Workspace.ID)
	t, err := web.Pick(every, err, card.ErrProductNotFound, func(t card.Terms) bool {
		return strconv.FormatInt(int64(t.Product.ID), 10) == v.PathValue("card_product_id")
	})
	p, own := t.Product, wire.OwnFees(t.Fees)
	offered := "Every workspace"
	if p.Restricted {
		offered = "Allowed workspaces only"
	}
	about.Facts = []fact{{"Product", p.Code}, {"Offered to", offered}, {
		"Product's fees", "Issue " + web.Spell(p.IssueFee) + ", top-up " + web.Spell(p.TopUpFixedFee) + " + " + p.TopUpRate.Percent() +
			", decline " + web.Spell(p.DeclinePenalty) + ", replacement " + web.Spell(p.ReplacementFee) + ", foreign purchase " + p.ForeignRate.Percent(),
	}}
	about.values = url.Values{
		"fees.card_issue_fixed": {wire.Value(own.CardIssueFixed)}, "fees.topup_fixed": {wire.Value(own.TopupFixed)},
		"fees.topup_percent": {wire.Value(own.TopupPercent)}, "fees.decline_penalty": {wire.Value(own.DeclinePenalty)},
		"fees.replacement_fee": {wire.Value(own.ReplacementFee)}, "fees.foreign_percent": {wire.Value(own.ForeignPercent)},
	}
	return about, err
}
