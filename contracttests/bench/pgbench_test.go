package bench

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stretchr/testify/require"
)

// baseline is one of pgbench's built-in scripts.
type baseline struct {
	script  string
	scale   int
	sampled string // The share of latencies that is logged, so that logging does not slow it.
}

var (
	tpcbSpread = baseline{"tpcb-like", 16, "0.5"}
	tpcbHot    = baseline{"tpcb-like", 1, "0.5"}
	selectOnly = baseline{"select-only", 16, "0.05"}

	reportedRate = regexp.MustCompile(`tps = (\d+)`)
)

func (b baseline) String() string { return b.script + ", scale " + strconv.Itoa(b.scale) }

func (r rig) pgbench(args ...string) string {
	program, err := exec.LookPath("pgbench")
	if err != nil {
		installed, _ := filepath.Glob("/usr/lib/postgresql/*/bin/pgbench")
		require.NotEmpty(r, installed, "install pgbench, which comes with PostgreSQL")
		program = installed[len(installed)-1]
	}
	return r.run(program, args...)
}

func (r rig) runBaseline(b baseline) measurement {
	database := "pgbench" + strconv.Itoa(b.scale)
	if !query[bool](r, r.serverURL, "SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)", database) {
		r.copyDatabase(database, "template0")
		r.pgbench("-i", "-q", "-s", strconv.Itoa(b.scale), r.url(database))
	}
	r.exec(r.serverURL, "CHECKPOINT")
	run := func(length time.Duration, more ...string) string {
		flags := []string{"-M", "prepared", "-b", b.script, "-c", "16", "-j", "2", "-T", strconv.Itoa(int(length / time.Second))}
		return r.pgbench(slices.Concat(flags, more, []string{r.url(database)})...)
	}
	run(warmUp)
	logs := r.TempDir()
	printed := run(*runLength, "-l", "--sampling-rate", b.sampled, "--log-prefix", filepath.Join(logs, "log"))

	var latencies []time.Duration
	files, _ := filepath.Glob(filepath.Join(logs, "*"))
	for _, file := range files {
		log, err := os.ReadFile(file)
		require.NoError(r, err)
		for line := range strings.Lines(string(log)) {
			micros, err := strconv.Atoi(strings.Fields(line)[2])
			require.NoError(r, err)
			latencies = append(latencies, time.Duration(micros)*time.Microsecond)
		}
	}
	m := measure(latencies, *runLength)
	rate := reportedRate.FindStringSubmatch(printed)
	require.NotNil(r, rate, printed)
	m.perSecond, _ = strconv.ParseInt(rate[1], 10, 64)
	return m
}
