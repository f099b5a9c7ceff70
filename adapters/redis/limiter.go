// Package redis shares rate limits between replicas. Redis holds counters and
// nothing else, so losing it loses nothing that matters.
package redis

import (
	"context"
	"errors"
	"log/slog"
	"sync/atomic"
	"time"

	goredis "github.com/redis/go-redis/v9"

	"github.com/cardstock/cardstock/adapters/internal/observe"
	"github.com/cardstock/cardstock/adapters/internal/together"
	"github.com/cardstock/cardstock/core/ratelimit"
)

const (
	// callTimeout is short because every request waits for the limiter.
	callTimeout   = 250 * time.Millisecond
	probeInterval = time.Second
)

// take has each key's limit and window in ARGV. It returns whether it counted,
// then each key's count and milliseconds left.
var take = goredis.NewScript(`
local result = {1}
for i, key in ipairs(KEYS) do
	result[2*i] = tonumber(redis.call('GET', key) or 0)
	if result[2*i] >= tonumber(ARGV[2*i-1]) then result[1] = 0 end
end
for i, key in ipairs(KEYS) do
	if result[1] == 1 then result[2*i] = redis.call('INCR', key) end
	local left = redis.call('PTTL', key)
	if left < 0 then
		left = tonumber(ARGV[2*i]) - 1
		redis.call('PEXPIRE', key, left)
	end
	-- A key is still there in the millisecond in which it expires.
	result[2*i+1] = left + 1
end
return result`)

// Limiter counts requests in Redis, with one script call each. Concurrent calls share a round trip.
type Limiter struct {
	client    goredis.UniversalClient
	keyPrefix string
	calls     *together.Group[*call]
	fallback  ratelimit.Limiter
	log       *slog.Logger
	// probeAt is zero while Redis is up. Otherwise it is when to try again, in Unix nanoseconds.
	probeAt atomic.Int64
}

// Try runs the limiter's script on two ceilings of zero. That counts nothing, and fails wherever counting would.
func Try(ctx context.Context, url string) error {
	to, err := parseURL(url)
	if err != nil {
		return err
	}
	goredis.SetLogger(libraryLog{slog.New(slog.DiscardHandler)})
	client := to.connect()
	err = take.Run(ctx, client, []string{to.keyPrefix + "try:1", to.keyPrefix + "try:2"}, 0, 1000, 0, 1000).Err()
	return errors.Join(explained(client, err), client.Close())
}

// NewLimiter returns a limiter that counts with fallback whenever Redis does not answer.
func NewLimiter(url string, fallback ratelimit.Limiter, log *slog.Logger) (*Limiter, error) {
	to, err := parseURL(url)
	if err != nil {
		return nil, err
	}
	goredis.SetLogger(libraryLog{log})
	observe.RedisUp.Record(context.Background(), 1)
	l := &Limiter{client: to.connect(), keyPrefix: to.keyPrefix, fallback: fallback, log: log}
	l.calls = together.NewGroup(l.send)
	return l, nil
}

// Take implements ratelimit.Limiter.
func (l *Limiter) Take(ctx context.Context, ceilings []ratelimit.Ceiling) ratelimit.Verdict {
	// While Redis is down, one request a second pays for finding out whether it is back.
	now := time.Now()
	if at := l.probeAt.Load(); at != 0 && (now.UnixNano() < at || !l.probeAt.CompareAndSwap(at, now.Add(probeInterval).UnixNano())) {
		return l.fallback.Take(ctx, ceilings)
	}
	verdict, err := l.takeShared(ceilings)
	if err != nil {
		if l.probeAt.Swap(time.Now().Add(probeInterval).UnixNano()) == 0 {
			observe.RedisUp.Record(ctx, 0)
			l.log.WarnContext(ctx, "Redis is down; rate limits now count per process", "error", err)
		}
		return l.fallback.Take(ctx, ceilings)
	}
	if l.probeAt.Swap(0) != 0 {
		observe.RedisUp.Record(ctx, 1)
		l.log.InfoContext(ctx, "Redis is back; rate limits are shared again")
	}
	return verdict
}

// call is one run of the script.
type call struct {
	keys  []string
	args  []any
	reply *goredis.Cmd
}

// send has a context of its own, since a caller hanging up must not look like Redis going down.
func (l *Limiter) send(calls []*call) {
	ctx, cancel := context.WithTimeout(context.Background(), callTimeout)
	defer cancel()
	pipeline := l.client.Pipeline()
	for _, c := range calls {
		c.reply = take.EvalSha(ctx, pipeline, c.keys, c.args...)
	}
	_, _ = pipeline.Exec(ctx) // Each reply has its own error.
	for _, c := range calls {
		if goredis.HasErrorPrefix(c.reply.Err(), "NOSCRIPT") {
			c.reply = take.Eval(ctx, pipeline, c.keys, c.args...)
		}
	}
	_, _ = pipeline.Exec(ctx)
}

func (l *Limiter) takeShared(ceilings []ratelimit.Ceiling) (ratelimit.Verdict, error) {
	c := &call{keys: make([]string, len(ceilings)), args: make([]any, 0, 2*len(ceilings))}
	for i, ceiling := range ceilings {
		c.keys[i] = l.keyPrefix + ceiling.Key
		c.args = append(c.args, ceiling.Limit, ceiling.Window.Milliseconds())
	}
	<-l.calls.Join(c)
	result, err := c.reply.Int64Slice()
	if err != nil {
		if cluster, ok := l.client.(*goredis.ClusterClient); ok {
			cluster.ReloadState(context.Background()) // The slot may have a new owner, which the next probe should find.
		}
		return ratelimit.Verdict{}, explained(l.client, err)
	}
	if len(result) != 1+2*len(ceilings) {
		return ratelimit.Verdict{}, errors.New("the script's answer has the wrong length")
	}
	verdict := ratelimit.Verdict{Allowed: result[0] == 1, Usage: make([]ratelimit.Usage, len(ceilings))}
	for i := range ceilings {
		verdict.Usage[i] = ratelimit.Usage{Count: int(result[1+2*i]), ResetIn: time.Duration(result[2+2*i]) * time.Millisecond}
	}
	return verdict, nil
}

// Close disconnects.
func (l *Limiter) Close() error { return l.client.Close() }
