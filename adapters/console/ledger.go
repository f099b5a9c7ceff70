package console

import (
	"errors"
	"strconv"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/ledger"
)

type ledgerView struct {
	Pairs                       listing[ledger.Pair]
	Reasons                     []string
	Reason, Reference, From, To string
	Problem                     string
}

func (s *server) ledger(v *visit) (page, error) {
	view := &ledgerView{
		Reasons: s.contract["GET /workspaces/{id}/transactions"].Choices("reason"),
		Reason:  v.Param("reason"), Reference: v.Param("reference"), From: v.Param("from"), To: v.Param("to"),
	}
	shown := page{template: "ledger", Title: "Ledger", data: view}
	reason, badReason := v.choiceParam("reason", view.Reasons)
	reference, badReference := v.uuidParam("reference")
	window, badWindow := wire.WindowOf(wire.OrNull(view.From), wire.OrNull(view.To))
	before, badBefore := v.numberParam("before", 64)
	if err := errors.Join(badReason, badReference, badWindow, badBefore); err != nil {
		view.Problem, shown.status = badFilter(v, err)
		return shown, nil
	}
	filter := ledger.Filter{Reason: ledger.Reason(reason), ReferenceID: wire.OrNull(reference), Window: window}
	pairs, err := s.Desks.Reports.Lookups.LatestPairs(v.Context(), v.scope.ID, filter, before, v.pageSize()+1)
	view.Pairs = continued(v, pairs, func(p ledger.Pair) string { return strconv.FormatInt(p.Credit.ID, 10) })
	view.Pairs.Sifted = view.Reason+view.Reference+view.From+view.To != ""
	shown.table = tableOf(view.Pairs, pairColumns)
	return shown, err
}
