package console

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/webhook"
)

type webhooksView struct {
	Endpoints  []webhook.Endpoint
	Hosts      map[uuid.UUID]string
	Deliveries listing[webhook.Delivery]
	Searched   int64 // How many deliveries of each endpoint a filter looked at; zero with no filter.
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
	endpoints, err := s.Webhooks.Endpoints(v.Context(), v.scope.ID, list.Request{Page: 1, PerPage: pageSize})
	if err != nil {
		return page{}, err
	}
	deliveries, err := s.Office.Lookups.LatestDeliveries(v.Context(), v.scope.ID, webhook.Status(status), before, pageSize+1)
	view := webhooksView{
		Endpoints: endpoints.Items, Hosts: map[uuid.UUID]string{},
		Deliveries: continued(v, deliveries, func(d webhook.Delivery) string { return d.ID.String() }),
	}
	view.Deliveries.Filters = filters
	for _, e := range endpoints.Items {
		view.Hosts[e.ID] = hostOf(e.URL)
	}
	if status != "" {
		view.Searched = backoffice.DeliveriesSearched
	}
	return page{template: "webhooks", Title: "Webhooks", data: view}, err
}
