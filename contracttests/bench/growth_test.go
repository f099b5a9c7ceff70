package bench

import (
	"flag"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const samples = 100

var grownRows = flag.Int64("rows", 1_000_000, "the ledger rows of the large workspace; the small one has a tenth")

// sized is a copy of the workspace at one size, and a service on it.
type sized struct {
	database string
	rows     int64
	service  process
	client   *client
	window   string
	month    string // Of the latest row.
}

// BenchmarkGrowth never runs ANALYZE, since a workspace may grow faster than its statistics do.
func BenchmarkGrowth(b *testing.B) {
	r := newRig(b)
	w := r.seed(1)[0]
	sizes := []*sized{{database: "small"}, {database: "large"}}
	from := seedDatabase
	for i, s := range sizes {
		r.copyDatabase(s.database, from)
		s.rows, from = r.grow(s.database, w, []int64{*grownRows / 10, *grownRows}[i]), s.database
	}
	for _, s := range sizes {
		r.addDeliveries(s.database)
		s.service = r.serve(s.database, "--role=api")
		s.client = r.dial(s.service.address("partners"))
		timeOf := func(id int64) time.Time {
			return query[time.Time](r, r.url(s.database), "SELECT created_at FROM ledger_rows WHERE id = $1", id)
		}
		at := func(id int64) string { return url.QueryEscape(timeOf(id).Format(time.RFC3339)) }
		s.window, s.month = "from="+at(s.rows/4)+"&to="+at(s.rows*3/4), timeOf(s.rows).UTC().Format("2006-01")
	}
	r.exec(r.serverURL, "CHECKPOINT")

	table := []string{fmt.Sprintf("| Request | %d rows (ms) | %d rows (ms) | Growth | Times the first page |", sizes[0].rows, sizes[1].rows), "|---|---|---|---|---|"}
	var firstPage time.Duration
	for _, path := range []string{
		"/transactions", "/transactions?page={last}", "/transactions?{window}", "/wallet", "top-up",
		"/transactions?reason=card_spend", "/transactions?reason=card_spend&page={middle}", "/transactions?reason=usdt_deposit",
		"/transactions?reference_type=Card", "/transactions?reference_uuid={busy card}", "/transactions?reference_uuid={other card}&reason=card_topup_fee",
		"/transactions?reason=card_spend&reference_type=Card&{window}", "/transactions?after_id=100&reason=held_capture",
		"/orders", "/orders?status=completed&type=topup_card", "/orders?type=issue_card", "/events", "/events?type=card.transaction",
		"/webhook-endpoints/{endpoint}/deliveries?status=failed", "/webhook-endpoints/{endpoint}/deliveries",
		"/cards/{other card}/transactions", "/cards/{busy card}/transactions", "/statements/{month}",
		"/purchases", "/purchases?status=settled", "/purchases?card_uuid={busy card}", "/purchases?{window}",
	} {
		took := r.timeInTurn(sizes, func(s *sized) request {
			if path == "top-up" {
				return w.topUp(w.issued[1], numbers.Add(1))
			}
			return w.get(strings.NewReplacer("{last}", fmt.Sprint(s.rows/perPage), "{middle}", fmt.Sprint(s.rows/perPage/3),
				"{window}", s.window, "{month}", s.month,
				"{endpoint}", endpointID, "{busy card}", w.issued[0], "{other card}", w.issued[1]).Replace(path))
		})
		if firstPage == 0 {
			firstPage = took[1]
		}
		table = append(table, fmt.Sprintf("| `%s` | %s | %s | %s | %s |", path, millis(took[0]), millis(took[1]),
			hundredths(int64(100*took[1]/took[0])), hundredths(int64(100*took[1]/firstPage))))
	}
	table = append(table, "", "| Rows | Export: seconds, peak MiB | A statement's | The purchases' | `verify` |", "|---|---|---|---|---|")
	for _, s := range sizes {
		table = append(table, fmt.Sprintf("| %d | %s | %s | %s | %s |", s.rows, r.export(s, w), r.exportStatement(s, w), r.exportPurchases(s, w), r.verify(s)))
	}
	fmt.Printf("\n%s\n\n", strings.Join(table, "\n"))
}

const perPage = 50

// grow adds purchases, half of them on one card, and a completed top-up for every ten.
func (r rig) grow(database string, w workspace, rows int64) (reached int64) {
	return r.growAmong(database, w, rows, 1)
}

func (r rig) growAmong(database string, w workspace, rows, merchants int64) (reached int64) {
	const rowsARound = 9*2 + 6
	service := r.serve(database)
	defer service.stop()
	count := func() int64 { return query[int64](r, r.url(database), "SELECT last_row_id FROM workspaces") }
	r.drive(service.address("partners"), 64, times(int((rows-count())*10/rowsARound)), func(c *client, number int64) error {
		card := w.issued[number/10%issuedCards]
		if number%10 == 0 {
			return c.want(w.topUp(card, number), 202, `"pending"`)
		}
		if number%2 == 1 {
			card = w.issued[0]
		}
		return c.want(w.cardEventAt(fmt.Sprint("Corner Books ", number%merchants), "settlement", card, number), 200, "")
	})
	r.awaitOrders(database)
	return count()
}

// addDeliveries records a delivery of each event. One in a thousand has failed.
func (r rig) addDeliveries(database string) {
	r.addEndpoints(database)
	r.exec(r.url(database), `
		INSERT INTO webhook_deliveries (workspace_id, endpoint_uuid, uuid, event_uuid, event_type, status, attempts, created_at)
		SELECT workspace_id, '`+endpointID+`', uuid, uuid, type, CASE id % 1000 WHEN 1 THEN 'failed' ELSE 'succeeded' END, '[]', created_at
		FROM events ORDER BY id`)
}

// timeInTurn alternates between the sizes, so that drift slows both alike. It returns each one's median.
func (r rig) timeInTurn(sizes []*sized, ask func(*sized) request) []time.Duration {
	took := make([][]time.Duration, len(sizes))
	for range samples {
		for i, s := range sizes {
			what, sent := ask(s), time.Now()
			got, err := s.client.do(what)
			took[i] = append(took[i], time.Since(sent))
			require.NoError(r, err)
			require.True(r, got.status < 300 && !strings.Contains(string(got.body), "Nothing matches") && !strings.Contains(string(got.body), `"data":[]`), "%s: %d %s", what.path, got.status, got.body)
		}
	}
	medians := make([]time.Duration, len(sizes))
	for i := range took {
		slices.Sort(took[i])
		medians[i] = percentile(took[i], 50)
	}
	return medians
}

func (r rig) export(s *sized, w workspace) string {
	started := time.Now()
	require.NoError(r, r.dial(s.service.address("partners")).want(w.get("/transactions/export"), 200, fmt.Sprintf("\n%d,", s.rows)))
	return fmt.Sprintf("%s, %d", seconds(time.Since(started)), s.service.peakMiB())
}

func (r rig) exportStatement(s *sized, w workspace) string {
	last := query[int64](r, r.url(s.database), "SELECT max(id) FROM ledger_rows WHERE account_code IN ('platform.pool', 'platform.revenue')")
	return r.exportAlone(s, w.get("/statements/"+s.month+"/export"), fmt.Sprintf(",%d\n", last))
}

func (r rig) exportPurchases(s *sized, w workspace) string {
	last := query[string](r, r.url(s.database), "SELECT uuid::text FROM purchases ORDER BY created_at DESC LIMIT 1")
	return r.exportAlone(s, w.get("/purchases/export"), last)
}

// exportAlone has a service of its own, since a process's peak memory never falls.
func (r rig) exportAlone(s *sized, export request, holds string) string {
	service := r.serve(s.database, "--role=api")
	defer service.stop()
	c, started := r.dial(service.address("partners")), time.Now()
	require.NoError(r, c.want(export, 200, holds))
	return fmt.Sprintf("%s, %d", seconds(time.Since(started)), service.peakMiB())
}

func (r rig) verify(s *sized) string {
	started, verifier := time.Now(), r.start("verify", "--database-url", r.url(s.database))
	var peak int64
	for exited := false; !exited; time.Sleep(10 * time.Millisecond) {
		now := verifier.peakMiB()
		peak, exited = max(peak, now), now == 0 && time.Since(started) > 100*time.Millisecond
	}
	require.NoError(r, verifier.cmd.Wait())
	return fmt.Sprintf("%s, %d", seconds(time.Since(started)), peak)
}
