package postgres

import (
	"context"
	"errors"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/workspace"
)

func waitUntil(t *testing.T, holds func() bool) {
	t.Helper()
	require.Eventually(t, holds, time.Minute, time.Millisecond)
}

// inOneGroup holds the lane while the calls line up, in order, so that it takes them together.
func inOneGroup(t *testing.T, s *Store, beforeCommit func(), calls ...func() error) []error {
	var running sync.WaitGroup
	entered, release := make(chan struct{}), make(chan struct{})
	holder := addWorkspace(t, s)
	running.Go(func() {
		assert.NoError(t, s.Update(t.Context(), holder, books.Needs{}, func(*books.Book) error { close(entered); <-release; return nil }))
	})
	<-entered
	results := make([]error, len(calls))
	for i, call := range calls {
		running.Go(func() { results[i] = call() })
		waitUntil(t, func() bool { return s.writer.lanes[0].length() == i+1 })
	}
	beforeCommit()
	close(release)
	running.Wait()
	return results
}

func TestWaitingCallsShareOneTransaction(t *testing.T) {
	s := openStore(t)
	one, two := addWorkspace(t, s), addWorkspace(t, s)
	var calls []func() error
	for i := range 20 {
		calls = append(calls, func() error {
			return s.Update(t.Context(), []workspace.ID{one, two}[i%2], books.Needs{}, deposit(1, ""))
		})
	}
	require.NoError(t, errors.Join(inOneGroup(t, s, func() {}, calls...)...))

	var transactions int
	require.NoError(t, s.pool.NewRaw("SELECT count(DISTINCT xmin::text) FROM ledger_rows WHERE workspace_id IN (?, ?)", one, two).Scan(t.Context(), &transactions))
	assert.Equal(t, 1, transactions)
	requireAvailable(t, s, one, 10)
	requireAvailable(t, s, two, 10)
}

func TestOneCallsTroubleNeverTouchesAnother(t *testing.T) {
	s := openStore(t)
	ws := addWorkspace(t, s)
	update := func(ctx context.Context, decide func(*books.Book) error) func() error {
		return func() error { return s.Update(ctx, ws, books.Needs{}, decide) }
	}
	refusal := fault.New("test.refused", "No.")
	canceled, cancel := context.WithCancel(t.Context())
	results := inOneGroup(t, s, cancel,
		update(t.Context(), deposit(1, "")),
		update(t.Context(), func(b *books.Book) error { return errors.Join(deposit(10, "")(b), refusal) }),
		update(t.Context(), func(b *books.Book) error { _ = deposit(100, "")(b); panic("bug") }),
		update(canceled, deposit(1000, "")),
		update(t.Context(), deposit(10_000, "a row with \x00 in it")),
		update(t.Context(), func(b *books.Book) error { b.Wallet(usd).Held = usd.Minor(-1); return nil }),
		func() error { return s.Update(t.Context(), 1<<40, books.Needs{}, deposit(1, "")) },
		update(t.Context(), deposit(2, "")),
	)
	require.NoError(t, results[0])
	require.ErrorIs(t, results[1], refusal)
	require.ErrorContains(t, results[2], "panicked")
	require.ErrorIs(t, results[3], context.Canceled)
	require.Error(t, results[4])
	require.NotContains(t, results[4].Error(), "a row with")
	require.ErrorContains(t, results[5], "check constraint")
	require.ErrorIs(t, results[6], workspace.ErrNotFound)
	require.NoError(t, results[7])
	requireAvailable(t, s, ws, 3)
}

func TestWorkspacesLockedElsewhereDoNotStallTheRest(t *testing.T) {
	s := openStore(t)
	free := addWorkspace(t, s)
	elsewhere, err := s.pool.BeginTx(t.Context(), nil)
	require.NoError(t, err)
	var (
		stalled errgroup.Group
		locked  []workspace.ID
	)
	for range detourConnections + 2 {
		ws := addWorkspace(t, s)
		locked = append(locked, ws)
		_, err = elsewhere.ExecContext(t.Context(), "SELECT FROM workspaces WHERE id = ? FOR UPDATE", ws)
		require.NoError(t, err)
		stalled.Go(func() error { return s.Update(t.Context(), ws, books.Needs{}, deposit(5, "")) })
	}
	waitUntil(t, func() bool {
		s.writer.mu.Lock()
		defer s.writer.mu.Unlock()
		return len(s.writer.detours) == len(locked)
	})

	require.NoError(t, s.Update(t.Context(), free, books.Needs{}, deposit(1, "")))
	requireAvailable(t, s, locked[0], 0)
	require.NoError(t, elsewhere.Rollback())
	require.NoError(t, stalled.Wait())
	for _, ws := range locked {
		requireAvailable(t, s, ws, 5)
	}
}

func TestReplicasShareOneGaplessLedger(t *testing.T) {
	replicas := []*Store{openStore(t), openStore(t)}
	ws := addWorkspace(t, replicas[0])
	var writers errgroup.Group
	for i := range 16 {
		writers.Go(func() (err error) {
			for n := 0; n < 20 && err == nil; n++ {
				err = replicas[i%2].Update(t.Context(), ws, books.Needs{}, deposit(1, ""))
			}
			return err
		})
	}
	require.NoError(t, writers.Wait())
	requireAvailable(t, replicas[0], ws, 320)
}

func TestLostConnectionBeforeTheCommitIsRetriedOnce(t *testing.T) {
	s := openStore(t)
	ws := addWorkspace(t, s)
	runs := 0
	require.NoError(t, s.Update(t.Context(), ws, books.Needs{}, func(b *books.Book) error {
		if runs++; runs == 1 {
			_, err := s.pool.ExecContext(t.Context(), "SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity WHERE state = 'idle in transaction'")
			assert.NoError(t, err)
		}
		return deposit(7, "")(b)
	}))
	assert.Equal(t, 2, runs)
	requireAvailable(t, s, ws, 7)
}

func TestFullLaneTurnsCallsAwayAtOnce(t *testing.T) {
	entered, release := make(chan struct{}, 1), make(chan struct{})
	w := startWriter(1, func(group []*call, _ lockMode) []*call {
		select {
		case entered <- struct{}{}:
		default:
		}
		<-release
		for _, c := range group {
			c.finish(nil)
		}
		return nil
	})
	var waiting errgroup.Group
	for i := range laneCapacity + 1 {
		waiting.Go(func() error { return w.do(t.Context(), &call{}) })
		if i == 0 {
			<-entered
		}
	}
	waitUntil(t, func() bool { return w.lanes[0].length() == laneCapacity })
	require.ErrorIs(t, w.do(t.Context(), &call{}), fault.ErrUnavailable)
	close(release)
	w.stop()
	require.NoError(t, waiting.Wait())
	require.ErrorIs(t, w.do(t.Context(), &call{}), fault.ErrUnavailable)
}
