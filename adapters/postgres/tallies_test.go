package postgres

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
)

// skewed favours the first choices, so that some are in every block and some in few.
func skewed[T any](random *rand.Rand, choices ...T) T {
	i := 0
	for i < len(choices)-1 && random.IntN(12) == 0 {
		i++
	}
	return choices[i]
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// requirePage compares a random page with a plain filter of ids, given oldest first.
func requirePage(t *testing.T, random *rand.Rand, matches []int64, afterID *int64, read func(list.Request) ([]int64, int64), about any) {
	if afterID == nil {
		slices.Reverse(matches)
	} else {
		matches = slices.DeleteFunc(matches, func(id int64) bool { return id <= *afterID })
	}
	request := list.Request{PerPage: oneOf(random, 1, 7, 100)}
	last := len(matches)/request.PerPage + 1
	request.Page = oneOf(random, 1, last, last+1, 1+random.IntN(last), 1+random.IntN(last))
	start := min(int(request.Offset()), len(matches))
	ids, total := read(request)
	require.Len(t, matches, int(total), "%+v", about)
	require.Equal(t, append([]int64{}, matches[start:min(start+request.PerPage, len(matches))]...), ids, "%+v %+v", about, request)
}

func someID(random *rand.Rand, last int64) *int64 {
	return oneOf(random, nil, nil, new(random.Int64N(last+10)), new(int64(blockSize)), new(int64(blockSize-1)))
}

func TestTalliedLedgerPagesMatchAPlainFilter(t *testing.T) {
	s, random := openStore(t), rand.New(rand.NewPCG(1, 2))
	ws := addWorkspace(t, s)
	reasons := []ledger.Reason{ledger.USDTDeposit, ledger.CardSpend, ledger.CardSpendRefund, ledger.CardTopupFee}
	references := []ledger.Reference{{Type: ledger.AboutCard, ID: uuid.New()}, {}, {Type: "payout", ID: uuid.New()}, {Type: ledger.AboutCard, ID: uuid.New()}}
	for _, pairs := range []int{1000, blockSize + 100, 1, 1900} { // The second commit fills two blocks.
		require.NoError(t, s.Update(t.Context(), ws, books.Needs{}, func(b *books.Book) (err error) {
			for i := 0; i < pairs && err == nil; i++ {
				err = b.PostAll(ledger.Posting{
					Reason: skewed(random, reasons...), From: ledger.Pool, To: ledger.Available, Amount: usd.Minor(1),
					Memo: ledger.Memo{Reference: skewed(random, references...)},
				})
			}
			return err
		}))
	}
	var rows []ledger.Row
	for row, err := range s.AllRows(t.Context(), ws, ledger.Filter{}) {
		require.NoError(t, err)
		rows = append(rows, row)
	}
	var tallied int64
	require.NoError(t, s.pool.NewRaw("SELECT sum(total) FROM ledger_tallies WHERE workspace_id = ? AND reference_uuid = ?", ws, uuid.Nil).Scan(t.Context(), &tallied))
	require.EqualValues(t, 3*blockSize, tallied)

	for range 300 {
		f := ledger.Filter{
			Reason: oneOf(random, "", oneOf(random, reasons...)), ReferenceType: oneOf(random, "", oneOf(random, references...).Type),
			ReferenceID: oneOf(random, nil, new(oneOf(random, references...).ID)), AfterID: someID(random, int64(len(rows))),
		}
		var matches []int64
		for _, r := range rows {
			about := r.Memo.Reference
			if (f.Reason == "" || f.Reason == r.Reason) && (f.ReferenceType == "" || f.ReferenceType == about.Type) &&
				(f.ReferenceID == nil || *f.ReferenceID == about.ID && about.ID != uuid.Nil) {
				matches = append(matches, r.ID)
			}
		}
		requirePage(t, random, matches, f.AfterID, func(request list.Request) ([]int64, int64) {
			page, err := s.Rows(t.Context(), ws, f, request)
			require.NoError(t, err)
			return list.Map(page.Items, func(r ledger.Row) int64 { return r.ID }), page.Total
		}, f)
	}
}

func TestTalliedEventPagesMatchAPlainFilterOnceTheOldestAreForgotten(t *testing.T) {
	s, random := openStore(t), rand.New(rand.NewPCG(3, 4))
	s.render = func(event.Event) ([]byte, error) { return []byte("{}"), nil }
	ws := addWorkspace(t, s)
	kinds := []event.Type{event.CardTransaction, event.OrderCompleted, event.OrderFailed, event.CardClosed}
	var emitted []event.Event
	require.NoError(t, s.Update(t.Context(), ws, books.Needs{}, func(b *books.Book) error {
		for range 3*blockSize + 500 {
			emitted = append(emitted, b.Emit(skewed(random, kinds...), event.Subject{}))
		}
		return nil
	}))
	const forgotten = forgetBatch + 100 // They have one timestamp, and end within a block.
	_, err := s.pool.ExecContext(t.Context(), "UPDATE events SET created_at = now() - interval '2 days' WHERE workspace_id = ? AND id <= ?", ws, forgotten)
	require.NoError(t, err)
	require.NoError(t, s.ForgetEvents(t.Context(), 24*time.Hour))

	for range 150 {
		f := event.Filter{Type: oneOf(random, append(kinds, "", event.CardIssued)...), AfterID: someID(random, int64(len(emitted)))}
		var matches []int64
		for _, e := range emitted[forgotten:] {
			if f.Type == "" || f.Type == e.Type {
				matches = append(matches, e.ID)
			}
		}
		requirePage(t, random, matches, f.AfterID, func(request list.Request) ([]int64, int64) {
			page, err := s.Events(t.Context(), ws, f, request)
			require.NoError(t, err)
			return list.Map(page.Items, func(e event.Event) int64 { return e.ID }), page.Total
		}, f)
	}
}
