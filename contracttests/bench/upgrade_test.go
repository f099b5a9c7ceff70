package bench

import (
	"fmt"
	"testing"
	"time"
)

// BenchmarkUpgrade times this build's migration of a database that an older one has filled.
func BenchmarkUpgrade(b *testing.B) {
	if *otherBuild == "" {
		b.Skip("it needs an older release, in -binary")
	}
	r := newRig(b)
	w := r.seed(1)[0]
	cards := int(*grownRows / 10)
	r.copyCards(&w, cards-issuedCards)

	// The worst case: nearly every card is overdrawn, so the migration has totals to work out, and rules to apply, for each.
	service := r.serve(seedDatabase)
	r.drive(service.address("partners"), 64, times(len(w.copied)), func(c *client, number int64) error {
		_, card := pick([]workspace{w}, copied, number)
		return c.want(w.cardEvent("settlement", card, number), 200, "")
	})
	service.stop()
	rows := r.grow(seedDatabase, w, *grownRows)
	r.exec(r.serverURL, "CHECKPOINT")

	own := r.build()
	timed := func(command string) string {
		started := time.Now()
		fmt.Print(r.run(own, command, "--database-url", r.url(seedDatabase)))
		return seconds(time.Since(started))
	}
	fmt.Printf("\n| Rows | Cards | `migrate`: seconds | `verify`: seconds |\n|---|---|---|---|\n| %d | %d | %s | %s |\n\n", rows, cards, timed("migrate"), timed("verify"))
}
