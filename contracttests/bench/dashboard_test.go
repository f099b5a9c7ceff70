package bench

import (
	"fmt"
	"strings"
	"testing"
)

// BenchmarkDashboard times pages on a workspace of two sizes. It has a fifth as many cards as ledger rows, and 2,000 merchants.
func BenchmarkDashboard(b *testing.B) {
	r := newRig(b)
	r.moreFlags = append(r.moreFlags, "--dashboard")
	w := r.seed(1)[0]
	cookie := r.signIn(w)
	sizes := []*sized{{database: "small"}, {database: "large"}}
	for i, s := range sizes {
		rows := []int64{*grownRows / 10, *grownRows}[i]
		have := query[int64](r, r.url(seedDatabase), "SELECT count(*) FROM cards")
		r.copyNamedCards(w, rows/5-have)
		s.rows = r.growAmong(seedDatabase, w, rows, 2000)
		r.copyDatabase(s.database, seedDatabase)
	}
	r.exec(r.serverURL, "CHECKPOINT")

	table := []string{
		fmt.Sprintf("| Page | %d rows, %d cards (ms) | %d rows, %d cards (ms) | Growth |", sizes[0].rows, *grownRows/50, sizes[1].rows, *grownRows/5), "|---|---|---|---|",
	}
	for _, page := range [][2]string{
		{"Home", "/"}, {"Cards", "/cards"}, {"Cards, searched by name", "/cards?q=card+17"}, {"A card with half of all purchases", "/cards/" + w.issued[0]}, {"Purchases", "/purchases"},
	} {
		for _, s := range sizes { // A new process has a new limit on pages.
			s.service = r.serve(s.database, "--role=api")
			s.client = r.dial(s.service.address("partners"))
		}
		took := r.timeInTurn(sizes, func(*sized) request { return request{"GET", "/dashboard/w/bench-0" + page[1], cookie, ""} })
		table = append(table, fmt.Sprintf("| %s | %s | %s | %s |", page[0], millis(took[0]), millis(took[1]), hundredths(int64(100*took[1]/took[0]))))
		for _, s := range sizes {
			s.service.stop()
		}
	}
	fmt.Printf("\n%s\n\n", strings.Join(table, "\n"))
}

// signIn adds an owner with a session, and returns its header.
func (r rig) signIn(w workspace) string {
	r.exec(r.url(seedDatabase), fmt.Sprintf(`
		WITH p AS (
			INSERT INTO people (uuid, name, email, password, code_step, confirmed, created_at)
			VALUES (gen_random_uuid(), 'Bench', 'bench@example.com', 'none', 0, '', now()) RETURNING uuid
		), m AS (INSERT INTO members SELECT gen_random_uuid(), %d, uuid, 'owner', now() FROM p)
		INSERT INTO dashboard_sessions SELECT sha256('bench'), uuid, now() + interval '1 day', now() + interval '1 day' FROM p`, w.id))
	return "Cookie: cardstock_member=bench\r\n"
}

func (r rig) copyNamedCards(w workspace, count int64) {
	r.exec(r.url(seedDatabase), fmt.Sprintf(`
		INSERT INTO cards SELECT copy.* FROM cards c, generate_series(1, %d) AS n, jsonb_populate_record(c,
			jsonb_build_object('uuid', gen_random_uuid(), 'balance', 0, 'label', 'Card ' || n, 'search_text', 'card ' || n)) AS copy
		WHERE c.uuid = '%s'`, count, w.issued[1]))
	r.recountCards()
}
