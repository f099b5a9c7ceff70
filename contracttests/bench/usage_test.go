package bench

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// These read Linux's /proc. Elsewhere they give zero.

const clockTick = 10 * time.Millisecond

var highWaterMark = regexp.MustCompile(`VmHWM:\s+(\d+) kB`)

func (p process) peakMiB() int64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.cmd.Process.Pid))
	match := highWaterMark.FindSubmatch(status)
	if match == nil {
		return 0
	}
	kib, _ := strconv.ParseInt(string(match[1]), 10, 64)
	return kib >> 10
}

func cpuTime(pids ...int) (total time.Duration) {
	for _, pid := range pids {
		stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		_, afterName, _ := strings.Cut(string(stat), ") ")
		if fields := strings.Fields(afterName); len(fields) > 12 {
			user, _ := strconv.Atoi(fields[11])
			system, _ := strconv.Atoi(fields[12])
			total += time.Duration(user+system) * clockTick
		}
	}
	return total
}

func (r rig) postgresCPUTime() time.Duration {
	return cpuTime(query[[]int](r, r.serverURL, "SELECT array_agg(pid) FROM pg_stat_activity")...)
}
