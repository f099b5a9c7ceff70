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
	floodingClients = 1000
	// decisionDeadline is how long the card network waits for an authorization.
	decisionDeadline = 2 * time.Second
)

// slowOrders lowers the capacity, since clients on a small machine cannot send ten times what it otherwise is.
const slowOrders = `
	CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(0.001); RETURN NULL; END';
	CREATE TRIGGER dawdle AFTER INSERT ON orders FOR EACH ROW EXECUTE FUNCTION dawdle()`

func BenchmarkOverload(b *testing.B) {
	r := newRig(b)
	all := r.seed(spread)
	table := []string{
		"| Database | Capacity a second | Sent, times capacity | Accepted a second | 503: p50, p99 (ms) | Authorizations: p50, p99, slowest (ms) | Peak MiB: halfway, at the end |",
		"|---|---|---|---|---|---|---|",
		"| As it is " + r.overload(all),
	}
	r.exec(r.url(seedDatabase), slowOrders)
	table = append(table, "| Slowed by 1 ms an order "+r.overload(all))
	r.run(r.binary, "verify", "--database-url", r.url(seedDatabase))
	fmt.Printf("\n%s\n\n", strings.Join(table, "\n"))
}

// overload measures the capacity, and then has clients that ignore Retry-After try for fifteen times that, so as to reach ten.
func (r rig) overload(among []workspace) (row string) {
	service := r.serve(seedDatabase, "--role=api")
	defer service.stop()
	var (
		address, length = service.address("partners"), 3 * *runLength
		capacity        = measure(r.drive(address, 64, lasting(*runLength), topUps(among, issued)), *runLength).perSecond
		pause           = floodingClients * time.Second / time.Duration(15*capacity)
		more            = lasting(length)
		running         sync.WaitGroup
		halfway         int64

		mu       sync.Mutex
		accepted int
		refusals []time.Duration
	)
	for range floodingClients {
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
				time.Sleep(time.Until(sent.Add(pause)))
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
	assert.NotEmpty(r, refusals)
	assert.Less(r, percentile(decisions, 100), decisionDeadline)
	refused, perSecond := measure(refusals, length), int64(accepted)*int64(time.Second)/int64(length)
	return fmt.Sprintf("| %d | %s | %d | %s, %s | %s, %s, %s | %d, %d |",
		capacity, hundredths(100*(perSecond+refused.perSecond)/capacity), perSecond, millis(refused.p50), millis(refused.p99),
		millis(percentile(decisions, 50)), millis(percentile(decisions, 99)), millis(percentile(decisions, 100)), halfway, service.peakMiB())
}
