package supplierhttp

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/workspace"
	"github.com/cardstock/cardstock/openapi/partner"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

// UpdateHolder implements supplier.Holders.
func (s *Supplier) UpdateHolder(ctx context.Context, h card.Holder) error {
	return classify(signed.Read(s.client.UpdateCardholder(ctx, int64(h.Workspace), h.ID, holderRequest(h))).Err)
}

// EraseHolder implements supplier.Holders.
func (s *Supplier) EraseHolder(ctx context.Context, ws workspace.ID, id uuid.UUID) error {
	if err := signed.Read(s.client.EraseCardholder(ctx, int64(ws), id)).Err; !errors.Is(err, signed.ErrNotThere) {
		return classify(err)
	}
	return nil
}

// Holder implements supplier.Holders.
func (s *Supplier) Holder(ctx context.Context, ws workspace.ID, id uuid.UUID) (card.Holder, error) {
	got, err := receive[protocol.Cardholder](s, func() (*http.Response, error) { return s.client.GetCardholder(ctx, int64(ws), id) })
	if errors.Is(err, signed.ErrNotThere) {
		err = card.ErrHolderNotFound
	}
	acceptedAt, _ := time.Parse(time.RFC3339, wire.Value(got.TermsAcceptedAt)) // It is zero if the supplier has none.
	return card.Holder{
		ID: got.Reference, Workspace: ws, Version: got.Version, FirstName: got.FirstName, LastName: got.LastName,
		Inactive: !got.Active, TermsAcceptedAt: acceptedAt,
		Private: card.Private{
			Email: wire.Value(got.Email), Phone: wire.Value(got.Phone), DateOfBirth: wire.Value(got.DateOfBirth),
			TermsAcceptedIP: wire.Value(got.TermsAcceptedIP), Address: wire.AddressOf((*partner.AddressInput)(got.BillingAddress)),
		},
	}, err
}

func holderRequest(h card.Holder) protocol.Cardholder {
	p := h.Private
	request := protocol.Cardholder{
		Reference: h.ID, Version: h.Version, FirstName: h.FirstName, LastName: h.LastName, Active: !h.Inactive,
		Email: wire.OrNull(p.Email), Phone: wire.OrNull(p.Phone), DateOfBirth: wire.OrNull(p.DateOfBirth),
		BillingAddress: addressInput(p.Address), TermsAcceptedIP: wire.OrNull(p.TermsAcceptedIP),
	}
	if !h.TermsAcceptedAt.IsZero() {
		request.TermsAcceptedAt = new(h.TermsAcceptedAt.UTC().Format(time.RFC3339))
	}
	return request
}
