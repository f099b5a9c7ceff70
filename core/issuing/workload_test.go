package issuing_test

import (
	"context"
	"flag"
	"log/slog"
	"maps"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/funding"
	"github.com/cardstock/cardstock/core/issuing"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/retry"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
)

const usd money.Currency = "USD"

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // -rapid.seed on the command line overrides it.
	os.Exit(m.Run())
}

// oneState runs every decision on one books.State, as a single endless group.
type oneState struct{ *books.State }

func (s oneState) Update(_ context.Context, _ workspace.ID, _ books.Needs, decide func(*books.Book) error) error {
	return s.Decide(decide)
}

// fickleSupplier keeps the port's promises, and otherwise does what the test draws.
type fickleSupplier struct {
	t        *rapid.T
	calm     bool
	decided  map[string]supplier.Result
	balances map[uuid.UUID]int64
}

func (s *fickleSupplier) draw(label string, options ...string) string {
	if s.calm {
		return options[0]
	}
	return rapid.SampledFrom(options).Draw(s.t, label)
}

func (s *fickleSupplier) answer(call supplier.Call) (supplier.Outcome, error) {
	if s.draw("reply", "arrives", "arrives", "lost") == "lost" {
		return supplier.Outcome{}, supplier.ErrTimeout
	}
	return supplier.Outcome{Result: s.decided[call.Key], CardID: "card", Last4: "0000"}, nil
}

func (s *fickleSupplier) decide(call supplier.Call, options ...string) {
	if result := s.decided[call.Key]; result != "" && result != supplier.Pending {
		return
	}
	s.decided[call.Key] = supplier.Result(s.draw("result", options...))
	switch {
	case s.decided[call.Key] != supplier.Applied:
	case call.Type == order.CloseCard:
		s.balances[call.Card.ID] = 0
	default:
		s.balances[call.Card.ID] += call.Amount.Minor
	}
}

func (s *fickleSupplier) Send(_ context.Context, call supplier.Call) (supplier.Outcome, error) {
	if s.draw("call", "arrives", "lost") == "lost" {
		return supplier.Outcome{}, supplier.ErrServer
	}
	s.decide(call, "applied", "applied", "refused", "pending")
	return s.answer(call)
}

func (s *fickleSupplier) LookUp(_ context.Context, call supplier.Call) (supplier.Outcome, error) {
	s.decide(call, "applied", "refused", "pending")
	return s.answer(call)
}

func (s *fickleSupplier) Void(_ context.Context, call supplier.Call) (supplier.Outcome, error) {
	if s.decided[call.Key] == "" {
		s.decided[call.Key] = supplier.Voided
	}
	return s.answer(call)
}

// Whatever the supplier does, and however often jobs repeat, the books agree with
// the supplier on every order that has ended, and no order is left without a next step.
func TestAnyWorkloadKeepsTheBooksInStepWithTheSupplier(t *testing.T) {
	product := card.NewProduct("test", usd, "411111", "US")
	product.ID, product.IssueFee, product.TopUpFixedFee, product.TopUpRate = 1, usd.Minor(2_00), usd.Minor(3_00), 300
	ctx := t.Context()

	rapid.Check(t, func(t *rapid.T) {
		store := oneState{books.NewState(time.Now(), books.Records{}, map[card.ProductID]card.Product{1: product})}
		upstream := &fickleSupplier{t: t, decided: map[string]supplier.Result{}, balances: map[uuid.UUID]int64{}}
		policy := issuing.Policy{Policy: retry.Policy{Attempts: 2, Backoff: time.Second, PollInterval: time.Second, PollFor: time.Hour}}
		processor := issuing.NewProcessor(store, upstream, policy, slog.New(slog.DiscardHandler))
		_, err := books.Run(ctx, store, 0, funding.PlayMoney{Amount: usd.Minor(1000_00)})
		require.NoError(t, err)

		var queue []uuid.UUID
		taken := 0
		refill := func() {
			for _, job := range store.Changes().Jobs[taken:] {
				if taken++; job.Kind != books.AnnounceSecrets {
					queue = append(queue, job.ID)
				}
			}
		}
		work := func(i int) {
			id := queue[i]
			next, err := processor.Advance(ctx, 0, books.Job{ID: id})
			require.NoError(t, err)
			if queue = slices.Delete(queue, i, i+1); next.Again {
				queue = append(queue, id)
			}
			refill()
		}
		cards := []uuid.UUID{uuid.Nil}
		place := func(command books.Command[order.Order]) {
			o, err := books.Run(ctx, store, 0, command)
			require.True(t, err == nil || fault.IsRefusal(err), err)
			if o.Type == order.IssueCard {
				cards = append(cards, o.Card)
			}
			refill()
		}
		amount := func() money.Number {
			n, err := money.ParseNumber(usd.Minor(rapid.Int64Range(1, 400_00).Draw(t, "cents")).String())
			require.NoError(t, err)
			return n
		}
		anyCard := func() uuid.UUID { return cards[rapid.IntRange(0, len(cards)-1).Draw(t, "card")] }
		for range 80 {
			switch step := rapid.IntRange(0, 9).Draw(t, "step"); {
			case step == 0:
				place(issuing.Issue{Product: 1, Amount: amount()})
			case step <= 2:
				place(issuing.TopUp{Card: anyCard(), Amount: amount()})
			case step == 3:
				place(issuing.Change{Card: anyCard(), Type: rapid.SampledFrom([]order.Type{order.Freeze, order.Unfreeze, order.CloseCard}).Draw(t, "type")})
			case len(queue) == 0:
			case step == 4:
				queue = append(queue, queue[0]) // As when a slow worker is taken for dead.
			default:
				work(rapid.IntRange(0, len(queue)-1).Draw(t, "job"))
			}
		}
		for upstream.calm = true; len(queue) > 0; {
			work(0)
		}
		requireInStep(t, store.Changes(), upstream)
	})
}

func requireInStep(t *rapid.T, stored books.Changes, upstream *fickleSupplier) {
	stuck, held := map[uuid.UUID]bool{}, int64(0)
	for _, o := range stored.Orders {
		if o.Status == order.AwaitingPlatform {
			require.NotZero(t, o.Ticket)
			stuck[o.Card] = true
		}
	}
	for _, o := range stored.Orders {
		if o.Ended() {
			require.Equal(t, o.Status == order.Completed, upstream.decided[supplier.KeyOf(o.ID)] == supplier.Applied)
			continue
		}
		require.True(t, stuck[o.Card], "an order is %s with nothing ahead of it", o.Status)
		held += o.Held.Minor
	}
	sums := map[ledger.Account]int64{}
	for _, row := range stored.Rows {
		sums[row.Account] += row.Change().Minor
	}
	for _, c := range stored.Cards {
		require.Equal(t, sums[ledger.Card(c.ID)], c.Balance.Minor)
		require.True(t, stuck[c.ID] || c.Balance.Minor == upstream.balances[c.ID])
	}
	require.Equal(t, []int64{held, held}, []int64{sums[ledger.Held], stored.Wallets[0].Held.Minor})
	require.Equal(t, int64(-1000_00), slices.Min(slices.Collect(maps.Values(sums))), "only the pool is negative")
}
