package notify

import (
	"context"
	"errors"
	"time"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/webhook"
	"github.com/cardstock/cardstock/core/workspace"
)

const replayBatch = 200

// Replay sends one event again or, if that is nil, every event since a time.
type Replay struct {
	On
	Event *event.Event
	Since time.Time
}

// Decide implements books.Command.
func (r Replay) Decide(b *books.Book) (struct{}, error) {
	e, err := r.live(b)
	switch {
	case err != nil:
	case r.Event != nil:
		b.Deliver(e, *r.Event)
	default:
		b.Enqueue(books.Job{Kind: books.ReplayEvents, ID: e.ID, Since: r.Since, UntilID: b.LastEventID()})
	}
	return struct{}{}, err
}

// ReplayBatch is the job behind a Replay since a time. It queues some deliveries, and a job for the rest.
func (d *Dispatcher) ReplayBatch(ctx context.Context, ws workspace.ID, job books.Job) (books.Next, error) {
	events, err := d.Outbox.EventsToReplay(ctx, ws, job.ID, job.Since, job.AfterID, replayBatch)
	if err != nil || len(events) == 0 {
		return books.Next{}, err
	}
	err = d.Books.Update(ctx, ws, books.Needs{}, func(b *books.Book) error {
		e, err := b.Endpoint(job.ID)
		if err != nil {
			return err
		}
		for _, past := range events {
			if past.ID <= job.UntilID && e.Wants(past.Type) {
				b.Deliver(e, past)
			}
		}
		rest := job
		if rest.AfterID = events[len(events)-1].ID; rest.AfterID < job.UntilID {
			b.Enqueue(rest)
		}
		return nil
	})
	if errors.Is(err, webhook.ErrEndpointNotFound) {
		err = nil
	}
	return books.Next{}, err
}
