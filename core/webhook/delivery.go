package webhook

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/workspace"
)

// Timeout is how long an endpoint has to acknowledge.
const Timeout = 15 * time.Second

// ErrDeliveryNotFound means that a delivery has been forgotten.
var ErrDeliveryNotFound = fault.New("webhook_delivery.not_found", "No such delivery.")

// Status is a delivery's state.
type Status string

// The states.
const (
	Pending   Status = "pending"
	Succeeded Status = "succeeded"
	Failed    Status = "failed"
)

// Delivery is one event on its way to one endpoint.
type Delivery struct {
	ID            uuid.UUID
	Workspace     workspace.ID
	Endpoint      uuid.UUID
	Event         uuid.UUID
	EventType     event.Type
	Status        Status
	Attempts      []Attempt
	NextAttemptAt time.Time
	CreatedAt     time.Time
}

// Attempt is one try at a delivery.
type Attempt struct {
	At         time.Time
	Duration   time.Duration
	StatusCode int    // Zero if there was no answer.
	Failure    string // For the partner to read. Empty means acknowledged.
}

// Message is what is posted.
type Message struct {
	URL, ID string
	Body    []byte
	Secrets []string
}

// Sender signs and posts messages.
type Sender interface {
	// Send takes at most Timeout.
	Send(ctx context.Context, message Message) Attempt
}
