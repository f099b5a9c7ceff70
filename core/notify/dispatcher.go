package notify

import (
	"context"
	"errors"
	"log/slog"
	"math/rand/v2"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/webhook"
	"github.com/cardstock/cardstock/core/workspace"
)

const overdueMargin = time.Hour

// Outbox is what delivering reads and writes. It takes no workspace's lock, so it cannot delay money.
type Outbox interface {
	// Delivery returns webhook.ErrDeliveryNotFound for one that has been forgotten.
	Delivery(ctx context.Context, ws workspace.ID, endpoint, id uuid.UUID) (webhook.Delivery, error)
	// SaveDelivery does nothing to one that has already succeeded.
	SaveDelivery(ctx context.Context, d webhook.Delivery) error
	// Destination returns an endpoint, even a deleted one, or webhook.ErrEndpointNotFound once it has been purged.
	Destination(ctx context.Context, ws workspace.ID, endpoint uuid.UUID) (webhook.Endpoint, error)
	// EventsToReplay returns up to limit events from a time and after an id, oldest first, without their bodies.
	// It leaves out those that still wait for a first attempt at the endpoint, so replays cannot pile up.
	EventsToReplay(ctx context.Context, ws workspace.ID, endpoint uuid.UUID, since time.Time, afterID int64, limit int) ([]event.Event, error)
	// SealedOtherwise returns the endpoints whose secrets do not begin with a prefix.
	SealedOtherwise(ctx context.Context, prefix []byte) ([]webhook.Endpoint, error)
}

// Dispatcher carries out deliveries.
type Dispatcher struct {
	Books   books.Store
	Outbox  Outbox
	Events  event.Reader
	Sender  webhook.Sender
	Keys    *seal.Keyring
	Retries []time.Duration // The wait after each failed attempt. After the last, the delivery has failed.
	Log     *slog.Logger
}

// Deliver is the job that makes one attempt.
func (d *Dispatcher) Deliver(ctx context.Context, ws workspace.ID, job books.Job) (books.Next, error) {
	delivery, err := d.Outbox.Delivery(ctx, ws, job.Endpoint, job.ID)
	if err != nil || delivery.Status != webhook.Pending {
		return books.Next{}, err
	}
	attempt, retry, err := d.attempt(ctx, delivery)
	if err != nil {
		return books.Next{}, err
	}

	var next books.Next
	earlier := len(delivery.Attempts)
	delivery.Attempts, delivery.NextAttemptAt = append(delivery.Attempts, attempt), time.Time{}
	switch {
	case attempt.Failure == "":
		delivery.Status = webhook.Succeeded
	case !retry || earlier >= len(d.Retries) || d.overdue(delivery):
		delivery.Status = webhook.Failed
	default:
		wait := d.Retries[earlier]
		next = books.Next{Again: true, After: wait - rand.N(wait/10+1)}
		delivery.NextAttemptAt = time.Now().Add(next.After)
	}
	return next, d.Outbox.SaveDelivery(ctx, delivery)
}

// overdue keeps a silent endpoint's backlog, where attempts come late, from being retried without end.
func (d *Dispatcher) overdue(delivery webhook.Delivery) bool {
	deadline := delivery.CreatedAt.Add(overdueMargin)
	for _, wait := range d.Retries {
		deadline = deadline.Add(wait)
	}
	return time.Now().After(deadline)
}

func (d *Dispatcher) attempt(ctx context.Context, delivery webhook.Delivery) (attempt webhook.Attempt, retry bool, err error) {
	notSent := func(why string) webhook.Attempt {
		return webhook.Attempt{At: time.Now(), Failure: "Not sent: " + why + "."}
	}
	endpoint, err := d.Outbox.Destination(ctx, delivery.Workspace, delivery.Endpoint)
	if err != nil && !errors.Is(err, webhook.ErrEndpointNotFound) {
		return attempt, false, err
	}
	if !endpoint.Live() {
		return notSent("the endpoint is disabled"), false, nil
	}
	e, err := d.Events.Event(ctx, delivery.Workspace, delivery.Event)
	if errors.Is(err, event.ErrNotFound) {
		return notSent("the event is no longer kept"), false, nil
	}
	if err != nil {
		return attempt, false, err
	}
	secrets, err := endpoint.Secrets(d.Keys, time.Now())
	if err != nil {
		d.Log.ErrorContext(ctx, "an endpoint's secrets cannot be opened", "workspace", endpoint.Workspace, "endpoint", endpoint.ID, "error", err)
		return notSent("the service cannot read the endpoint's secret; rotate it if this lasts"), true, nil
	}
	attempt = d.Sender.Send(ctx, webhook.Message{URL: endpoint.URL, ID: e.UUID.String(), Body: e.Body, Secrets: secrets})
	// If we stopped, that says nothing of the endpoint.
	return attempt, true, ctx.Err()
}

// Reseal moves every endpoint's secrets to the current key, so that older keys can be dropped.
func (d *Dispatcher) Reseal(ctx context.Context) error {
	stale, err := d.Outbox.SealedOtherwise(ctx, d.Keys.Prefix())
	for _, found := range stale {
		err = errors.Join(err, d.Books.Update(ctx, found.Workspace, books.Needs{Endpoint: found.ID}, func(b *books.Book) error {
			if e := b.AnyEndpoint(found.ID); e != nil {
				return e.Reseal(d.Keys, b.Now())
			}
			return nil
		}))
	}
	if err == nil && len(stale) > 0 {
		d.Log.InfoContext(ctx, "every webhook secret is now under the first encryption key", "moved", len(stale))
	}
	return err
}
