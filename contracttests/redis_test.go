package contracttests

import (
	"context"
	"log/slog"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/alicebob/miniredis/v2"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/redis"
	"github.com/cardstock/cardstock/core/ratelimit"
)

// startRedis runs redis-server, or miniredis if that is not installed and this is not CI.
func startRedis(t *testing.T, address string) (stop func()) {
	if _, err := exec.LookPath("redis-server"); err != nil {
		require.Empty(t, os.Getenv("CI"), "CI needs the real redis-server")
		return startMiniredis(t, address)
	}
	return runRedis(t, redisCommand(address, t.TempDir()), address)
}

func runRedis(t *testing.T, server *exec.Cmd, address string) (stop func()) {
	require.NoError(t, server.Start())
	stop = sync.OnceFunc(func() {
		_ = server.Process.Kill()
		_ = server.Wait()
	})
	t.Cleanup(stop)
	eventually(t, "Redis listens", func() bool { return listens(address) })
	return stop
}

func startMiniredis(t *testing.T, address string) (stop func()) {
	server := miniredis.NewMiniRedis()
	require.NoError(t, server.StartAddr(address))
	t.Cleanup(server.Close)
	go func() { // Its clock stands still unless it is moved.
		for last := time.Now(); t.Context().Err() == nil; {
			now := <-time.After(time.Millisecond)
			server.FastForward(now.Sub(last))
			last = now
		}
	}()
	return server.Close
}

func TestRedisLimiterConforms(t *testing.T) {
	t.Parallel()
	address := unusedAddress(t)
	startRedis(t, address)
	limiter, err := redis.NewLimiter("redis://"+address, noFallback{t}, slog.New(slog.DiscardHandler))
	require.NoError(t, err)
	Limiter(t, limiter)
	require.NoError(t, limiter.Close())
}

type noFallback struct{ t *testing.T }

func (f noFallback) Take(_ context.Context, ceilings []ratelimit.Ceiling) ratelimit.Verdict {
	f.t.Error("Redis did not answer")
	return ratelimit.Verdict{Usage: make([]ratelimit.Usage, len(ceilings))}
}

func redisCommand(address, dir string) *exec.Cmd {
	host, port, _ := strings.Cut(address, ":")
	server := exec.CommandContext(context.Background(), "redis-server", "--bind", host, "--port", port, "--save", "", "--dir", dir)
	server.SysProcAttr = childAttributes
	return server
}
