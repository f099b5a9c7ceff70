package contracttests

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	goredis "github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func requireLimited(r reply, limit int, whose string) {
	r.t.Helper()
	failure := r.refused(429, "api.rate_limited")
	assert.Contains(r.t, failure.Message, whose)
	assert.Equal(r.t, strconv.Itoa(limit), r.header.Get("X-RateLimit-Limit"))
	assert.Equal(r.t, "0", r.header.Get("X-RateLimit-Remaining"))
	assert.Equal(r.t, strconv.Itoa(*failure.RetryAfter), r.header.Get("Retry-After"))
	reset, err := strconv.ParseInt(r.header.Get("X-RateLimit-Reset"), 10, 64)
	require.NoError(r.t, err)
	assert.InDelta(r.t, time.Now().Unix()+int64(*failure.RetryAfter), reset, 5)
	assert.LessOrEqual(r.t, *failure.RetryAfter, 60)
}

// With -replicas, this and the next also show that two processes share one count.
func TestTokenCeiling(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	limited := w.withToken(`"abilities":["*"],"rate_limit_per_minute":3`)
	for left, path := range []string{"/ping", "/cards/none", "/cards?page=0"} {
		header := limited.get(path).header
		assert.Equal(t, []string{"3", fmt.Sprint(2 - left)}, []string{header.Get("X-RateLimit-Limit"), header.Get("X-RateLimit-Remaining")})
	}
	requireLimited(limited.get("/ping"), 3, "token")
	w.get("/ping").want(200)
}

func TestPlanCeilingIsSharedByTokensAndCountsWritesApart(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	w.operator.put(w.adminPath("/plan"), `{"plan":"free"}`).want(200)
	tokens := []caller{w.caller, w.withToken(anyAbility)}
	writes := atOnce(32, func(i int) reply { return tokens[i%2].post("/cards", "{}") })
	assert.Equal(t, map[int]int{422: 30, 429: 2}, statusCounts(writes))
	requireLimited(w.post("/cards", "{}"), 30, "plan")
	assert.Equal(t, map[int]int{200: 60, 429: 1}, statusCounts(atOnce(61, func(i int) reply { return tokens[i%2].get("/ping") })))

	w.operator.put(w.adminPath("/plan"), `{"plan":"none"}`).want(200)
	eventually(t, "the ceiling is gone", func() bool { return w.get("/ping").status == 200 })
}

func TestIPCeilingCountsFailedLoginsAndComesFirst(t *testing.T) {
	t.Parallel()
	w, replica := newTenant(t, ""), shared.replica(t, "--role=api", "--ip-rate-limit=4", "--trusted-proxies=127.0.0.1")
	good, bad := replica.as(t, w.token), replica.as(t, "cs_sk_guess")
	for range 2 {
		good.get("/ping").want(200)
		bad.get("/ping").want(401)
	}
	for _, c := range []caller{good, bad, bad, good} {
		requireLimited(c.get("/ping"), 4, "IP address")
	}
	good.get("/ping", "X-Forwarded-For: 203.0.113.7").want(200)
	replica.operator(t).get("/workspaces").want(200)

	for host := range 4 {
		good.get("/ping", fmt.Sprintf("X-Forwarded-For: 2001:db8::%d", host)).want(200)
	}
	requireLimited(good.get("/ping", "X-Forwarded-For: 2001:db8::ffff"), 4, "IP address")
}

func TestRedisSharesLimitsAndItsLossTouchesNoMoney(t *testing.T) {
	t.Parallel()
	address := unusedAddress(t)
	stopRedis := startRedis(t, address)
	w := newTenant(t, "1000.00")
	card := w.activeCard("100.00")
	one := shared.replica(t, "--role=api", "--redis-url=redis://"+address)
	two := shared.replica(t, "--role=api", "--redis-url=redis://"+address)
	allowedOfSix := func(replicas ...*deployment) (allowed int) {
		token := *w.newToken(`"abilities":["*"],"rate_limit_per_minute":4`).Token
		for i := range 6 {
			if replicas[i%len(replicas)].as(t, token).get("/ping").status == 200 {
				allowed++
			}
		}
		return allowed
	}
	eventually(t, "the replicas share one limit", func() bool { return allowedOfSix(one, two) == 4 })

	client := goredis.NewClient(&goredis.Options{Addr: address})
	var last reply
	for i := range 20 {
		switch i {
		case 6:
			require.NoError(t, client.FlushAll(t.Context()).Err())
			require.NoError(t, client.Close())
		case 12:
			stopRedis()
		}
		last = []*deployment{one, two}[i%2].as(t, w.token).topUp(card, "10.00").want(202)
	}
	w.completed(last)
	w.requireWallet("634.00", "0.00")
	assert.Equal(t, "298.00", w.card(card).Balance)
	assert.Equal(t, 4, allowedOfSix(one))
	assert.Contains(t, one.log.String(), "Redis is down")

	startRedis(t, address)
	eventually(t, "the replicas share one limit again", func() bool { return allowedOfSix(one, two) == 4 })
	eventually(t, "the log says so", func() bool { return strings.Contains(one.log.String(), "Redis is back") })
}
