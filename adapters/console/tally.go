package console

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
)

const (
	day = 24 * time.Hour

	chartDays     = 14
	chartPatience = 2 * time.Second
	// settlesAfter allows for commits that are under way at midnight, and for replicas' clocks.
	settlesAfter = day + 10*time.Minute
)

// tally reads figures a day at a time. It keeps those that can no longer change, which is most.
type tally[T any] struct {
	read      func(ctx context.Context, day time.Time) ([]T, error)
	mayChange func(T) bool

	settled sync.Map // From a day's start to its []T.
}

type tallied[T any] struct {
	days    []time.Time
	figures [][]T
	note    string
}

// over goes back from the last of the days for as long as patience allows, and says so if that was not to the first.
func (t *tally[T]) over(ctx context.Context, days []time.Time, patience time.Duration) (tallied[T], error) {
	hurried, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	t.settled.Delete(days[0].Add(-day))
	figures := make([][]T, len(days))
	for d, start := range slices.Backward(days) {
		if known, ok := t.settled.Load(start); ok {
			figures[d] = known.([]T)
			continue
		}
		over := time.Since(start) > settlesAfter
		read, err := t.read(hurried, start)
		if err != nil && hurried.Err() != nil && ctx.Err() == nil {
			note := fmt.Sprintf("Only %d of %d days could be added up in time. Reload to go on.", len(days)-d-1, len(days))
			return tallied[T]{days[d+1:], figures[d+1:], note}, nil
		}
		if err != nil {
			return tallied[T]{}, err
		}
		if figures[d] = read; over && !slices.ContainsFunc(read, t.mayChange) {
			t.settled.Store(start, read)
		}
	}
	return tallied[T]{days: days, figures: figures}, nil
}

func isUnderWay(o backoffice.Outcome) bool {
	return o.Status != order.Completed && o.Status != order.Failed
}

func (s *server) outcomesChart(ctx context.Context) (web.Chart, error) {
	counted, err := s.outcomes.over(ctx, web.LastDays(chartDays), chartPatience)
	parts := []web.Series{{Name: "Completed", Class: "good"}, {Name: "Failed", Class: "bad"}, {Name: "Awaiting platform", Class: "warn"}, {Name: "Under way", Class: "plain"}}
	partOf := map[order.Status]int{order.Completed: 0, order.Failed: 1, order.AwaitingPlatform: 2, order.Pending: 3, order.Processing: 3}
	c := web.NewChart("Orders by day placed", counted.days, parts, "", func(d, part int) int64 {
		return sum(counted.figures[d], func(o backoffice.Outcome) (int64, bool) { return o.Orders, partOf[o.Status] == part })
	})
	c.Note = counted.note
	return c, err
}

// revenueCharts returns one for each currency.
func (s *server) revenueCharts(ctx context.Context) (charts []web.Chart, err error) {
	earned, err := s.revenue.over(ctx, web.LastDays(chartDays), chartPatience)
	currencies := map[money.Currency]bool{}
	for _, amount := range slices.Concat(earned.figures...) {
		currencies[amount.Currency] = true
	}
	if len(currencies) == 0 {
		empty := web.NewChart("Revenue by day", earned.days, nil, "", nil)
		empty.Note = earned.note
		return []web.Chart{empty}, err
	}
	for _, currency := range slices.Sorted(maps.Keys(currencies)) {
		c := web.NewChart("Revenue by day, "+string(currency), earned.days, []web.Series{{Name: "Revenue", Class: "main"}}, currency, func(d, _ int) int64 {
			return sum(earned.figures[d], func(a money.Amount) (int64, bool) { return a.Minor, a.Currency == currency })
		})
		c.Note = earned.note
		charts = append(charts, c)
	}
	return charts, err
}

func sum[T any](items []T, term func(T) (value int64, counts bool)) (total int64) {
	for _, item := range items {
		if value, counts := term(item); counts {
			total += value
		}
	}
	return total
}
