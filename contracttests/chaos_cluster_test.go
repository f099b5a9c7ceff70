package contracttests

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/localpg"
	"github.com/cardstock/cardstock/contracttests/internal/chaos"
	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

const commitRepliesLost = 10

// cluster is two API processes, two workers, and all that they need. Only one goroutine may break it.
type cluster struct {
	t   *testing.T
	dir string

	apis, workers [2]node
	simulatorURL  string
	operatorToken string

	postgres   *localpg.Server
	toPostgres *chaos.Relay
	direct     deployment // Reaches the database without the relay.

	redisAddress string
	stopRedis    func()
}

// node is a process that is started again after each kill. It runs `dev`, since `serve` calls no loopback webhook.
type node struct {
	dir     string
	flags   []string
	running atomic.Pointer[deployment]
}

// chaosFlags are the settings that the model assumes. It does not model a day's end, nor the daily reconciliation.
func chaosFlags() []string {
	return []string{
		"--supplier-timeout=" + chaos.SupplierTimeout.String(), fmt.Sprint("--order-attempts=", model.Attempts),
		fmt.Sprint("--declines-to-freeze=", model.DeclinesToFreeze), "--penalties-per-day=1000000",
		"--unmatched-refund-wallet-limit=" + model.WalletRefundLimit.String(),
		fmt.Sprint("--reconcile-hour=", time.Now().UTC().Add(-time.Hour).Hour()),
	}
}

func startCluster(t *testing.T) *cluster {
	c := &cluster{t: t, dir: newDataDir(t), redisAddress: unusedAddress(t)}
	require.NoError(t, c.startPostgres())
	t.Cleanup(func() { assert.NoError(t, c.postgres.Stop(context.Background())) })
	c.stopRedis = startRedis(t, c.redisAddress)
	postgresAddress := hostOf(c.direct.databaseURL)
	c.toPostgres = c.relay(func() []string { return []string{postgresAddress} })
	toAPIs := c.relay(func() (hosts []string) {
		for _, replica := range c.replicas() {
			hosts = append(hosts, hostOf(replica.PartnerURL))
		}
		return hosts
	})
	c.simulatorURL = startSimulatorFor(t, c.dir, toAPIs.Address()).serving("the simulator")
	// The relay costs processor time, so only one process of each role goes through it.
	databaseURLs := []string{c.direct.databaseURL, strings.Replace(c.direct.databaseURL, postgresAddress, c.toPostgres.Address(), 1)}

	nodes := []*node{&c.apis[0], &c.apis[1], &c.workers[0], &c.workers[1]}
	t.Cleanup(func() {
		atOnce(len(nodes), func(i int) bool {
			d := nodes[i].running.Load()
			return d == nil || assert.NoError(t, errors.Join(d.stop(), d.checkLog()))
		})
	})
	require.NoError(t, errors.Join(atOnce(len(nodes), func(i int) error {
		nodes[i].dir = filepath.Join(c.dir, strconv.Itoa(i))
		nodes[i].flags = append(chaosFlags(), "--role="+[]string{"api", "worker"}[i/2], "--database-url="+databaseURLs[i%2],
			"--supplier=simulator", "--supplier-url="+c.simulatorURL, "--redis-url=redis://"+c.redisAddress)
		return nodes[i].start()
	})...))
	c.operatorToken = c.apis[0].running.Load().adminToken
	return c
}

func (c *cluster) relay(targets func() []string) *chaos.Relay {
	relay, err := chaos.NewRelay(targets)
	require.NoError(c.t, err)
	c.t.Cleanup(relay.Close)
	return relay
}

func (c *cluster) replicas() (all []chaos.Replica) {
	for i := range c.apis {
		if d := c.apis[i].running.Load(); d != nil {
			all = append(all, chaos.Replica{PartnerURL: d.url, OperatorURL: d.adminURL})
		}
	}
	return all
}

func (n *node) start() error {
	d, err := launchDev(n.dir, n.flags...)
	if err == nil {
		n.running.Store(d)
	}
	return err
}

func (c *cluster) startPostgres() error {
	server, err := localpg.Start(context.Background(), localpg.Config{Dir: filepath.Join(c.dir, "postgres")})
	if err != nil {
		return err
	}
	if c.postgres = server; c.direct.databaseURL != "" && c.direct.databaseURL != server.URL() {
		return errors.New("another program took PostgreSQL's port while it was down")
	}
	c.direct.databaseURL = server.URL()
	return nil
}

// faults has so many kills, and a fifth as many of each other fault.
func (c *cluster) faults(kills int) []chaos.Fault {
	others := max(1, kills/5)
	return []chaos.Fault{
		{Name: "`kill -9` of an API process", Times: max(1, kills/2), Inject: c.killInTurn(&c.apis)},
		{Name: "`kill -9` of a worker", Times: max(1, kills-kills/2), Inject: c.killInTurn(&c.workers)},
		{Name: "PostgreSQL crashed and recovered", Times: others, Inject: c.crashPostgres},
		{Name: "every database connection cut", Times: others, Inject: c.cutConnections},
		{Name: fmt.Sprintf("replies to %d commits lost", commitRepliesLost), Times: others, Inject: func(func()) error {
			return c.toPostgres.LoseCommitReplies(c.t.Context(), commitRepliesLost)
		}},
		{Name: "Redis killed", Times: others, Inject: func(meanwhile func()) error {
			c.stopRedis()
			meanwhile()
			c.stopRedis = startRedis(c.t, c.redisAddress)
			return nil
		}},
	}
}

func (c *cluster) killInTurn(nodes *[2]node) func(meanwhile func()) error {
	turn := 0
	return func(meanwhile func()) error {
		turn++
		n := &nodes[turn%len(nodes)]
		d := n.running.Load()
		if d.kill(); d.cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGKILL {
			return fmt.Errorf("it had already exited: %w", d.stop())
		}
		assert.NoError(c.t, d.checkLog())
		meanwhile()
		return n.start()
	}
}

// crashPostgres is an immediate shutdown, which drops all that is not yet in the write-ahead log's files.
func (c *cluster) crashPostgres(func()) error {
	recoveries := func() int {
		log, _ := os.ReadFile(filepath.Join(c.dir, "postgres", "postgres.log")) // Without it, the count below is wrong.
		return strings.Count(string(log), "automatic recovery in progress")
	}
	before := recoveries()
	pid, err := strconv.Atoi(c.direct.sql(c.t, `SELECT split_part(pg_read_file('postmaster.pid'), E'\n', 1)`)[0])
	if err == nil {
		err = syscall.Kill(pid, syscall.SIGQUIT)
	}
	if err != nil {
		return err
	}
	<-c.postgres.Done()
	if err := c.startPostgres(); err != nil || recoveries() > before {
		return err
	}
	return errors.New("its log shows no crash recovery")
}

func (c *cluster) cutConnections(func()) error {
	cut := c.direct.sql(c.t, `SELECT pg_terminate_backend(pid)::text FROM pg_stat_activity
		WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`)
	if len(cut) == 0 {
		return errors.New("there was none to cut")
	}
	return nil
}
