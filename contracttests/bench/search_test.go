package bench

import (
	"encoding/json"
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkSearch compares each filter of a large workspace's cards with the first page of a small one's. It never runs ANALYZE.
func BenchmarkSearch(b *testing.B) {
	r := newRig(b)
	all, count := r.seed(2), int(*grownRows/5)
	small, large := all[0], all[1]
	r.addVariedCards(small, 100-issuedCards)
	r.addVariedCards(large, count-issuedCards)
	r.exec(r.serverURL, "CHECKPOINT")
	address := r.serve(seedDatabase, "--role=api").address("partners")
	sizes := []*sized{{client: r.dial(address)}, {client: r.dial(address)}}

	one := func(column string) string {
		return url.QueryEscape(query[string](r, r.url(seedDatabase),
			"SELECT ("+column+")::text FROM cards WHERE workspace_id = $1 AND external_id = 'card-1234'", large.id))
	}
	values := strings.NewReplacer("{holder}", one("cardholder_uuid"), "{day}", one("created_at::date"), "{label}", one("label"))
	table := []string{fmt.Sprintf("| Among %d cards | Cards found | ms | First page of 100 cards (ms) | Times that |", count), "|---|---|---|---|---|"}
	for _, filter := range []string{
		"", "last4=1234", "external_id=card-1234", "cardholder_uuid={holder}", "card_product_id=1", "status=frozen",
		"metadata_key=order&metadata_value=1234", "from={day}&to={day}", "q={label}", "q=1234", "q=surname+617",
		"metadata_key=team&metadata_value=7", "q=travel",
	} {
		search := large.get("/cards?" + values.Replace(filter))
		took := r.timeInTurn(sizes, func(s *sized) request {
			if s == sizes[0] {
				return small.get("/cards")
			}
			return search
		})
		got, err := sizes[1].client.do(search)
		require.NoError(r, err)
		var page struct{ Meta struct{ Total int64 } }
		require.NoError(r, json.Unmarshal(got.body, &page))
		table = append(table, fmt.Sprintf("| `/cards?%s` | %d | %s | %s | %s |",
			filter, page.Meta.Total, millis(took[1]), millis(took[0]), hundredths(int64(100*took[1]/took[0]))))
	}
	fmt.Printf("\n%s\n\n", strings.Join(table, "\n"))
}

// addVariedCards adds a card for every five minutes back from now. Each has a label and metadata, and every other one has a holder of its own.
func (r rig) addVariedCards(w workspace, count int) {
	r.exec(r.url(seedDatabase), fmt.Sprintf(`
		WITH numbered AS (
			SELECT n, at, (lpad(to_hex((extract(epoch FROM at) * 1000)::bigint), 12, '0') || '7' || left(md5(n::text), 19))::uuid AS id,
				(ARRAY['Ads', 'Travel', 'Software', 'Meals', 'Office', 'Hosting', 'Events', 'Fuel', 'Books', 'Gifts'])[1 + n %% 10] || ' ' || n AS name
			FROM generate_series(%[3]d, 1, -1) AS n, LATERAL (SELECT now() - n * interval '5 minutes' AS at) t
		), holders AS (
			INSERT INTO cardholders (workspace_id, uuid, first_name, last_name, search_text, private, inactive, version, lacks, created_at)
			SELECT %[1]d, id, 'Given', 'Surname ' || n / 2, 'given surname ' || n / 2, '', false, 1, 0, at FROM numbered WHERE n %% 2 = 0)
		INSERT INTO cards
		SELECT copy.* FROM cards c, numbered, jsonb_populate_record(c, jsonb_build_object(
			'uuid', id, 'created_at', at, 'balance', 0, 'last4', lpad((n %% 10000)::text, 4, '0'), 'external_id', 'card-' || n,
			'label', name, 'search_text', lower(name), 'metadata', jsonb_build_object('order', n::text, 'team', (n %% 100)::text),
			'cardholder_uuid', CASE WHEN n %% 2 = 0 THEN id END, 'status', CASE WHEN n %% 100 = 0 THEN 'frozen' ELSE 'active' END)) AS copy
		WHERE c.workspace_id = %[1]d AND c.uuid = '%[2]s'`, w.id, w.issued[0], count))
	r.recountCards()
}
