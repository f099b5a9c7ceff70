package postgres

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/order"
)

func TestDatabaseItselfEndsAHoldOnce(t *testing.T) {
	s := openStore(t)
	ws := addWorkspace(t, s)
	post := func(reason ledger.Reason, from, to ledger.Account, orderID uuid.UUID) error {
		return s.Update(t.Context(), ws, books.Needs{}, func(b *books.Book) error {
			return b.PostAll(ledger.Posting{Reason: reason, From: from, To: to, Amount: usd.Minor(5), Memo: ledger.Memo{Order: orderID}})
		})
	}
	first, second := uuid.New(), uuid.New()
	require.NoError(t, s.Update(t.Context(), ws, books.Needs{}, deposit(10, "")))
	require.NoError(t, post(ledger.CardTopupHeld, ledger.Available, ledger.Held, first))
	require.NoError(t, post(ledger.CardTopupHeld, ledger.Available, ledger.Held, second))
	require.NoError(t, post(ledger.HeldRelease, ledger.Held, ledger.Available, first))
	require.ErrorContains(t, post(ledger.HeldReleaseAdmin, ledger.Held, ledger.Available, first), "hold_ends_once")

	var id uuid.UUID
	require.NoError(t, s.Update(t.Context(), ws, books.Needs{}, func(b *books.Book) error {
		id = b.AddOrder(order.Order{Status: order.Completed, Held: usd.Zero()}).ID
		return nil
	}))
	require.ErrorContains(t, s.Update(t.Context(), ws, books.Needs{Order: id}, func(b *books.Book) error {
		o, err := b.Order(id)
		o.Status = order.Processing
		return err
	}), "the order has ended")
}

func TestRowsOfOneInstantArePagedAndStreamedWhole(t *testing.T) {
	s := openStore(t)
	ws := addWorkspace(t, s)
	const rows = 2*exportBatch + 2
	require.NoError(t, s.Update(t.Context(), ws, books.Needs{}, func(b *books.Book) (err error) {
		for range rows / 2 {
			err = errors.Join(err, deposit(1, "")(b))
		}
		return err
	}))
	var streamed int64
	for row, err := range s.AllRows(t.Context(), ws, ledger.Filter{}) {
		require.NoError(t, err)
		streamed++
		require.Equal(t, streamed, row.ID)
	}
	assert.EqualValues(t, rows, streamed)
	for _, filter := range []ledger.Filter{{}, {Reason: ledger.USDTDeposit}} {
		for number := 1; number <= 101; number++ {
			page, err := s.Rows(t.Context(), ws, filter, list.Request{Page: number, PerPage: 1})
			require.NoError(t, err)
			require.Equal(t, []int64{rows, rows + 1 - int64(number)}, []int64{page.Total, page.Items[0].ID})
		}
	}
}

func TestAtomicallyUndoesTheBooksWithTheRest(t *testing.T) {
	s := openStore(t)
	ws, later := addWorkspace(t, s), errors.New("a later step failed")
	require.ErrorIs(t, s.Atomically(t.Context(), func(ctx context.Context) error {
		return errors.Join(s.Update(ctx, ws, books.Needs{}, deposit(5, "")), later)
	}), later)
	requireAvailable(t, s, ws, 0)
}

func TestWorkersForgetKeysAfterADay(t *testing.T) {
	s := openStore(t)
	ws := addWorkspace(t, s)
	_, err := s.pool.ExecContext(t.Context(), `
		INSERT INTO idempotency_keys
		SELECT ?, int4send(n), '', 200, '', false, now() - CASE n WHEN 0 THEN interval '23:59' ELSE interval '24:01' END
		FROM generate_series(0, ?) n`, ws, forgetBatch+1)
	require.NoError(t, err)
	workers, err := s.StartWorkers(t.Context(), WorkerConfig{Concurrency: 1, SupplierTimeout: time.Second})
	require.NoError(t, err)
	waitUntil(t, func() bool {
		left, err := from[answerRow](s.pool).Where("workspace_id = ?", ws).Count(t.Context())
		return err == nil && left == 1
	})
	require.NoError(t, workers.Stop(t.Context()))
}
