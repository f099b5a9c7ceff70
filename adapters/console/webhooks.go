package console

import (
	"errors"
	"slices"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/reveal"
	"github.com/cardstock/cardstock/core/webhook"
	"github.com/cardstock/cardstock/core/workspace"
)

type webhooksView struct {
	Endpoints  []webhook.Endpoint
	Key        *card.EncryptionKey
	Hosts      map[uuid.UUID]string
	Deliveries listing[webhook.Delivery]
}

func (s *server) webhooks(v *visit) (page, error) {
	status, filters, err := statusFilter(v, list.Retype[string]([]webhook.Status{webhook.Pending, webhook.Succeeded, webhook.Failed}))
	if err != nil {
		return page{}, err
	}
	before, err := v.uuidParam("before")
	if err != nil {
		return page{}, err
	}
	endpoints, err := s.endpointsOf(v, v.scope.ID)
	if err != nil {
		return page{}, err
	}
	key, err := s.keyOf(v, v.scope.ID)
	if err != nil {
		return page{}, err
	}
	deliveries, err := s.Desks.Reports.Lookups.LatestDeliveries(v.Context(), v.scope.ID, webhook.Status(status), before, pageSize+1)
	view := webhooksView{
		Endpoints: endpoints, Key: key, Hosts: map[uuid.UUID]string{},
		Deliveries: continued(v, deliveries, func(d webhook.Delivery) string { return d.ID.String() }),
	}
	view.Deliveries.Filters = filters
	for _, e := range endpoints {
		view.Hosts[e.ID] = web.HostOf(e.URL)
	}
	return page{template: "webhooks", Title: "Webhooks", data: view}, err
}

// endpointsOf includes the workspace's authorization hook.
func (s *server) endpointsOf(v *visit, ws workspace.ID) ([]webhook.Endpoint, error) {
	endpoints, err := s.Webhooks.Endpoints(v.Context(), ws, list.Request{Page: 1, PerPage: pageSize})
	if err != nil {
		return nil, err
	}
	hook, err := s.Desks.Cases.Purchases.AuthorizationHook(v.Context(), ws)
	if errors.Is(err, webhook.ErrHookNotFound) {
		return endpoints.Items, nil
	}
	return append(endpoints.Items, hook), err
}

// keyOf returns nil if the workspace has no encryption key.
func (s *server) keyOf(v *visit, ws workspace.ID) (*card.EncryptionKey, error) {
	key, err := s.Desks.Tenants.Keys.EncryptionKey(v.Context(), ws)
	if errors.Is(err, card.ErrNoEncryptionKey) {
		return nil, nil
	}
	return &key, err
}

func aboutEndpoint(s *server, v *visit) (subject, error) {
	about, err := aboutWorkspace("webhooks")(s, v)
	if err != nil {
		return about, err
	}
	endpoints, err := s.endpointsOf(v, about.Workspace.ID)
	e, err := web.Pick(endpoints, err, webhook.ErrEndpointNotFound, func(e webhook.Endpoint) bool { return e.ID == v.pathUUID() })
	about.Facts = []fact{{"Host", web.HostOf(e.URL)}, {"UUID", e.ID.String()}}
	return about, err
}

func aboutKey(s *server, v *visit) (subject, error) {
	about, err := aboutWorkspace("webhooks")(s, v)
	if err != nil {
		return about, err
	}
	key, err := reveal.KeyOf(v.Context(), s.Desks.Tenants.Keys, about.Workspace.ID)
	about.Facts = []fact{{"Fingerprint", key.Fingerprint()}}
	return about, err
}

// aboutTokensSetup is aboutToken with what would go on working without the token.
func aboutTokensSetup(s *server, v *visit) (subject, error) {
	about, err := aboutToken(s, v)
	if err != nil {
		return about, err
	}
	key, err := s.keyOf(v, about.Workspace.ID)
	if err != nil {
		return about, err
	}
	if key != nil && key.Token == v.pathUUID() {
		about.Facts = append(about.Facts, fact{"It registered", "The encryption key for card numbers"})
	}
	endpoints, err := s.endpointsOf(v, about.Workspace.ID)
	for _, e := range endpoints {
		if slices.Contains(e.Tokens, v.pathUUID()) {
			about.Facts = append(about.Facts, fact{"It set up", "The endpoint at " + web.HostOf(e.URL)})
		}
	}
	return about, err
}
