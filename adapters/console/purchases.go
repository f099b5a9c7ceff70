package console

import (
	"errors"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/purchase"
)

var purchaseStatuses = list.Retype[string]([]purchase.Status{
	purchase.Pending, purchase.Settled, purchase.Refunded, purchase.Reversed, purchase.Declined, purchase.Expired, purchase.Verified,
})

type purchasesView struct {
	Purchases                        listing[*purchase.Line]
	Statuses                         []string
	Status, Merchant, Card, From, To string // As typed.
	Problem                          string
}

func (s *server) purchases(v *visit) (_ page, err error) {
	view := &purchasesView{
		Statuses: purchaseStatuses, Status: v.Param("status"), Merchant: v.Param("q"), Card: v.Param("card"), From: v.Param("from"), To: v.Param("to"),
	}
	shown := page{template: "purchases", Title: "Purchases", data: view}
	status, badStatus := v.choiceParam("status", purchaseStatuses)
	cardID, badCard := v.uuidParam("card")
	window, badWindow := wire.WindowOf(wire.OrNull(view.From), wire.OrNull(view.To))
	if err := errors.Join(badStatus, badCard, badWindow); err != nil {
		view.Problem, shown.status = badFilter(v, err)
		return shown, nil
	}
	search := purchase.Search{Card: wire.OrNull(cardID), Status: purchase.Status(status), Window: window, Merchant: view.Merchant}
	view.Purchases, err = numbered(v, func(page list.Request) (list.Page[*purchase.Line], error) {
		return byPointer(s.Desks.Cases.Purchases.Purchases(v.Context(), v.scope.ID, search, page))
	})
	view.Purchases.Sifted = view.Status+view.Merchant+view.Card+view.From+view.To != ""
	shown.table = wholeTable(s.Desks.Cases.Purchases.AllPurchases(v.Context(), v.scope.ID, search), purchaseColumns)
	return shown, err
}

type purchaseView struct {
	*purchase.Line

	Events []purchase.Transaction
}

func (s *server) purchase(v *visit) (page, error) {
	line, events, err := s.Desks.Cases.Purchases.Purchase(v.Context(), v.scope.ID, v.pathUUID())
	return page{
		template: "purchase", Title: "Purchase " + web.Short(line.ID), Status: string(line.ShownStatus()), Trail: trailTo(v.scope, "purchases"),
		data: purchaseView{&line, events},
	}, err
}
