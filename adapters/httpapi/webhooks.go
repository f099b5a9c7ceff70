package httpapi

import (
	"context"
	"net/http"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/notify"
	"github.com/cardstock/cardstock/core/webhook"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/partner"
)

func showEndpoint(e webhook.Endpoint) partner.WebhookEndpoint {
	return partner.WebhookEndpoint{
		UUID: e.ID, URL: e.URL, Events: list.Retype[string](e.Types), Description: wire.OrNull(e.Description),
		Enabled: e.Enabled, CreatedAt: openapi.Time{Time: e.CreatedAt},
	}
}

func showDelivery(d webhook.Delivery) partner.WebhookDelivery {
	return partner.WebhookDelivery{
		UUID: d.ID, EndpointUUID: d.Endpoint, EventUUID: d.Event, EventType: partner.EventType(d.EventType),
		Status: partner.WebhookDeliveryStatus(d.Status), NextAttemptAt: openapi.TimeOrNull(d.NextAttemptAt), CreatedAt: openapi.Time{Time: d.CreatedAt},
		Attempts: list.Map(d.Attempts, func(a webhook.Attempt) partner.WebhookAttempt {
			return partner.WebhookAttempt{
				AttemptedAt: openapi.Time{Time: a.At}, DurationMs: a.Duration.Milliseconds(),
				StatusCode: wire.OrNull(a.StatusCode), Error: wire.OrNull(a.Failure),
			}
		}),
	}
}

func onEndpoint(ctx context.Context, id uuid.UUID) notify.On {
	return notify.On{Endpoint: id, By: tokenActor(ctx)}
}

func (s *server) commitWithNoContent(ctx context.Context, command books.Command[struct{}]) error {
	return rest.Commit(ctx, s.Books, tenant(ctx), command, http.StatusNoContent, func(nothing struct{}) struct{} { return nothing })
}

func (s *server) commitWithSecret(ctx context.Context, command books.Command[notify.WithSecret], status int) error {
	rest.SealAnswer(ctx)
	return rest.Commit(ctx, s.Books, tenant(ctx), command, status, func(e notify.WithSecret) partner.WebhookEndpointEnvelope {
		shown := showEndpoint(e.Endpoint)
		shown.Secret = &e.Secret
		return partner.WebhookEndpointEnvelope{Data: shown}
	})
}

func (s *server) CreateWebhookEndpoint(ctx context.Context, r partner.CreateWebhookEndpointRequestObject) (partner.CreateWebhookEndpointResponseObject, error) {
	command := notify.CreateEndpoint{
		URL: r.Body.URL, Description: wire.Value(r.Body.Description), Types: list.Retype[event.Type](wire.Value(r.Body.Events)), Keys: s.Keys,
		By: tokenActor(ctx),
	}
	return nil, s.commitWithSecret(ctx, books.Unless(s.Guard.CheckURL(ctx, "url", r.Body.URL), command), http.StatusCreated)
}

func (s *server) RotateWebhookSecret(ctx context.Context, r partner.RotateWebhookSecretRequestObject) (partner.RotateWebhookSecretResponseObject, error) {
	return nil, s.commitWithSecret(ctx, notify.RotateSecret{On: onEndpoint(ctx, r.UUID), Keys: s.Keys}, http.StatusOK)
}

func (s *server) UpdateWebhookEndpoint(ctx context.Context, r partner.UpdateWebhookEndpointRequestObject) (partner.UpdateWebhookEndpointResponseObject, error) {
	rest.SealAnswer(ctx) // A URL may hold a token.
	in := r.Body
	var badURL error
	if in.URL != nil {
		badURL = s.Guard.CheckURL(ctx, "url", *in.URL)
	}
	command := books.Unless(badURL, notify.UpdateEndpoint{
		On: onEndpoint(ctx, r.UUID), URL: in.URL, Description: in.Description, Enabled: in.Enabled,
		Types: list.Retype[event.Type](wire.Value(in.Events)),
	})
	return nil, rest.Commit(ctx, s.Books, tenant(ctx), command, http.StatusOK, func(e webhook.Endpoint) partner.WebhookEndpointEnvelope {
		return partner.WebhookEndpointEnvelope{Data: showEndpoint(e)}
	})
}

func (s *server) DeleteWebhookEndpoint(ctx context.Context, r partner.DeleteWebhookEndpointRequestObject) (partner.DeleteWebhookEndpointResponseObject, error) {
	return nil, s.commitWithNoContent(ctx, notify.DeleteEndpoint{On: onEndpoint(ctx, r.UUID)})
}

func (s *server) TestWebhookEndpoint(ctx context.Context, r partner.TestWebhookEndpointRequestObject) (partner.TestWebhookEndpointResponseObject, error) {
	command := notify.SendTest{On: onEndpoint(ctx, r.UUID)}
	return nil, rest.Commit(ctx, s.Books, tenant(ctx), command, http.StatusAccepted, func(d webhook.Delivery) partner.WebhookDeliveryEnvelope {
		return partner.WebhookDeliveryEnvelope{Data: showDelivery(d)}
	})
}

func (s *server) ReplayWebhookEvents(ctx context.Context, r partner.ReplayWebhookEventsRequestObject) (partner.ReplayWebhookEventsResponseObject, error) {
	in, command := r.Body, notify.Replay{On: onEndpoint(ctx, r.UUID)}
	shown := partner.Replay{EndpointUUID: r.UUID, EventUUID: in.EventUUID}
	var missing error
	switch {
	case (in.EventUUID == nil) == (in.Since == nil):
		return nil, fault.Invalid("event_uuid", "or since is required, and not both")
	case in.Since != nil:
		span, err := wire.SpanOf("since", *in.Since)
		if err != nil {
			return nil, err
		}
		// No event is older, and JSON cannot spell every year that an offset can lead to.
		command.Since = time.Unix(min(max(span.Start.Unix(), 0), time.Now().Unix()+1), 0)
		shown.Since = &openapi.Time{Time: command.Since}
	default:
		var found event.Event
		found, missing = s.Events.Event(ctx, tenant(ctx), *in.EventUUID)
		command.Event = &found
	}
	return nil, rest.Commit(ctx, s.Books, tenant(ctx), books.Unless(missing, command), http.StatusAccepted, func(struct{}) partner.ReplayEnvelope {
		return partner.ReplayEnvelope{Data: shown}
	})
}

func (s *server) ListWebhookEndpoints(ctx context.Context, r partner.ListWebhookEndpointsRequestObject) (partner.ListWebhookEndpointsResponseObject, error) {
	page, err := s.Webhooks.Endpoints(ctx, tenant(ctx), wire.PageOf(r.Params.Page, r.Params.PerPage, wire.ShortPage))
	var reply partner.ListWebhookEndpoints200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, showEndpoint), wire.Meta(page)
	return reply, err
}

func (s *server) GetWebhookEndpoint(ctx context.Context, r partner.GetWebhookEndpointRequestObject) (partner.GetWebhookEndpointResponseObject, error) {
	e, err := s.Webhooks.Endpoint(ctx, tenant(ctx), r.UUID)
	var reply partner.GetWebhookEndpoint200JSONResponse
	reply.Data = showEndpoint(e)
	return reply, err
}

func (s *server) ListWebhookDeliveries(ctx context.Context, r partner.ListWebhookDeliveriesRequestObject) (partner.ListWebhookDeliveriesResponseObject, error) {
	if _, err := s.Webhooks.Endpoint(ctx, tenant(ctx), r.UUID); err != nil {
		return nil, err
	}
	status := webhook.Status(wire.Value(r.Params.Status))
	page, err := s.Webhooks.Deliveries(ctx, tenant(ctx), r.UUID, status, wire.PageOf(r.Params.Page, r.Params.PerPage, wire.ShortPage))
	var reply partner.ListWebhookDeliveries200JSONResponse
	reply.Data, reply.Meta = list.Map(page.Items, showDelivery), wire.Meta(page)
	return reply, err
}
