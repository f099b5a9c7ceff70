package client

import (
	"context"
	"time"

	"github.com/cardstock/cardstock/openapi/partner"
)

// longestHold is the most that the API holds a request for an order.
const longestHold = 30 * time.Second

// WaitForOrder follows an order until it ends. If it failed, the error is an [*OrderFailedError].
// An order can wait on an operator for hours, so give ctx a deadline. After any other error the
// order goes on, and what is returned is its last known state.
func (c *Client) WaitForOrder(ctx context.Context, order partner.Order) (partner.Order, error) {
	params := &partner.GetOrderParams{Wait: new(int(longestHold / time.Second))}
	for next := time.Now(); ; {
		switch order.Status {
		case partner.OrderStatusCompleted:
			return order, nil
		case partner.OrderStatusFailed:
			return order, &OrderFailedError{order}
		}
		// A replica that is stopping answers at once, which must not become a busy loop.
		if err := pause(ctx, time.Until(next)); err != nil {
			return order, err
		}
		next = time.Now().Add(time.Second)
		reply, err := decode[partner.OrderEnvelope](c.GetOrder(ctx, order.UUID, params))
		if err != nil {
			return order, err
		}
		order = reply.Data
	}
}
