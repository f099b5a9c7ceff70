package issuing

import (
	"context"
	"log/slog"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/workspace"
)

// heldBack reports whether an operator has frozen a card whose close, which would free its money, has yet to be sent.
func (w work) heldBack() bool {
	return w.order.Type == order.CloseCard && w.order.Status == order.Pending && w.card.OperatorFreeze != "" && w.card.ClosedReason != card.ClosedByOperator
}

func (w work) preempted() bool {
	// A withdrawal only adds to a frozen wallet.
	return w.order.Preemptible() && (w.card.FrozenByPlatform() || w.order.Type != order.WithdrawCard && w.book.Wallet(w.order.Held.Currency).Frozen())
}

// Preempting returns a store that follows each risk freeze by failing the
// orders it preempts. There may be any number, so they take commits of their own.
// If those are cut short, a worker still fails each order rather than send it.
func Preempting(store books.Store, log *slog.Logger) books.Store { return preempting{store, log} }

type preempting struct {
	store books.Store
	log   *slog.Logger
}

func (p preempting) Update(ctx context.Context, ws workspace.ID, needs books.Needs, decide func(*books.Book) error) error {
	var more bool
	err := p.store.Update(ctx, ws, needs, func(b *books.Book) error {
		before := b.Freezes()
		err := decide(b)
		more = b.Freezes() > before
		return err
	})
	if err != nil {
		return err
	}
	for more {
		err := p.store.Update(ctx, ws, books.Needs{Preemptible: true}, func(b *books.Book) (err error) {
			more, err = preemptLoaded(b)
			return err
		})
		if err != nil {
			p.log.WarnContext(ctx, "preempted orders are left for their workers to fail", "workspace", ws, "error", err)
			break
		}
	}
	return nil
}

func preemptLoaded(b *books.Book) (failedAny bool, err error) {
	for _, o := range b.PreemptibleOrders() {
		w, err := loadWork(b, o.ID)
		if err != nil {
			return false, err
		}
		// An order that was loaded only as the next in line may lack its own next, so it waits for another round.
		if !w.preempted() || !w.canPassTurn() {
			continue
		}
		if err := w.fail(order.PreemptedByRisk); err != nil {
			return false, err
		}
		failedAny = true
	}
	return failedAny, nil
}

func (w work) canPassTurn() bool {
	return !w.card.Line.IsUp(w.order.Turn) || w.order.Turn == w.card.Line.Given || w.book.OrderBehind(w.order) != nil
}
