package chaos

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// Fault is one way to break the deployment.
type Fault struct {
	Name  string
	Times int
	// Inject breaks it and mends it, and fails unless that really happened.
	// It may call meanwhile, which returns once the workload has gone on for a bit.
	Inject func(meanwhile func()) error
}

// inject spreads the faults over the writes, in an order that the seed gives.
func (r *Run) inject(ctx context.Context, faults []Fault, writes int64) error {
	var plan []Fault
	for _, f := range faults {
		plan = append(plan, slices.Repeat([]Fault{f}, f.Times)...)
	}
	newDice(r.Seed, math.MaxUint64).random.Shuffle(len(plan), func(i, j int) { plan[i], plan[j] = plan[j], plan[i] })

	gap := writes / int64(len(plan)+1)
	// A workload that has stalled fails by itself, and says where.
	goOn := func(until int64) {
		until = max(until, r.writes.Load()+gap/8)
		_ = await(ctx, func() bool { return r.writes.Load() >= until })
	}
	for i, f := range plan {
		if goOn(int64(i+1) * gap); ctx.Err() != nil {
			return nil
		}
		r.Logf("Fault %d of %d, after %s writes: %s", i+1, len(plan), grouped(int(r.writes.Load())), f.Name)
		if err := f.Inject(func() { goOn(0) }); err != nil {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
		r.tally.add(f.Name, 1)
	}
	goOn(0)
	return nil
}
