package postgres

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/workspace"
)

func startWorkers(t *testing.T, s *Store, cfg WorkerConfig) {
	cfg.Concurrency = 4
	workers, err := s.StartWorkers(t.Context(), cfg)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, workers.Stop(context.Background())) })
}

func requireSignal(t *testing.T, signal <-chan struct{}, what string) {
	t.Helper()
	select {
	case <-signal:
	case <-time.After(30 * time.Second):
		require.Fail(t, "gave up waiting until "+what)
	}
}

func TestNoJobWaitsForAPoll(t *testing.T) { requireWakes(t, openStore(t)) }

func TestNoJobOfTheSameProcessWaitsForAPollWithoutListen(t *testing.T) {
	requireWakes(t, openStoreWith(t, Config{URL: databaseURL, Pooler: true}))
}

func requireWakes(t *testing.T, s *Store) {
	ws := addWorkspace(t, s)
	ran, nexts := make(chan struct{}, 1), make(chan books.Next, 2)
	startWorkers(t, s, WorkerConfig{pollInterval: time.Hour, Handlers: map[books.JobKind]books.Handler{
		books.CoverCard: func(context.Context, workspace.ID, books.Job) (books.Next, error) {
			ran <- struct{}{}
			return <-nexts, nil
		},
	}})
	enqueue := func(ctx context.Context) error {
		return s.Update(ctx, ws, books.Needs{}, func(b *books.Book) error {
			b.Enqueue(books.Job{Kind: books.CoverCard})
			return nil
		})
	}

	nexts <- books.Next{Again: true, After: 500 * time.Millisecond}
	nexts <- books.Next{}
	require.NoError(t, enqueue(t.Context()))
	requireSignal(t, ran, "a new job runs")
	requireSignal(t, ran, "a snoozed job runs again")

	nexts <- books.Next{}
	require.NoError(t, s.Atomically(t.Context(), func(ctx context.Context) error { return s.Atomically(ctx, enqueue) }))
	requireSignal(t, ran, "an operator's job runs")
}

func TestLongChoreHoldsUpNoOther(t *testing.T) {
	began, release := make(chan struct{}, 2), make(chan struct{})
	defer close(release)
	long := func(context.Context) error {
		began <- struct{}{}
		<-release
		return nil
	}
	startWorkers(t, openStore(t), WorkerConfig{Chores: []Chore{{"one", time.Hour, long}, {"other", time.Hour, long}}})
	requireSignal(t, began, "one chore begins")
	requireSignal(t, began, "the other begins beside it")
}
