package httpapi

import (
	"context"
	"net/http"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/funding"
	"github.com/cardstock/cardstock/core/invoice"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/openapi/partner"
)

func invoiceEnvelope(i invoice.Invoice) partner.InvoiceEnvelope {
	return partner.InvoiceEnvelope{Data: wire.Invoice(i)}
}

func (s *server) CreateInvoice(ctx context.Context, r partner.CreateInvoiceRequestObject) (partner.CreateInvoiceResponseObject, error) {
	in := r.Body
	amount, err := wire.NumberOf("amount", in.Amount)
	if err != nil {
		return nil, err
	}
	request := funding.Request{
		Amount: amount, Currency: in.Currency, Network: wire.Value(in.Network), Lifetime: time.Duration(wire.Value(in.ExpiresInMinutes)) * time.Minute,
		WebhookURL: wire.Value(in.WebhookURL), Description: wire.Value(in.Description), Metadata: wire.Value(in.Metadata),
	}
	rest.SealAnswer(ctx)
	prepare := func(string) (books.Command[funding.Created], error) {
		return s.Invoicing.Prepare(ctx, tenant(ctx), request)
	}
	return nil, rest.CommitAfter(ctx, s.Books, tenant(ctx), prepare, http.StatusCreated, func(created funding.Created) partner.InvoiceEnvelope {
		shown := invoiceEnvelope(created.Invoice)
		shown.Data.WebhookSecret = wire.OrNull(created.WebhookSecret)
		return shown
	})
}

func (s *server) CancelInvoice(ctx context.Context, r partner.CancelInvoiceRequestObject) (partner.CancelInvoiceResponseObject, error) {
	return nil, rest.Commit(ctx, s.Books, tenant(ctx), funding.Cancel{Invoice: r.UUID}, http.StatusOK, invoiceEnvelope)
}

func (s *server) GetInvoice(ctx context.Context, r partner.GetInvoiceRequestObject) (partner.GetInvoiceResponseObject, error) {
	i, err := s.Invoices.Invoice(ctx, tenant(ctx), r.UUID)
	var reply partner.GetInvoice200JSONResponse
	reply.Data = wire.Invoice(i)
	return reply, err
}

func (s *server) ListInvoices(ctx context.Context, r partner.ListInvoicesRequestObject) (partner.ListInvoicesResponseObject, error) {
	p := r.Params
	window, err := wire.WindowOf(p.From, p.To)
	if err != nil {
		return nil, err
	}
	filter := invoice.Filter{Workspace: tenant(ctx), Status: invoice.Status(wire.Value(p.Status)), Window: window}
	page, err := s.Invoices.Invoices(ctx, filter, wire.PageOf(p.Page, p.PerPage, wire.ShortPage))
	var reply partner.ListInvoices200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, wire.Invoice), wire.Meta(page)
	return reply, err
}
