package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

const (
	// places is the service's default --max-requests.
	places          = 256
	floodingClients = 1000
)

// flood is how many clients there are, and how long each waits between the starts of its requests.
type flood struct {
	title   string
	clients int
	pause   func(refused bool) time.Duration
}

func BenchmarkOverload(b *testing.B) {
	r := newRig(b)
	all := r.seed(spread)
	service := r.serve(seedDatabase, "--role=api")
	capacity := measure(r.drive(service.address("partners"), 64, lasting(*runLength), topUps(all, issued)), *runLength).perSecond
	service.stop()

	table := []string{
		fmt.Sprintf("Capacity: %d top-ups a second.\n", capacity),
		"| Load | Sent a second | Accepted a second | 503: p50, p99 (ms) | Authorizations: p50, p99, slowest (ms) | Peak MiB: halfway, at the end |",
		"|---|---|---|---|---|---|",
	}
	for _, f := range []flood{
		{fmt.Sprintf("%d clients that aim at ten times capacity, and ignore `Retry-After`", floodingClients), floodingClients,
			func(bool) time.Duration { return floodingClients * time.Second / time.Duration(10*capacity) }},
		{fmt.Sprintf("%d clients, ten times `--max-requests`, that honour it", 10*places), 10 * places,
			func(refused bool) time.Duration { return map[bool]time.Duration{true: time.Second}[refused] }},
	} {
		table = append(table, r.overload(all, f))
	}
	r.run(r.binary(), "verify", "--database-url", r.url(seedDatabase))
	fmt.Printf("\n%s\n\n", strings.Join(table, "\n"))
}

func (r rig) overload(among []workspace, f flood) (row string) {
	service := r.serve(seedDatabase, "--role=api")
	defer service.stop()
	var (
		address, length = service.address("partners"), 3 * *runLength
		more            = lasting(length)
		running         sync.WaitGroup
		halfway         int64

		mu       sync.Mutex
		accepted int
		refusals []time.Duration
	)
	for range f.clients {
		running.Go(func() {
			time.Sleep(rand.N(min(time.Second, length/4)))
			c, err := dial(r.Context(), address)
			if !assert.NoError(r, err) {
				return
			}
			defer c.close()
			for more() {
				number, sent := numbers.Add(1), time.Now()
				w, card := pick(among, issued, number)
				got, err := c.do(w.topUp(card, number))
				refused := got.status == 503 && got.retryAfter
				if err != nil || got.status != 202 && !refused {
					r.Errorf("neither accepted nor refused with Retry-After: %d %s %v", got.status, got.body, err)
					return
				}
				mu.Lock()
				if refused {
					refusals = append(refusals, time.Since(sent))
				} else {
					accepted++
				}
				mu.Unlock()
				time.Sleep(time.Until(sent.Add(f.pause(refused))))
			}
		})
	}
	running.Go(func() {
		time.Sleep(length / 2)
		halfway = service.peakMiB()
	})
	decisions := r.drive(address, 4, more, authorizations(among))
	running.Wait()

	slices.Sort(decisions)
	refused, perSecond := measure(refusals, length), int64(accepted)*int64(time.Second)/int64(length)
	return fmt.Sprintf("| %s | %d | %d | %s, %s | %s, %s, %s | %d, %d |", f.title, perSecond+refused.perSecond, perSecond, millis(refused.p50), millis(refused.p99),
		millis(percentile(decisions, 50)), millis(percentile(decisions, 99)), millis(percentile(decisions, 100)), halfway, service.peakMiB())
}
