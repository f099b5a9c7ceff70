package bench

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// turn is one run of each of two builds.
type turn struct{ ours, theirs result }

func (t turn) hundredthsOfTheirs() int64 {
	return 100 * t.ours.ours.perSecond / t.theirs.ours.perSecond
}

// compareBuilds has two builds take turns, since the machine's speed drifts by more than they differ.
func compareBuilds(ours, theirs rig) {
	table := []string{
		"| Work | Times the other build: median (least, most) | A second: this, the other | Peak MiB: this, the other | CPU µs each, service and PostgreSQL: this, the other |",
		"|---|---|---|---|---|",
	}
	theirWorks := theirs.seedWorks()
	for i, w := range ours.seedWorks() {
		ours.Run(w.name, func(b *testing.B) {
			turns := make([]turn, *runs)
			for n := range turns {
				steps := []func(){
					func() { turns[n].ours = ours.in(b).runWork(w) },
					func() { turns[n].theirs = theirs.in(b).runWork(theirWorks[i]) },
				}
				steps[n%2]() // Neither always goes first.
				steps[1-n%2]()
			}
			table = append(table, comparedRow(w.title, turns))
		})
	}
	fmt.Printf("\n%s\n\n", strings.Join(table, "\n"))
}

func comparedRow(title string, turns []turn) string {
	both := func(of func(result) int64) (ours, theirs int64) {
		return median(turns, func(t turn) int64 { return of(t.ours) }), median(turns, func(t turn) int64 { return of(t.theirs) })
	}
	ratios := make([]int64, len(turns))
	for i, t := range turns {
		ratios[i] = t.hundredthsOfTheirs()
	}
	ourRate, theirRate := both(func(r result) int64 { return r.ours.perSecond })
	ourPeak, theirPeak := both(func(r result) int64 { return r.peakMiB })
	ourService, theirService := both(func(r result) int64 { return r.serviceCPU.Microseconds() })
	ourPostgres, theirPostgres := both(func(r result) int64 { return r.postgresCPU.Microseconds() })
	return fmt.Sprintf("| %s | %s (%s, %s) | %d, %d | %d, %d | %d + %d, %d + %d |", title,
		hundredths(median(turns, turn.hundredthsOfTheirs)), hundredths(slices.Min(ratios)), hundredths(slices.Max(ratios)),
		ourRate, theirRate, ourPeak, theirPeak, ourService, ourPostgres, theirService, theirPostgres)
}
