package contracttests

import (
	"context"
	"crypto/rand"
	"fmt"
	"log/slog"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	goredis "github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/redis"
	"github.com/cardstock/cardstock/core/ratelimit"
)

const redisPassword = "hush-of-redis"

// redisNode is a real redis-server, and a client of it alone.
type redisNode struct {
	*goredis.Client
	address, port string
	process       *os.Process
	kill          func()
}

func startRedisNode(t *testing.T, config string, flags ...string) redisNode {
	if _, err := exec.LookPath("redis-server"); err != nil && os.Getenv("CI") == "" {
		t.Skip("this needs the real redis-server")
	}
	address, dir := unusedAddress(t), t.TempDir()
	_, port, _ := net.SplitHostPort(address)
	file := filepath.Join(dir, "redis.conf")
	require.NoError(t, os.WriteFile(file, fmt.Appendf(nil, "requirepass %s\n%s\n", redisPassword, config), 0o600))
	server := redisCommand(address, dir)
	server.Args = slices.Concat(server.Args[:1], []string{file}, flags, server.Args[1:])
	kill := runRedis(t, server, address)
	client := goredis.NewClient(&goredis.Options{Addr: address, Password: redisPassword})
	t.Cleanup(func() { _ = client.Close() })
	return redisNode{client, address, port, server.Process, kill}
}

const replicating = "masterauth " + redisPassword + "\nrepl-diskless-sync-delay 0\n"

func (n redisNode) await(t *testing.T, line string, command ...any) {
	t.Helper()
	eventually(t, "Redis reports "+line, func() bool { return strings.Contains(fmt.Sprint(n.Do(t.Context(), command...).Val()), line) })
}

// startRedisCluster returns three primaries, of which the first has the limiter's slot, and that one's replica.
func startRedisCluster(t *testing.T) (nodes []redisNode) {
	ctx, firstBus := t.Context(), ""
	for i := range 4 {
		_, bus, _ := net.SplitHostPort(unusedAddress(t))
		node := startRedisNode(t, replicating+"cluster-enabled yes\ncluster-node-timeout 1000\ncluster-replica-validity-factor 0\ncluster-port "+bus)
		nodes = append(nodes, node)
		require.NoError(t, node.Do(ctx, "cluster", "set-config-epoch", i+1).Err())
		if i == 0 {
			firstBus = bus
		} else {
			require.NoError(t, node.Do(ctx, "cluster", "meet", "127.0.0.1", nodes[0].port, firstBus).Err())
		}
	}
	slot := int(nodes[0].ClusterKeySlot(ctx, "{all}").Val())
	for i, slots := range [][2]int{{slot, slot}, {0, slot - 1}, {slot + 1, 16383}} {
		require.NoError(t, nodes[i].ClusterAddSlotsRange(ctx, slots[0], slots[1]).Err())
	}
	owner := nodes[0].ClusterMyID(ctx).Val()
	eventually(t, "the replica knows its primary", func() bool { return nodes[3].ClusterReplicate(ctx, owner).Err() == nil })
	for _, node := range nodes {
		node.await(t, "cluster_state:ok", "cluster", "info")
		node.await(t, "slave "+owner, "cluster", "nodes")
	}
	return nodes
}

// unshared is a fallback whose verdicts have no usage, which tells them from those of Redis.
type unshared struct{}

func (unshared) Take(context.Context, []ratelimit.Ceiling) ratelimit.Verdict {
	return ratelimit.Verdict{}
}

func limiterOn(t *testing.T, url string, fallback ratelimit.Limiter) (*redis.Limiter, *output) {
	log := &output{}
	limiter, err := redis.NewLimiter(url, fallback, slog.New(slog.NewTextHandler(log, &slog.HandlerOptions{Level: slog.LevelDebug})))
	require.NoError(t, err)
	t.Cleanup(func() {
		assert.NoError(t, limiter.Close())
		assert.NotContains(t, log.String(), redisPassword)
	})
	return limiter, log
}

func takeInRedis(t *testing.T, limiter ratelimit.Limiter, ceilings ...ratelimit.Ceiling) (verdict ratelimit.Verdict) {
	t.Helper()
	eventually(t, "Redis counts", func() bool { verdict = limiter.Take(t.Context(), ceilings); return verdict.Usage != nil })
	return verdict
}

// checkFailover has two limiters share ceilings before and after the primary is lost.
func checkFailover(t *testing.T, url string, replica redisNode, losePrimary func()) {
	conforming, _ := limiterOn(t, url, noFallback{t})
	Limiter(t, conforming)

	one, log := limiterOn(t, url, unshared{})
	two, _ := limiterOn(t, url, unshared{})
	wide := ratelimit.Ceiling{Key: rand.Text(), Limit: 100, Window: time.Hour}
	narrow := ratelimit.Ceiling{Key: rand.Text(), Limit: 1, Window: time.Hour}
	takeInRedis(t, one, wide, narrow)
	require.False(t, takeInRedis(t, two, wide, narrow).Allowed)
	replica.await(t, narrow.Key, "keys", "*")

	losePrimary()
	assert.Nil(t, one.Take(t.Context(), []ratelimit.Ceiling{wide, narrow}).Usage, "the fallback counts meanwhile")
	for _, limiter := range []ratelimit.Limiter{one, two} {
		refused := takeInRedis(t, limiter, wide, narrow)
		assert.False(t, refused.Allowed)
		assert.Equal(t, []int{1, 1}, []int{refused.Usage[0].Count, refused.Usage[1].Count})
	}
	assert.Equal(t, 2, takeInRedis(t, one, wide).Usage[0].Count)
	assert.Equal(t, 3, takeInRedis(t, two, wide).Usage[0].Count)
	assert.Regexp(t, `(?s)Redis is down.*Redis is back`, log.String())
}

// checkOfRedis returns what `cardstock check` says about Redis.
func checkOfRedis(t *testing.T, url string) string {
	printed, _ := cardstock(secretsOfTests, "check", "--database-url", shared.databaseURL, "--supplier-url=http://"+unusedAddress(t), "--redis-url", url)
	assert.NotContains(t, printed, redisPassword)
	assert.NotContains(t, printed, "redis: 20", "the library's own log is printed")
	return printed
}

func TestRedisClusterCountsThroughAFailover(t *testing.T) {
	t.Parallel()
	nodes := startRedisCluster(t)
	at := "://:" + redisPassword + "@" + nodes[1].address
	assert.Regexp(t, `ok +Redis`, checkOfRedis(t, "redis+cluster"+at))
	assert.Regexp(t, `PROBLEM +Redis: .*must start with redis\+cluster://`, checkOfRedis(t, "redis"+at))

	plain, log := limiterOn(t, "redis"+at, unshared{})
	eventually(t, "the log says what to write", func() bool {
		plain.Take(t.Context(), []ratelimit.Ceiling{{Key: "a", Limit: 1, Window: time.Hour}, {Key: "b", Limit: 1, Window: time.Hour}})
		return strings.Contains(log.String(), "must start with redis+cluster://")
	})

	checkFailover(t, "redis+cluster"+at, nodes[3], nodes[0].kill)
}

func TestRedisSentinelCountsThroughAFailover(t *testing.T) {
	t.Parallel()
	primary := startRedisNode(t, replicating)
	replica := startRedisNode(t, replicating+"replicaof 127.0.0.1 "+primary.port)
	replica.await(t, "master_link_status:up", "info", "replication")
	sentinel := startRedisNode(t, fmt.Sprintf(
		"sentinel monitor main 127.0.0.1 %s 1\nsentinel auth-pass main %s\nsentinel down-after-milliseconds main 1500", primary.port, redisPassword), "--sentinel")
	sentinel.await(t, replica.address, "sentinel", "replicas", "main")

	user := "://:" + redisPassword + "@"
	// The first sentinel that the URL names is gone.
	url := "redis+sentinel" + user + unusedAddress(t) + "?addr=" + sentinel.address + "&password=" + redisPassword + "&master_name="
	assert.Regexp(t, `ok +Redis`, checkOfRedis(t, url+"main"))
	for wrong, advice := range map[string]string{
		url + "other":                            "knows the URL's master_name",
		"redis" + user + sentinel.address:        "write redis+sentinel://",
		"redis+cluster" + user + primary.address: "must start with redis://",
		"redis" + user + replica.address:         "READONLY",
	} {
		assert.ErrorContains(t, redis.Try(t.Context(), wrong), advice)
	}

	// A primary that falls silent closes no connection, so it is harder to leave than one that dies.
	checkFailover(t, url+"main", replica, func() {
		require.NoError(t, primary.process.Signal(syscall.SIGSTOP))
	})
}
