package issuing

import (
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/retry"
)

// Retry sends an order that is awaiting the platform again, with a fresh set of tries.
type Retry struct{ Order uuid.UUID }

// Needs implements books.Command.
func (r Retry) Needs() books.Needs { return books.Needs{Order: r.Order} }

// Decide implements books.Command.
func (r Retry) Decide(b *books.Book) (order.Order, error) {
	w, err := loadAwaiting(b, r.Order)
	if err != nil {
		return order.Order{}, err
	}
	w.order.Status, w.order.Attempts, w.order.PollUntil = order.Processing, 0, time.Time{}
	enqueue(b, w.order)
	return *w.order, nil
}

// RefundClose fails an order that is awaiting the platform, on an operator's word that it was not applied.
type RefundClose struct{ Order uuid.UUID }

// Needs implements books.Command.
func (r RefundClose) Needs() books.Needs { return books.Needs{Order: r.Order} }

// Decide implements books.Command.
func (r RefundClose) Decide(b *books.Book) (order.Order, error) {
	w, err := loadAwaiting(b, r.Order)
	if err != nil {
		return order.Order{}, err
	}
	if err := w.fail(order.AdminRefundClose); err != nil {
		return order.Order{}, err
	}
	// A worker now voids the key, so that a late call is refused and a wrong guess gets a ticket.
	w.order.PollUntil = b.Now().Add(retry.VoidFor)
	enqueue(b, w.order)
	return *w.order, nil
}

func loadAwaiting(b *books.Book, id uuid.UUID) (work, error) {
	w, err := loadWork(b, id)
	if err == nil && w.order.Status != order.AwaitingPlatform {
		err = order.ErrNotAwaiting
	}
	return w, err
}
