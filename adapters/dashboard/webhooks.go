package dashboard

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/team"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (s *server) endpoints(v *visit) (page, error) {
	l, err := paged[partner.WebhookEndpoint](s, v, "/webhook-endpoints")
	return page{template: "endpoints", Title: "Endpoints", Primary: v.offer(true, "webhooks.write", "Add an endpoint", "/endpoints/new"), data: l}, err
}

func (s *server) endpoint(v *visit) (page, error) {
	id := v.id().String()
	e, err := get[partner.WebhookEndpoint](s, v, "/webhook-endpoints/"+id)
	if err != nil {
		return page{}, err
	}
	deliveries, err := paged[partner.WebhookDelivery](s, v, "/webhook-endpoints/"+id+"/deliveries", "status", v.Param("status"))
	deliveries.Filters = statusLinks(v, "pending", "succeeded", "failed")
	on := func(applies bool, text, verb string) []link {
		return v.offer(applies, "webhooks.write", text, "/endpoints/"+id+"/"+verb)
	}
	return page{
		template: "endpoint", Title: web.HostOf(e.URL), Status: map[bool]string{true: "active", false: "disabled"}[e.Enabled],
		Trail: v.under("Endpoints", "/endpoints"),
		Actions: slices.Concat(
			on(e.Enabled, "Send a test", "test"), on(e.Enabled, "Replay", "replay"), on(true, "Change", "change"), on(true, "Rotate the secret", "rotate"), on(true, "Delete", "delete"),
		),
		data: struct {
			partner.WebhookEndpoint
			Deliveries listing[partner.WebhookDelivery]
		}{e, deliveries},
	}, err
}

func (s *server) events(v *visit) (page, error) {
	l, err := paged[partner.Event](s, v, "/events", "type", v.Param("type"))
	return page{template: "events", Title: "Events", data: struct {
		Events listing[partner.Event]
		Types  []web.Option
	}{l, eventTypes()}}, err
}

func (s *server) event(v *visit) (page, error) {
	e, err := get[partner.Event](s, v, "/events/"+v.id().String())
	if err != nil {
		return page{}, err
	}
	var data bytes.Buffer
	err = json.Indent(&data, e.Data, "", "  ")
	return page{template: "event", Title: string(e.Type), Trail: v.under("Events", "/events"), data: struct {
		partner.Event
		JSON string
	}{e, data.String()}}, err
}

func (s *server) encryptionKey(v *visit) (page, error) {
	key, err := get[partner.EncryptionKey](s, v, "/encryption-key")
	if strings.HasSuffix(string(fault.CodeOf(err)), ".not_found") {
		err = nil
	}
	return page{
		template: "encryption-key", Title: "Encryption key", data: key,
		Primary: v.offer(true, team.ManageKey, "Register a key", "/encryption-key/register"),
		Actions: v.offer(key.KeyFingerprint != "", team.ManageKey, "Remove", "/encryption-key/remove"),
	}, err
}

func eventTypes() []web.Option {
	return list.Map(strings.Fields(`
		order.completed order.failed order.awaiting_platform card.issued card.topped_up card.frozen card.unfrozen card.closed card.updated
		card.expiring card.auto_topup_failed card.issued.secrets card.transaction card.three_ds_challenge
		dispute.open dispute.submitted dispute.won dispute.lost dispute.canceled wallet.credited wallet.frozen wallet.unfrozen wallet.low_balance
		subscription.past_due invoice.underpaid invoice.paid invoice.expired invoice.payment_reversed
		payout.pending payout.processing payout.completed payout.canceled payout.rejected webhook.test`,
	), func(name string) web.Option { return web.Option{Value: name, Text: name} })
}

func endpointFields(e partner.WebhookEndpoint) web.Form {
	return web.Form{
		holding(required(typedAs("url", "url", "URL", "It must begin with https://.")), e.URL),
		holding(text("description", "Description", ""), wire.Value(e.Description)),
		holding(anyOf("events", "Events to send", "", append([]web.Option{{Value: "*", Text: "Every event"}}, eventTypes()...)), e.Events...),
	}
}

func webhookActions() []action {
	const write, one = "webhooks.write", " /webhook-endpoints/{uuid}"
	return []action{{
		path: "/endpoints/new", needs: write, route: "POST /webhook-endpoints", outcome: showSigningSecret,
		about: from("Endpoints", "/endpoints", endpointFields(partner.WebhookEndpoint{Events: []string{"*"}})...),
		Title: "Add an endpoint", Effect: "Each event is sent to this URL as a signed POST, and is tried again until it is taken.", done: "The endpoint is added.",
	}, {
		path: "/endpoints/{uuid}/change", needs: write, route: "PATCH" + one,
		about: aboutEndpoint(func(e partner.WebhookEndpoint) web.Form {
			return append(endpointFields(e), holding(tick("enabled", "Send events to it", ""), strconv.FormatBool(e.Enabled)))
		}),
		Title: "Change the endpoint", Effect: "It applies to events from now on.", done: "The endpoint is changed.",
	}, {
		path: "/endpoints/{uuid}/rotate", needs: write, route: "POST" + one + "/rotate-secret", about: aboutEndpoint(nil), outcome: showSigningSecret,
		Title: "Rotate the secret", Effect: "For 24 hours, each delivery is signed with the old secret too.", done: "The secret is rotated.",
	}, {
		path: "/endpoints/{uuid}/test", needs: write, route: "POST" + one + "/test", logged: "webhook_endpoint.test", about: aboutEndpoint(nil),
		Title: "Send a test", Effect: "This sends one webhook.test event.", done: "The test is on its way.",
	}, {
		path: "/endpoints/{uuid}/replay", needs: write, route: "POST" + one + "/replay", logged: "webhook_endpoint.replay",
		about: aboutEndpoint(func(partner.WebhookEndpoint) web.Form { return web.Form{required(instant("since", "Since (UTC)", ""))} }),
		Title: "Replay events", Effect: "Every event since then is sent again, under the id that it had the first time.", done: "The events are on their way.",
	}, {
		path: "/endpoints/{uuid}/replay/{event}", needs: write, route: "POST" + one + "/replay", logged: "webhook_endpoint.replay", about: aboutRedelivery,
		Title: "Send the event again", Effect: "It keeps the id that it had the first time.", done: "The event is on its way.",
	}, {
		path: "/endpoints/{uuid}/delete", needs: write, route: "DELETE" + one, about: aboutEndpoint(nil), Danger: true,
		outcome: func(*server, *visit, *attempt, []byte) (receipt, error) { return receipt{Next: "/endpoints"}, nil },
		Title:   "Delete the endpoint", Effect: "Nothing more is sent to it. This cannot be undone.", done: "The endpoint is deleted.",
	}, {
		path: "/encryption-key/register", needs: team.ManageKey, route: "PUT /encryption-key", FreshCode: true,
		about: from("Encryption key", "/encryption-key", required(longText("public_key", "Public key", "An RSA public key of at least 2,048 bits, in PEM."))),
		Title: "Register a key", Effect: "It replaces any key that you had. Whoever has its private half can read your cards' numbers.", done: "The key is registered.",
	}, {
		path: "/encryption-key/remove", needs: team.ManageKey, route: "DELETE /encryption-key", about: from("Encryption key", "/encryption-key"), Danger: true,
		Title: "Remove the key", Effect: "Your software gets no card numbers until you register another.", done: "The key is removed.",
	}}
}

func aboutEndpoint(fields func(partner.WebhookEndpoint) web.Form) func(*server, *visit) (subject, error) {
	return func(s *server, v *visit) (subject, error) {
		e, err := get[partner.WebhookEndpoint](s, v, "/webhook-endpoints/"+v.id().String())
		about := subject{section: link{Text: "Endpoints", To: "/endpoints"}, Name: web.HostOf(e.URL), Page: "/endpoints/" + e.UUID.String()}
		if fields != nil {
			about.fields = fields(e)
		}
		return about, err
	}
}

func aboutRedelivery(s *server, v *visit) (subject, error) {
	about, err := aboutEndpoint(nil)(s, v)
	if err != nil {
		return about, err
	}
	e, err := get[partner.Event](s, v, "/events/"+web.UUIDOrNil(v.PathValue("event")).String())
	about.Facts, about.fixed = []fact{{"Event", string(e.Type)}}, web.Form{fixed("event_uuid", e.UUID.String())}
	return about, err
}

func showSigningSecret(_ *server, _ *visit, _ *attempt, answer []byte) (receipt, error) {
	e, err := opened[partner.WebhookEndpoint](answer, nil)
	return receipt{
		Next: "/endpoints/" + e.Data.UUID.String(), Secret: wire.Value(e.Data.Secret), Label: "Copy the signing secret now. It cannot be shown again.",
	}, err
}
