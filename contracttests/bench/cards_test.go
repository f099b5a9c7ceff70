package bench

import (
	"fmt"
	"strings"
	"testing"
)

// BenchmarkCards shows that a wallet's reserve costs no scan of its cards. In each workspace, one card in ten is overdrawn.
func BenchmarkCards(b *testing.B) {
	r := newRig(b)
	counts := []int{100, int(*grownRows / 10)}
	all := r.seed(len(counts))
	for i := range all {
		r.copyCards(&all[i], counts[i]-issuedCards)
	}
	service := r.serve(seedDatabase, "--role=api")
	defer service.stop()

	sizes, of := make([]*sized, len(all)), map[*sized]workspace{}
	for i, w := range all {
		overdrawn := []workspace{w}
		r.drive(service.address("partners"), 16, times(counts[i]/10), func(c *client, number int64) error {
			_, card := pick(overdrawn, copied, number)
			return c.want(w.cardEvent("settlement", card, number), 200, "")
		})
		sizes[i] = &sized{client: r.dial(service.address("partners"))}
		of[sizes[i]] = w
	}
	r.exec(r.serverURL, "CHECKPOINT")

	table := []string{fmt.Sprintf("| Request | %d cards (ms) | %d cards (ms) | Growth |", counts[0], counts[1]), "|---|---|---|---|"}
	for _, each := range []struct {
		name string
		ask  func(workspace) request
	}{
		{"A top-up", func(w workspace) request { return w.topUp(w.issued[0], numbers.Add(1)) }},
		{"`GET /wallet`", func(w workspace) request { return w.get("/wallet") }},
	} {
		took := r.timeInTurn(sizes, func(s *sized) request { return each.ask(of[s]) })
		table = append(table, fmt.Sprintf("| %s | %s | %s | %s |", each.name, millis(took[0]), millis(took[1]), hundredths(int64(100*took[1]/took[0]))))
	}
	fmt.Printf("\n%s\n\n", strings.Join(table, "\n"))
}
