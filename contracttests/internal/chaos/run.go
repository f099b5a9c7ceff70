// Package chaos drives a seeded workload of money operations at a deployment while faults are injected, and compares
// what the deployment then shows with a model. It sees only HTTP. docs/faults.md gives the method.
package chaos

import (
	"context"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// patience bounds every wait. It only turns a hang into a failure.
const patience = 3 * time.Minute

// Replica is where one API process is served.
type Replica struct{ PartnerURL, OperatorURL string }

// Config says what to run, and against what.
type Config struct {
	Seed       uint64
	Workspaces int
	Logf       func(format string, args ...any) // Told of each fault.

	Replicas       func() []Replica // Asked before each request, since a process that restarts may move.
	OperatorToken  string
	SimulatorURL   string
	SupplierSecret string
}

// Run is one workload and its models. Its methods are to be called one at a time.
type Run struct {
	Config

	client     *http.Client
	receiver   *receiver
	endpoint   *httptest.Server
	workspaces []*workspace
	tally      tally
	writes     atomic.Int64
}

// Start creates and funds the workspaces. Close the run even if it fails.
func Start(ctx context.Context, cfg Config) (*Run, error) {
	r := &Run{
		Config: cfg, receiver: &receiver{taken: map[string]int{}},
		client: &http.Client{Timeout: requestTimeout, Transport: &http.Transport{MaxIdleConnsPerHost: 4 * cfg.Workspaces}},
	}
	r.endpoint = httptest.NewServer(r.receiver)
	for i := range cfg.Workspaces {
		r.workspaces = append(r.workspaces, newWorkspace(r, i))
	}
	return r, r.inEachWorkspace(ctx, (*workspace).open)
}

// Close stops the webhook receiver.
func (r *Run) Close() {
	r.client.CloseIdleConnections()
	r.endpoint.Close()
}

// Work goes on until there have been so many writes, every fault has been injected, and every operation has had an effect.
// The faults run on the caller's goroutine.
func (r *Run) Work(ctx context.Context, writes int, faults []Fault) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var (
		working  sync.WaitGroup
		injected atomic.Bool
	)
	enough := func() bool { return injected.Load() && r.writes.Load() >= int64(writes) }
	working.Go(func() {
		if err := r.inEachWorkspace(ctx, func(w *workspace) { w.work(enough) }); err != nil {
			cancel(err)
		}
	})
	if err := r.inject(ctx, faults, int64(writes)); err != nil {
		cancel(err)
	}
	injected.Store(true)
	working.Wait()
	return context.Cause(ctx)
}

// Perform has each workspace do one operation, and waits for its end.
func (r *Run) Perform(ctx context.Context, name string) error {
	i := slices.IndexFunc(operations, func(op operation) bool { return op.name == name })
	if i < 0 {
		return fmt.Errorf("there is no operation %q", name)
	}
	return r.inEachWorkspace(ctx, func(w *workspace) {
		w.perform(operations[i])
		w.settleAll()
	})
}

// Check reads everything again, and returns the first difference from the models.
func (r *Run) Check(ctx context.Context) error { return r.inEachWorkspace(ctx, (*workspace).check) }

// inEachWorkspace returns the first failure, which stops the others.
func (r *Run) inEachWorkspace(ctx context.Context, do func(*workspace)) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var running sync.WaitGroup
	for _, w := range r.workspaces {
		running.Go(func() {
			if err := w.attempt(ctx, do); err != nil {
				cancel(err)
			}
		})
	}
	running.Wait()
	return context.Cause(ctx)
}

// tally counts what really happened.
type tally struct {
	mu     sync.Mutex
	counts map[string]int
}

func (t *tally) add(what string, n int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.counts == nil {
		t.counts = map[string]int{}
	}
	t.counts[what] += n
}

func (t *tally) snapshot() map[string]int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return maps.Clone(t.counts)
}

// await polls until a condition holds, ever less often.
func await(ctx context.Context, holds func() bool) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for pause := 25 * time.Millisecond; !holds(); pause = min(2*pause, 400*time.Millisecond) {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
	return nil
}
