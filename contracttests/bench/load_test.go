package bench

import (
	"cmp"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"
)

// operation makes and checks one request. No two calls in a process get the same number.
type operation func(c *client, number int64) error

var numbers atomic.Int64

// measurement is one run.
type measurement struct {
	perSecond int64
	p50, p99  time.Duration
}

func measure(latencies []time.Duration, over time.Duration) measurement {
	slices.Sort(latencies)
	return measurement{int64(len(latencies)) * int64(time.Second) / int64(over), percentile(latencies, 50), percentile(latencies, 99)}
}

func percentile(sorted []time.Duration, percent int) time.Duration {
	if len(sorted) == 0 {
		return 0
	}
	return sorted[(len(sorted)-1)*percent/100]
}

// drive has each client send its next request as soon as it has an answer, as pgbench does, while more is true.
func (r rig) drive(address string, clients int, more func() bool, op operation) (latencies []time.Duration) {
	each := make([][]time.Duration, clients)
	group, ctx := errgroup.WithContext(r.Context())
	for i := range clients {
		group.Go(func() error {
			c, err := dial(ctx, address)
			if err != nil {
				return err
			}
			defer c.close()
			for err == nil && ctx.Err() == nil && more() {
				sent := time.Now()
				err = op(c, numbers.Add(1))
				each[i] = append(each[i], time.Since(sent))
			}
			return err
		})
	}
	require.NoError(r, group.Wait())
	return slices.Concat(each...)
}

func lasting(length time.Duration) func() bool {
	end := time.Now().Add(length)
	return func() bool { return time.Now().Before(end) }
}

func times(count int) func() bool {
	var done atomic.Int64
	return func() bool { return done.Add(1) <= int64(count) }
}

func median[Run any, T cmp.Ordered](runs []Run, figure func(Run) T) T {
	figures := make([]T, len(runs))
	for i, run := range runs {
		figures[i] = figure(run)
	}
	slices.Sort(figures)
	return figures[len(figures)/2]
}

func hundredths(n int64) string { return fmt.Sprintf("%d.%02d", n/100, n%100) }

func millis(d time.Duration) string { return hundredths(d.Microseconds() / 10) }

func seconds(d time.Duration) string { return hundredths(d.Milliseconds() / 10) }
