package postgres

import (
	"context"
	"errors"

	"github.com/riverqueue/river"
	"github.com/uptrace/bun"
	"github.com/uptrace/bun/schema"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/wallet"
)

// script is a group's statements, one a table, sent in one round trip.
type script struct {
	tx      bun.Tx
	changes []books.Changes
	sql     []byte
	err     error
}

func (s *Store) write(ctx context.Context, tx bun.Tx, changes []books.Changes) error {
	var (
		heads   []headRow
		answers []answerRow
		jobs    []river.InsertManyParams
	)
	for _, c := range changes {
		ws := c.Head.Workspace
		if len(c.Rows) > 0 {
			heads = append(heads, headRow{ID: ws, LastRowID: c.Head.LastID, LastRowHash: c.Head.LastHash[:], LastRowAt: c.Head.LastAt})
		}
		for _, record := range c.Answers {
			stored, err := sealAnswer(record, s.keys)
			if err != nil {
				return err
			}
			answers = append(answers, answerRow{WorkspaceID: ws, storedAnswer: stored})
		}
		for _, job := range c.Jobs {
			jobs = append(jobs, river.InsertManyParams{Args: orderJob{Workspace: ws, Order: job.Order, Urgent: job.Urgent}})
		}
	}

	w := &script{tx: tx, changes: changes}
	if len(heads) > 0 {
		w.add(tx.NewUpdate().Model(&heads).Bulk())
	}
	put(w, "", gather(w, func(c *books.Changes) []ledger.Row { return c.Rows }, newLedgerRow))
	put(w, "", gather(w, func(c *books.Changes) []wallet.Deposit { return c.Deposits }, newDepositRow))
	put(w, "currency", gather(w, func(c *books.Changes) []wallet.Wallet { return c.Wallets }, newWalletRow))
	put(w, "uuid", gather(w, func(c *books.Changes) []card.Card { return c.Cards }, newCardRow))
	put(w, "uuid", gather(w, func(c *books.Changes) []order.Order { return c.Orders }, newOrderRow))
	put(w, "uuid", gather(w, func(c *books.Changes) []ticket.Ticket { return c.Tickets }, newTicketRow))
	put(w, "card_uuid, authorization_id", gather(w, func(c *books.Changes) []purchase.Purchase { return c.Purchases }, newPurchaseRow))
	put(w, "", gather(w, func(c *books.Changes) []purchase.Transaction { return c.CardEvents }, newCardEventRow))
	put(w, "", gather(w, func(c *books.Changes) []ledger.Reversed { return c.Reversals }, newReversalRow))
	put(w, "uuid", gather(w, func(c *books.Changes) []subscription.Subscription { return c.Subscriptions }, newSubscriptionRow))
	put(w, "key_hash", answers)
	if w.err != nil {
		return w.err
	}
	if len(w.sql) > 0 {
		if _, err := tx.Tx.ExecContext(ctx, string(w.sql)); err != nil {
			return err
		}
	}
	if len(jobs) == 0 {
		return nil
	}
	_, err := s.queue.InsertManyFastTx(ctx, tx.Tx, jobs)
	return err
}

func gather[T, Row any](w *script, pick func(*books.Changes) []T, toRow func(T) Row) []Row {
	var rows []Row
	for i := range w.changes {
		for _, value := range pick(&w.changes[i]) {
			rows = append(rows, toRow(value))
		}
	}
	return rows
}

// put inserts rows. With the rest of a primary key, it replaces those that exist.
func put[Row any](w *script, key string, rows []Row) {
	if len(rows) == 0 {
		return
	}
	insert := w.tx.NewInsert().Model(&rows).Returning("NULL")
	if key != "" {
		insert = insert.On("CONFLICT (workspace_id, " + key + ") DO UPDATE")
	}
	w.add(insert)
}

func (w *script) add(statement schema.QueryAppender) {
	sql, err := statement.AppendQuery(w.tx.NewSelect().DB().QueryGen(), w.sql)
	w.sql, w.err = append(sql, ';'), errors.Join(w.err, err)
}
