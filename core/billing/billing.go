// Package billing holds the use cases of subscriptions.
package billing

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	retryAfter       = 24 * time.Hour
	maxBackdateYears = 2
)

// Subscribe starts a subscription, and charges every period that has begun. A zero StartedAt is now.
type Subscribe struct {
	Product   subscription.Product
	StartedAt time.Time
}

// Needs implements books.Command.
func (Subscribe) Needs() books.Needs { return books.Needs{Subscriptions: true} }

// Decide implements books.Command.
func (s Subscribe) Decide(b *books.Book) (subscription.Subscription, error) {
	start := s.StartedAt
	if start.IsZero() {
		start = b.Now()
	}
	if start.After(b.Now()) || start.Before(b.Now().AddDate(-maxBackdateYears, 0, 0)) {
		return subscription.Subscription{}, fault.Invalid("started_at", "must be within the last two years")
	}
	for _, other := range b.Subscriptions() {
		if other.Product == s.Product.Code && other.Status != subscription.Canceled {
			return subscription.Subscription{}, subscription.ErrExists
		}
	}
	started := b.AddSubscription(subscription.Subscription{
		Product: s.Product.Code, Price: s.Product.Price, Status: subscription.Active, StartedAt: start.Truncate(time.Second),
	})
	err := charge(b, started)
	// Past due, the months in between would be forgiven, and that is not what backdating asks for.
	if err == nil && started.Status == subscription.PastDue && !started.PeriodStart(1).After(b.Now()) {
		err = wallet.ErrInsufficient
	}
	return *started, err
}

// Cancel ends a subscription at once, with no refund.
type Cancel struct{ Subscription uuid.UUID }

// Needs implements books.Command.
func (Cancel) Needs() books.Needs { return books.Needs{Subscriptions: true} }

// Decide implements books.Command.
func (c Cancel) Decide(b *books.Book) (subscription.Subscription, error) {
	for _, s := range b.Subscriptions() {
		switch {
		case s.ID != c.Subscription:
		case s.Status == subscription.Canceled:
			return *s, subscription.ErrCanceled
		default:
			s.Status, s.CanceledAt, s.NextChargeAt = subscription.Canceled, b.Now(), time.Time{}
			return *s, nil
		}
	}
	return subscription.Subscription{}, subscription.ErrNotFound
}

// Schedule finds work for ChargeDue.
type Schedule interface {
	// WorkspacesToCharge returns those with a subscription whose next charge is due, or that is past due and can now be paid.
	WorkspacesToCharge(ctx context.Context) ([]workspace.ID, error)
}

// ChargeDue charges what is due. Replicas may run it at once: each looks again under the workspace's lock.
func ChargeDue(ctx context.Context, store books.Store, schedule Schedule) error {
	due, err := schedule.WorkspacesToCharge(ctx)
	for _, ws := range due {
		err = errors.Join(err, store.Update(ctx, ws, books.Needs{Subscriptions: true}, func(b *books.Book) error {
			return chargeEach(b, func(s *subscription.Subscription) bool {
				return s.Status != subscription.Canceled && !s.NextChargeAt.After(b.Now()) || canCatchUp(b, s)
			})
		}))
	}
	return err
}

// CatchUp charges the loaded subscriptions that are past due, and can now be paid.
func CatchUp(b *books.Book) error {
	return chargeEach(b, func(s *subscription.Subscription) bool { return canCatchUp(b, s) })
}

func canCatchUp(b *books.Book, s *subscription.Subscription) bool {
	return s.Status == subscription.PastDue && affordable(b, s)
}

func affordable(b *books.Book, s *subscription.Subscription) bool {
	return s.Price.IsZero() || !b.Wallet(s.Price.Currency).Usable().Less(s.Price)
}

func chargeEach(b *books.Book, due func(*subscription.Subscription) bool) error {
	for _, s := range b.Subscriptions() {
		if !due(s) {
			continue
		}
		if err := charge(b, s); err != nil {
			return err
		}
	}
	return nil
}

func charge(b *books.Book, s *subscription.Subscription) error {
	period := s.NextPeriod
	// A month that passed wholly unpaid gave the workspace nothing, so it is not owed.
	for s.Status == subscription.PastDue && !s.PeriodStart(period+1).After(b.Now()) {
		period++
	}
	for ; !s.PeriodStart(period).After(b.Now()); period++ {
		if !affordable(b, s) {
			if s.Status != subscription.PastDue {
				b.Emit(event.SubscriptionPastDue, event.Subject{Subscription: s})
			}
			s.Status, s.NextChargeAt = subscription.PastDue, b.Now().Add(retryAfter)
			return nil
		}
		err := b.PostAll(ledger.Posting{
			Reason: ledger.SubscriptionCharge, From: ledger.Available, To: ledger.Revenue, Amount: s.Price,
			Memo: ledger.Memo{
				Reference:   ledger.Reference{Type: ledger.AboutSubscription, ID: s.ID},
				Description: s.Product + ", from " + s.PeriodStart(period).Format(time.DateOnly),
			},
		})
		if err != nil {
			return err
		}
		s.NextPeriod = period + 1
	}
	s.Status, s.NextChargeAt = subscription.Active, s.PeriodStart(s.NextPeriod)
	return nil
}
