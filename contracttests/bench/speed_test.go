package bench

import (
	"fmt"
	"net"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const (
	runDatabase = "run"
	spread      = 50
	// cardsASecond is more top-ups than are accepted in a second.
	cardsASecond = 10_000
	// maxBacklog is how many orders may be open before the clients wait.
	maxBacklog = 500
	warmUp     = time.Second
)

type work struct {
	name, title string
	baseline    baseline
	clients     int
	op          operation
	redis       bool
	subscribed  bool // Each workspace has a webhook endpoint, so each event queues a delivery.
	completed   bool // Workers run, and what counts is orders that complete.
}

type result struct {
	ours, baseline          measurement
	peakMiB                 int64
	serviceCPU, postgresCPU time.Duration // For each operation.
}

// seedWorks seeds the rig's database, and returns what can be measured on it.
func (r rig) seedWorks() []work {
	all := r.seed(spread + 1)
	many, one := all[:spread], all[spread:]
	cards := cardsASecond * int((*runLength+warmUp)/time.Second)
	for i := range many {
		r.copyCards(&many[i], cards/spread)
	}
	r.copyCards(&one[0], cards)
	r.exec(r.url(seedDatabase), "VACUUM ANALYZE")
	wallets := func(c *client, number int64) error {
		return c.want(many[number%spread].get("/wallet"), 200, "available")
	}
	return []work{
		{name: "spread", title: "Top-ups accepted, 50 workspaces", baseline: tpcbSpread, clients: 16, op: topUps(many, copied)},
		{name: "hot", title: "The same, one workspace", baseline: tpcbHot, clients: 16, op: topUps(one, copied)},
		{name: "crowd", title: "The same, 50 workspaces, 64 clients", baseline: tpcbSpread, clients: 64, op: topUps(many, copied)},
		{name: "completed", title: "Top-ups completed", baseline: tpcbSpread, clients: 16, op: topUps(many, issued), completed: true},
		{name: "authorizations", title: "Authorization decisions", baseline: tpcbSpread, clients: 16, op: authorizations(many)},
		{name: "wallet", title: "`GET /wallet`", baseline: selectOnly, clients: 16, op: wallets},
		{name: "subscribed", title: "Authorization decisions, each queueing a webhook", baseline: tpcbSpread, clients: 16, op: authorizations(many), subscribed: true},
		{name: "redis-top-ups", title: "Top-ups accepted, with Redis", baseline: tpcbSpread, clients: 16, op: topUps(many, copied), redis: true},
		{name: "redis-reads", title: "`GET /wallet`, with Redis", baseline: selectOnly, clients: 16, op: wallets, redis: true},
	}
}

func BenchmarkSpeed(b *testing.B) {
	r := newRig(b)
	if *rivalBuild != "" {
		compareBuilds(r, rigOf(b, *rivalBuild))
		return
	}
	table := []string{
		"| Work | Baseline | Ratio | A second | p50, p99 (ms) | pgbench: a second | pgbench: p50, p99 | Peak MiB | CPU µs each: service, PostgreSQL |",
		"|---|---|---|---|---|---|---|---|---|",
	}
	for _, w := range r.seedWorks() {
		b.Run(w.name, func(b *testing.B) {
			results := make([]result, *runs)
			for i := range results {
				// Each run follows its own baseline, since absolute times drift.
				base := r.in(b).runBaseline(w.baseline)
				results[i] = r.in(b).runWork(w)
				results[i].baseline = base
			}
			table = append(table, w.row(results))
		})
	}
	fmt.Printf("\n%s\n\n", strings.Join(table, "\n"))
}

func (r rig) runWork(w work) result {
	r.copyDatabase(runDatabase, seedDatabase)
	defer r.dropDatabase(runDatabase) // Or vacuuming it would slow the next baseline.
	if w.subscribed {
		r.addEndpoints(runDatabase)
	}
	args := []string{"--role=api"}
	if w.completed {
		args = []string{"--role=all"}
	}
	if w.redis {
		server, url := r.startRedis()
		defer server.stop()
		args = append(args, "--redis-url", url)
	}
	service := r.serve(runDatabase, args...)
	defer service.stop()
	address, op := service.address("partners"), w.op
	r.exec(r.serverURL, "CHECKPOINT")
	if w.completed {
		var stop func()
		op, stop = r.boundBacklog(op)
		defer stop()
	}
	r.drive(address, w.clients, lasting(warmUp), op)

	serviceCPU, postgresCPU, started := cpuTime(service.cmd.Process.Pid), r.postgresCPUTime(), time.Now()
	latencies := r.drive(address, w.clients, lasting(*runLength), op)
	ended := time.Now()
	serviceCPU, postgresCPU = cpuTime(service.cmd.Process.Pid)-serviceCPU, r.postgresCPUTime()-postgresCPU
	if w.completed {
		r.awaitOrders(runDatabase)
		latencies = query[[]time.Duration](r, r.url(runDatabase),
			"SELECT array_agg(ended_at - created_at) FROM orders WHERE ended_at BETWEEN $1 AND $2", started, ended)
	}
	require.True(r, query[bool](r, r.url(runDatabase), "SELECT NOT EXISTS (SELECT FROM cards WHERE turns_given - turns_served > 1)"),
		"the cards ran out, so some top-ups queued no job: raise cardsASecond")
	require.Equal(r, w.subscribed, query[bool](r, r.url(runDatabase), "SELECT EXISTS (SELECT FROM webhook_deliveries)"))
	r.run(r.binary, "verify", "--database-url", r.url(runDatabase))
	done := time.Duration(len(latencies))
	return result{ours: measure(latencies, ended.Sub(started)), peakMiB: service.peakMiB(), serviceCPU: serviceCPU / done, postgresCPU: postgresCPU / done}
}

// boundBacklog has an operation wait while too many orders are open.
func (r rig) boundBacklog(op operation) (bounded operation, stop func()) {
	const interval = 25 * time.Millisecond
	var open atomic.Int64
	stopping, stopped := make(chan struct{}), make(chan struct{})
	conn, disconnect := r.connect(r.url(runDatabase))
	go func() {
		defer close(stopped)
		for {
			var held int64
			if err := conn.QueryRow(r.Context(), "SELECT sum(held)::bigint FROM wallets").Scan(&held); err != nil {
				r.Error(err)
			}
			open.Store(held / topUpHold)
			select {
			case <-stopping:
				return
			case <-time.After(interval):
			}
		}
	}()
	bounded = func(c *client, number int64) error {
		for deadline := time.Now().Add(patience); open.Add(1) > maxBacklog; time.Sleep(interval) {
			if time.Now().After(deadline) {
				return fmt.Errorf("the backlog stayed above %d orders", maxBacklog)
			}
		}
		return op(c, number)
	}
	return bounded, func() {
		close(stopping)
		<-stopped
		disconnect()
	}
}

func (r rig) startRedis() (server process, url string) {
	spare, err := new(net.ListenConfig).Listen(r.Context(), "tcp", "127.0.0.1:0")
	require.NoError(r, err)
	require.NoError(r, spare.Close())
	host, port, _ := net.SplitHostPort(spare.Addr().String())
	server = r.startProgram("redis-server", "--bind", host, "--port", port, "--save", "", "--dir", r.dir)
	server.awaitLog("Ready to accept")
	return server, "redis://" + spare.Addr().String()
}

func (w work) row(results []result) string {
	figures := func(of func(result) measurement) string {
		return fmt.Sprintf("%d | %s, %s",
			median(results, func(r result) int64 { return of(r).perSecond }),
			millis(median(results, func(r result) time.Duration { return of(r).p50 })),
			millis(median(results, func(r result) time.Duration { return of(r).p99 })))
	}
	return fmt.Sprintf("| %s | %s | %s | %s | %s | %d | %d, %d |", w.title, w.baseline,
		hundredths(median(results, func(r result) int64 { return 100 * r.ours.perSecond / r.baseline.perSecond })),
		figures(func(r result) measurement { return r.ours }), figures(func(r result) measurement { return r.baseline }),
		median(results, func(r result) int64 { return r.peakMiB }),
		median(results, func(r result) int64 { return r.serviceCPU.Microseconds() }),
		median(results, func(r result) int64 { return r.postgresCPU.Microseconds() }))
}
