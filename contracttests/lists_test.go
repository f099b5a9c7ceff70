package contracttests

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/partner"
)

type page[T any] struct {
	Data []T
	Meta partner.PageMeta
}

// walk reads every page of a list, whose path must end in ? or &.
func walk[T any](c caller, path string, perPage int) (items []T) {
	c.t.Helper()
	for number := 1; ; number++ {
		p := decode[page[T]](c.get(fmt.Sprintf("%spage=%d&per_page=%d", path, number, perPage)).want(200))
		if items = append(items, p.Data...); len(p.Data) == 0 {
			wanted := partner.PageMeta{CurrentPage: number, LastPage: int64(max(1, number-1)), PerPage: perPage, Total: int64(len(items))}
			require.Equal(c.t, wanted, p.Meta, path)
			return items
		}
	}
}

func (w *tenant) rowIDs(query string) (ids []int64) {
	w.t.Helper()
	for _, row := range walk[partner.Transaction](w.caller, "/transactions?"+query+"&", 100) {
		ids = append(ids, row.ID)
	}
	return ids
}

func (w *tenant) export(query string) [][]string {
	w.t.Helper()
	records, err := csv.NewReader(bytes.NewReader(w.get("/transactions/export?" + query).want(200).body)).ReadAll()
	require.NoError(w.t, err)
	return records
}

// nextSecond waits until the clock has left the second of the latest row.
func (w *tenant) nextSecond() {
	latest := data[[]partner.Transaction](w.get("/transactions?per_page=1"))[0].CreatedAt
	eventually(w.t, "a new second begins", func() bool { return time.Since(latest.Time) >= time.Second })
}

func TestRowsWithOneTimestampAreEachListedOnce(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "2000.00")
	w.supplier(`"mode":"reject"`)
	require.Equal(t, map[int]int{202: 101}, statusCounts(atOnce(101, func(int) reply { return w.issue("10.00") })))
	eventually(t, "every order ends", func() bool { return w.wallet().HeldBalance == "0.00" })
	for _, table := range []string{"orders", "cards"} {
		shared.sql(t, "UPDATE "+table+" SET created_at = '2026-06-08T01:00:00Z' WHERE workspace_id = $1", w.id)
		seen := map[string]bool{}
		for _, item := range walk[struct{ UUID string }](w.caller, "/"+table+"?", 1) {
			require.False(t, seen[item.UUID])
			seen[item.UUID] = true
		}
		assert.Len(t, seen, 101)
	}
	rows := walk[partner.Transaction](w.caller, "/transactions?", 3)
	require.Len(t, rows, 406)
	for i, row := range rows {
		require.EqualValues(t, len(rows)-i, row.ID)
	}
}

func TestPaging(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	for path, perPage := range map[string]int{"/cards": 25, "/orders": 50, "/transactions": 50} {
		assert.JSONEq(t, fmt.Sprintf(`{"data":[],"meta":{"current_page":1,"last_page":1,"per_page":%d,"total":0}}`, perPage), string(w.get(path).body))
		w.get(path+"?page=0").invalid("page", "at least 1")
		w.get(path+"?page=1.5").invalid("page", "whole number")
		w.get(path+"?page=NaN").invalid("page", "whole number")
		w.get(path+"?page=0x10").invalid("page", "whole number")
		w.get(path+"?page=1&page=2").invalid("page", "once")
		w.get(path+"?page=9223372036854775807").invalid("page", "at most")
		w.get(path+"?page=99999999999999999999").invalid("page", "out of range")
		w.get(path+"?per_page=0").invalid("per_page", "at least 1")
		w.get(path+"?per_page=101").invalid("per_page", "at most 100")
		assert.Empty(t, data[[]rawJSON](w.get(path+"?page=1000000000&per_page=100")))
	}
	assert.Empty(t, w.rowIDs("after_id=9223372036854775807"))
}

func TestCardsAndOrdersAreFilteredAndNewestFirst(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	older, newer := w.activeCard("20.00"), w.activeCard("30.00")
	w.completed(w.post(older+"/freeze", ""))
	w.supplier(`"mode":"reject"`)
	w.ended(w.topUp(newer, "10.00").order())

	for query, want := range map[string]string{"": "28.00 18.00", "status=": "28.00 18.00", "status=frozen": "18.00", "status=closed": ""} {
		var got []string
		for _, card := range data[[]partner.Card](w.get("/cards?" + query)) {
			got = append(got, card.Balance)
		}
		assert.Equal(t, want, strings.Join(got, " "), query)
	}
	for query, want := range map[string]string{
		"status=&type=": "13.30 0.00 30.00 20.00", "status=failed": "13.30", "type=issue_card": "30.00 20.00",
		"type=freeze&status=completed": "0.00", "type=freeze&status=failed": "",
	} {
		var got []string
		for _, o := range data[[]partner.Order](w.get("/orders?" + query)) {
			got = append(got, o.HeldAmount)
		}
		assert.Equal(t, want, strings.Join(got, " "), query)
	}
	w.get("/orders?status=done").invalid("status", "pending, processing, awaiting_platform, completed, failed")
}

func TestTimesAreReadAsPeopleWriteThem(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1.00")
	w.nextSecond()
	w.deposit("2.00")
	w.nextSecond()
	w.deposit("4.00")
	rows := w.rowsAfter(0)
	at := rows[2].CreatedAt

	for _, spelling := range []string{
		at.String(), // Unescaped, so its + arrives as a space.
		url.QueryEscape(at.In(time.FixedZone("", 4*3600)).Format(time.RFC3339)),
		at.In(time.FixedZone("", -5*3600-1800)).Format(time.RFC3339),
		at.UTC().Format(time.RFC3339),
		at.UTC().Format("2006-01-02T15:04:05") + ".500Z",
		at.UTC().Format("2006-01-02T15:04:05"),
		url.PathEscape(at.UTC().Format(time.DateTime)),
	} {
		assert.Equal(t, []int64{6, 5, 4, 3}, w.rowIDs("from="+spelling), spelling)
		assert.Equal(t, []int64{4, 3}, w.rowIDs("from="+spelling+"&to="+spelling), spelling)
		assert.Equal(t, "3.00", data[partner.Wallet](w.get("/wallet?at=" + spelling)).Wallets[0].Balance, spelling)
	}
	firstDay, lastDay := rows[0].CreatedAt.UTC().Format(time.DateOnly), rows[5].CreatedAt.UTC().Format(time.DateOnly)
	assert.Len(t, w.rowIDs("from="+firstDay+"&to="+lastDay), 6)
	assert.Len(t, w.rowIDs("from=0000-01-01&to=9999-12-31"), 6)
	assert.Empty(t, w.rowIDs("to=2020-01-01"))
	assert.Equal(t, "0.00", data[partner.Wallet](w.get("/wallet?at=0001-01-01")).Wallets[0].Balance)

	for _, path := range []string{"/transactions", "/transactions/export"} {
		w.get(path+"?from=08/06/2026").invalid("from", "start with the year, such as 2026-06-08")
		w.get(path+"?to=2026-02-30").invalid("to", "a date such as")
		w.get(path+"?from=2026-06-09&to=2026-06-08").invalid("from", "later than to")
	}
	w.get("/wallet?at=yesterday").invalid("at", "a time such as")
}

func TestWalletAtATimeShowsWhatWasHeldThen(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	w.holdSupplier()
	o := w.issue("120.00").order()
	w.awaitStatus(o, "awaiting_platform")
	w.nextSecond()
	w.asSupplier().report(o, "refused").want(204)
	then := data[partner.Wallet](w.get("/wallet?at=" + o.CreatedAt.String())).Wallets[0]
	assert.Equal(t, []string{"1000.00", "120.00", "880.00"}, []string{then.Balance, then.HeldBalance, then.Available})
	w.requireWallet("1000.00", "0.00")
}

func TestMixedFiltersGiveWhatAPlainFilterGives(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	for range 3 {
		card := w.activeCard("50.00")
		w.completed(w.topUp(card, "10.00"))
		w.deposit("5.00")
		w.nextSecond()
		w.completed(w.post(card+"/close", ""))
	}
	rows := w.rowsAfter(0)
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		query, want := url.Values{}, slices.Clone(rows)
		maybe := func(name string, value func(partner.Transaction) string, keep func(row, like partner.Transaction) bool) {
			if like := rows[random.IntN(len(rows))]; random.IntN(3) == 0 && value(like) != "" {
				query.Set(name, value(like))
				want = slices.DeleteFunc(want, func(row partner.Transaction) bool { return !keep(row, like) })
			}
		}
		for _, field := range []struct {
			name  string
			value func(partner.Transaction) string
		}{
			{"reason", func(r partner.Transaction) string { return string(r.ReasonCode) }},
			{"reference_type", func(r partner.Transaction) string { return text(r.ReferenceType) }},
			{"reference_uuid", func(r partner.Transaction) string { return text(r.ReferenceUUID) }},
		} {
			maybe(field.name, field.value, func(row, like partner.Transaction) bool { return field.value(row) == field.value(like) })
		}
		when := func(r partner.Transaction) string { return r.CreatedAt.String() }
		maybe("from", when, func(row, like partner.Transaction) bool { return when(row) >= when(like) })
		maybe("to", when, func(row, like partner.Transaction) bool { return when(row) <= when(like) })
		maybe("after_id", func(r partner.Transaction) string { return fmt.Sprint(r.ID) }, func(row, like partner.Transaction) bool { return row.ID > like.ID })
		if query.Has("to") && query.Get("from") > query.Get("to") {
			continue
		}

		exported := w.export(query.Encode())[1:]
		require.Len(t, exported, len(want), query)
		for i, record := range exported {
			require.Equal(t, strconv.FormatInt(want[i].ID, 10), record[0], query)
		}
		if !query.Has("after_id") {
			slices.Reverse(want)
		}
		got := walk[partner.Transaction](w.caller, "/transactions?"+query.Encode()+"&", 5+random.IntN(10))
		require.Equal(t, append([]partner.Transaction(nil), want...), got, query)
	}
}

func text[T any](optional *T) string {
	if optional == nil {
		return ""
	}
	return fmt.Sprint(*optional)
}

func TestFollowingAfterIDUnderLoadSkipsNoRow(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	writing := make(chan struct{})
	go func() {
		defer close(writing)
		atOnce(8, func(int) (last reply) {
			for range 10 {
				last = w.post("/sandbox/wallet/fund", `{"amount":"1","currency":"USD"}`)
			}
			return last
		})
	}()
	defer func() { <-writing }()
	pairs := 0
	eventually(t, "every pair is seen", func() bool {
		pairs += len(w.newPairs()) // It requires that each id follows the last.
		return pairs == 80
	})
}

func TestExportKeepsTextAsText(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	cells := [][2]string{
		{"=1+1", "'=1+1"}, {"@SUM(A1)", "'@SUM(A1)"}, {"-2", "'-2"}, {"+2", "'+2"},
		{"<script>", "<script>"}, {"a,\"b\"\nc", "a,\"b\"\nc"}, {"Zoë 李", "Zoë 李"},
	}
	for _, c := range cells {
		w.operator.post(w.adminPath("/deposits"), `{"amount":"1.5","currency":"USD","reference":`+quoted(c[0])+`}`).want(201)
	}
	records, rows := w.export(""), w.rowsAfter(0)
	assert.ElementsMatch(t, partnerSpec().Components.Schemas["Transaction"].Value.Required, records[0])
	description := slices.Index(records[0], "description")
	for i, c := range cells {
		assert.Equal(t, c[1], records[1+2*i][description])
		assert.Equal(t, c[0], *rows[2*i].Description)
	}
	assert.Equal(t, []string{
		"1", rows[0].TxnGroupID.String(), "usdt_deposit", "2", "Credit", "1.50", "USD", "-1.50", "platform.pool",
		"", "", "", "'=1+1", "", rows[0].CreatedAt.String(),
	}, records[1])
}
