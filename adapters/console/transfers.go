package console

import (
	"errors"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/invoice"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/onchain"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/workspace"
)

const mostPayoutWallets = 100

func payoutOwner(p payout.Payout) workspace.ID { return p.Workspace }

type payoutsView struct {
	Payouts listing[payout.Payout]
	Wallets *list.Page[payout.Wallet] // Nil unless the page is about one workspace.
}

func (s *server) payouts(v *visit) (_ page, err error) {
	var view payoutsView
	view.Payouts, err = byStatus(s, v, "GET /payouts", func(status string, page list.Request) (list.Page[payout.Payout], error) {
		return s.Desks.Cashier.Transfers.Payouts(v.Context(), payout.Filter{Workspace: v.scope.ID, Status: payout.Status(status)}, page)
	}, payoutOwner)
	shown := page{template: "payouts", Title: "Payouts", data: &view, table: tableOf(view.Payouts, payoutColumns)}
	if err != nil || v.scope.ID == 0 {
		return shown, err
	}
	wallets, err := s.Desks.Cashier.Transfers.PayoutWallets(v.Context(), v.scope.ID, list.Request{Page: 1, PerPage: mostPayoutWallets})
	view.Wallets, shown.Actions = &wallets, []link{do("Save a payout wallet", "/workspaces/%d/payout-wallets", v.scope.ID)}
	return shown, err
}

type payoutView struct {
	*payout.Payout

	Postings postings
	Barred   string      // Why it should not be approved or sent now, if it should not.
	Watched  bool        // The chain is watched for its transfer.
	QR       *web.QRCode // Nil unless it should be sent now, on a watched chain.
}

func (s *server) payout(v *visit) (page, error) {
	p, err := s.Desks.Cashier.Transfers.Payout(v.Context(), 0, v.pathUUID())
	if err != nil {
		return page{}, err
	}
	trail, err := s.trailOf(v, p.Workspace, "payouts")
	if err != nil {
		return page{}, err
	}
	view := payoutView{Payout: &p}
	barred := s.Desks.Cashier.CheckPayout(v.Context(), p)
	if cause, ok := errors.AsType[*fault.Error](barred); ok && fault.IsRefusal(barred) {
		view.Barred = cause.Message
	} else if barred != nil {
		return page{}, barred
	}
	var token onchain.Token
	if token, view.Watched = s.Desks.Cashier.TokenToSend(p); view.Watched && view.Barred == "" {
		if view.QR, err = web.NewQRCode(token.PaymentRequest(p.Address, p.Amount)); err != nil {
			return page{}, err
		}
	}
	view.Postings, err = s.postingsAbout(v.Context(), p.Workspace, p.ID)
	return page{
		template: "payout", Title: payoutName(p), Status: string(p.Status), Trail: trail,
		Actions: payoutActions(view), data: view,
	}, err
}

func payoutName(p payout.Payout) string { return "Payout " + web.Short(p.ID) }

func payoutActions(p payoutView) []link {
	on := func(text, verb string) link { return do(text, "/payouts/%s/%s", p.ID, verb) }
	switch {
	case p.Status == payout.Pending && p.Barred != "":
		return []link{on("Reject", "reject")}
	case p.Status == payout.Pending:
		return []link{on("Approve", "approve"), on("Reject", "reject")}
	case p.WithOperator && p.ByHand:
		return []link{on("Mark paid", "complete"), on("Reject", "reject")}
	case p.WithOperator:
		return []link{on("Retry", "retry"), on("Mark paid", "complete"), on("Reject", "reject")}
	case p.Status == payout.Processing && !p.Stopping():
		return []link{on("Reject", "reject")}
	}
	return nil
}

func (s *server) invoices(v *visit) (page, error) {
	l, err := byStatus(s, v, "GET /invoices", func(status string, page list.Request) (list.Page[invoice.Invoice], error) {
		return s.Desks.Cashier.Transfers.Invoices(v.Context(), invoice.Filter{Workspace: v.scope.ID, Status: invoice.Status(status)}, page)
	}, func(i invoice.Invoice) workspace.ID { return i.Workspace })
	return page{template: "invoices", Title: "Invoices", data: l, table: tableOf(l, invoiceColumns)}, err
}

func invoiceName(i invoice.Invoice) string { return "Invoice " + web.Short(i.ID) }

type invoiceView struct {
	invoice.Invoice

	Postings postings
}

func (s *server) invoice(v *visit) (page, error) {
	i, err := s.Desks.Cashier.Transfers.Invoice(v.Context(), 0, v.pathUUID())
	if err != nil {
		return page{}, err
	}
	trail, err := s.trailOf(v, i.Workspace, "invoices")
	if err != nil {
		return page{}, err
	}
	posted, err := s.postingsAbout(v.Context(), i.Workspace, i.ID)
	return page{
		template: "invoice", Title: invoiceName(i), Status: string(i.Status), Trail: trail,
		Actions: []link{do("Confirm a payment", "/invoices/%s/payments", i.ID)}, data: invoiceView{i, posted},
	}, err
}
