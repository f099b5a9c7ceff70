package contracttests

import (
	"math/rand/v2"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/workspace"
)

const (
	// patience bounds every wait for a condition. It is not a measure of speed.
	patience = 60 * time.Second
	tick     = 20 * time.Millisecond
)

// newWorkspace is random, so that runs against a lasting test account do not meet.
func newWorkspace() workspace.ID { return workspace.ID(1_000_000_000 + rand.Int64N(1_000_000_000)) }

// newID is of the version that the service uses.
func newID() uuid.UUID { return uuid.Must(uuid.NewV7()) }

// eventually waits for a condition on the test's own goroutine, so that it may use require.
func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); <-time.After(tick) {
		require.True(t, time.Now().Before(deadline), "gave up waiting until %s", what)
	}
}

// atOnce runs n calls together, and returns their results in order.
func atOnce[T any](n int, call func(i int) T) []T {
	results, start := make([]T, n), make(chan struct{})
	var running sync.WaitGroup
	for i := range n {
		running.Go(func() {
			<-start
			results[i] = call(i)
		})
	}
	close(start)
	running.Wait()
	return results
}
