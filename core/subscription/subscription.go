// Package subscription holds monthly charges, which make some card products available.
package subscription

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

// Errors about subscriptions and their products.
var (
	ErrNotFound         = fault.New("subscription.not_found", "No such subscription.")
	ErrExists           = fault.New("subscription.exists", "The workspace already subscribes to this product.")
	ErrCanceled         = fault.New("subscription.canceled", "The subscription is already canceled.")
	ErrProductNotFound  = fault.New("subscription_product.not_found", "No such subscription product.")
	ErrProductCodeTaken = fault.OnField("subscription_product.code_taken", "code", "belongs to another subscription product")
)

// Product is something to subscribe to.
type Product struct {
	Code, Name string
	Price      money.Amount
}

// Status is a subscription's state.
type Status string

// The states.
const (
	Active   Status = "active"
	PastDue  Status = "past_due"
	Canceled Status = "canceled"
)

// Subscription is one workspace's subscription to one product.
type Subscription struct {
	ID           uuid.UUID
	Workspace    workspace.ID
	Product      string
	Status       Status
	Price        money.Amount
	StartedAt    time.Time
	NextPeriod   int       // The first period that is not paid for, counting from 0.
	NextChargeAt time.Time // Zero once canceled.
	CanceledAt   time.Time
}

// PeriodStart counts from the start day each time, so that a short month does not pull later ones forward.
func (s *Subscription) PeriodStart(period int) time.Time {
	start := s.StartedAt.UTC()
	first := start.AddDate(0, period, 1-start.Day())
	lastDay := first.AddDate(0, 1, -1).Day()
	return first.AddDate(0, 0, min(start.Day(), lastDay)-1)
}

// ActiveCodes returns the products that are subscribed to and paid up.
func ActiveCodes(subscriptions []Subscription) (codes []string) {
	for _, s := range subscriptions {
		if s.Status == Active {
			codes = append(codes, s.Product)
		}
	}
	return codes
}

// Reader reads committed subscriptions.
type Reader interface {
	// Subscriptions returns a page, newest first.
	Subscriptions(ctx context.Context, ws workspace.ID, page list.Request) (list.Page[Subscription], error)
	// RunningSubscriptions returns those that are not canceled.
	RunningSubscriptions(ctx context.Context, ws workspace.ID) ([]Subscription, error)
}
