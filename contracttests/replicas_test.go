package contracttests

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
)

var (
	onReplicas = flag.Bool("replicas", false, "run the suite against two `serve` processes, with requests alternating between them")

	// twins maps each address of one replica to the other's.
	twins map[string]string
	turn  atomic.Int64
)

// needsDev skips what two production replicas cannot show: webhooks to loopback, and tests with processes of their own.
func needsDev(t *testing.T) {
	if *onReplicas {
		t.Skip("it is not about the shared replicas")
	}
}

func alternate(r *http.Request) *http.Request {
	if twin := twins[r.URL.Host]; twin != "" && turn.Add(1)%2 == 0 {
		r = r.Clone(r.Context())
		r.URL.Host = twin
	}
	return r
}

// launchReplicas starts PostgreSQL, Redis, the simulator, and two replicas that write one log. Call stop even if it fails.
func launchReplicas(dataDir string) (d *deployment, stop func() error, err error) {
	var stops []func() error
	stop = func() (err error) {
		for i := range stops {
			err = errors.Join(err, stops[len(stops)-1-i]())
		}
		return err
	}
	database, err := startSharedPostgres(dataDir)
	if err != nil {
		return nil, stop, err
	}
	stops = append(stops, func() error { return database.Stop(context.Background()) })
	onDatabase := "--database-url=" + database.URL()
	for _, printed := range atOnce(2, func(int) string { printed, _ := cardstock(nil, "migrate", onDatabase); return printed }) {
		if !strings.Contains(printed, "up to date") {
			return nil, stop, fmt.Errorf("migrate: %s", printed)
		}
	}
	if d, err = launchDev(filepath.Join(dataDir, "demo"), onDatabase); err != nil { // For its demo data and tokens.
		return nil, stop, err
	}
	redisAddress, redisErr := freeAddress()
	apiAddress, apiErr := freeAddress()
	redis := redisCommand(redisAddress, dataDir)
	if err := errors.Join(d.stop(), redisErr, apiErr, redis.Start()); err != nil {
		return nil, stop, err
	}
	stops = append(stops, func() error {
		_ = redis.Process.Kill()
		_ = redis.Wait()
		return nil
	})

	start := func(serves string, args ...string) *process {
		var p *process
		if err == nil {
			p, err = launch(args...)
		}
		if err == nil {
			stops = append(stops, p.stop)
			err = p.await(func() bool { return p.serving(serves) != "" && listens(redisAddress) })
		}
		return p
	}
	simulator := start("the simulator", "simulator", "--data-dir", dataDir, "--callback-url", "http://"+apiAddress)
	if err != nil {
		return nil, stop, err
	}
	d.supplierURL = simulator.serving("the simulator")
	serve := []string{
		"serve", onDatabase, "--redis-url=redis://" + redisAddress, "--sandbox", "--dashboard", "--supplier=simulator", "--supplier-url=" + d.supplierURL,
		"--rail=simulator", "--rail-url=" + d.supplierURL + "/rail",
		"--supplier-timeout=2s", "--order-attempts=3", "--order-backoff=200ms", "--order-poll-interval=1s", "--schedule-interval=2s",
	}
	api, all := start("partners", append(serve, "--role=api", "--addr="+apiAddress)...), start("partners", append(serve, "--role=all")...)
	if err != nil {
		return nil, stop, err
	}
	host := func(p *process, audience string) string { return hostOf(p.serving(audience)) }
	twins = map[string]string{host(api, "partners"): host(all, "partners"), host(api, "operators"): host(all, "operators")}
	d.process, d.url, d.adminURL = api, api.serving("partners")+"/api/v1", api.serving("operators")+"/admin/v1"
	api.log.also = all.log
	return d, stop, nil
}
