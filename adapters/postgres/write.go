package postgres

import (
	"context"
	"errors"

	"github.com/riverqueue/river"
	"github.com/uptrace/bun"
	"github.com/uptrace/bun/schema"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/list"
)

// groupRows is everything that a group writes, table by table.
type groupRows struct {
	heads         []headRow
	ledger        []ledgerRow
	wallets       []walletRow
	deposits      []depositRow
	reversals     []reversalRow
	cards         []cardRow
	orders        []orderRow
	tickets       []ticketRow
	purchases     []purchaseRow
	cardEvents    []cardEventRow
	subscriptions []subscriptionRow
	events        []eventRow
	endpoints     []endpointRow
	deliveries    []deliveryRow
	keys          []encryptionKeyRow
	audited       []auditRow
	invoices      []invoiceRow
	payments      []paymentRow
	quotes        []quoteRow
	payouts       []payoutRow
	answers       []answerRow
	jobs          []river.InsertManyParams
}

func (s *Store) gather(g *groupRows, c books.Changes) error {
	ws := c.Head.Workspace
	if len(c.Rows) > 0 || len(c.Events) > 0 {
		g.heads = append(g.heads, headRow{
			ID: ws, LastRowID: c.Head.LastID, LastRowHash: c.Head.LastHash[:], LastRowAt: c.Head.LastAt, LastEventID: c.LastEventID,
		})
	}
	extend(&g.ledger, c.Rows, newLedgerRow)
	extend(&g.wallets, c.Wallets, newWalletRow)
	extend(&g.deposits, c.Deposits, newDepositRow)
	extend(&g.reversals, c.Reversals, newReversalRow)
	extend(&g.cards, c.Cards, newCardRow)
	extend(&g.orders, c.Orders, newOrderRow)
	extend(&g.tickets, c.Tickets, newTicketRow)
	extend(&g.purchases, c.Purchases, newPurchaseRow)
	extend(&g.cardEvents, c.CardEvents, newCardEventRow)
	extend(&g.subscriptions, c.Subscriptions, newSubscriptionRow)
	extend(&g.endpoints, c.Endpoints, newEndpointRow)
	extend(&g.deliveries, c.Deliveries, newDeliveryRow)
	extend(&g.keys, c.EncryptionKeys, newEncryptionKeyRow)
	extend(&g.audited, c.Audited, newAuditRow)
	extend(&g.invoices, c.Invoices, newInvoiceRow)
	extend(&g.payments, c.Payments, newPaymentRow)
	extend(&g.quotes, c.Quotes, newQuoteRow)
	extend(&g.payouts, c.Payouts, newPayoutRow)
	extend(&g.jobs, c.Jobs, func(job books.Job) river.InsertManyParams { return river.InsertManyParams{Args: newJobArgs(ws, job)} })
	for _, e := range c.Events {
		body, err := s.render(e)
		if err != nil {
			return err
		}
		g.events = append(g.events, newEventRow(e, body))
	}
	for _, record := range c.Answers {
		stored, err := sealAnswer(record, s.keys)
		if err != nil {
			return err
		}
		g.answers = append(g.answers, answerRow{WorkspaceID: ws, storedAnswer: stored})
	}
	return nil
}

func extend[T, Row any](rows *[]Row, values []T, toRow func(T) Row) {
	*rows = append(*rows, list.Map(values, toRow)...)
}

func (s *Store) write(ctx context.Context, tx bun.Tx, changes []books.Changes) error {
	var g groupRows
	for _, c := range changes {
		if err := s.gather(&g, c); err != nil {
			return err
		}
	}
	w := &script{tx: tx, gen: s.pool.QueryGen()}
	if len(g.heads) > 0 {
		w.add(tx.NewUpdate().Model(&g.heads).Bulk())
	}
	put(w, g.ledger, "")
	put(w, g.deposits, "")
	put(w, g.reversals, "")
	put(w, g.cardEvents, "")
	put(w, g.events, "")
	put(w, g.deliveries, "")
	put(w, g.audited, "")
	put(w, g.payments, "")
	put(w, g.invoices, byUUID)
	put(w, g.quotes, byUUID)
	put(w, g.payouts, byUUID)
	put(w, g.wallets, "workspace_id, currency")
	put(w, g.cards, byUUID)
	put(w, g.orders, byUUID)
	put(w, g.tickets, byUUID)
	put(w, g.purchases, "workspace_id, card_uuid, authorization_id")
	put(w, g.subscriptions, byUUID)
	put(w, g.endpoints, byUUID)
	put(w, g.keys, "workspace_id")
	put(w, g.answers, "workspace_id, key_hash")
	if w.err != nil {
		return w.err
	}
	if len(w.sql) > 0 {
		if _, err := tx.Tx.ExecContext(ctx, string(w.sql)); err != nil {
			return err
		}
	}
	if len(g.jobs) == 0 {
		return nil
	}
	_, err := s.queue.InsertManyFastTx(ctx, tx.Tx, g.jobs)
	return err
}

const byUUID = "workspace_id, uuid"

// script is a group's statements, one a table, sent in one round trip.
type script struct {
	tx  bun.Tx
	gen schema.QueryGen
	sql []byte
	err error
}

// put inserts rows. Given the primary key, it replaces those that exist.
func put[Row any](w *script, rows []Row, key string) {
	if len(rows) == 0 {
		return
	}
	insert := w.tx.NewInsert().Model(&rows).Returning("NULL")
	if key != "" {
		insert = insert.On("CONFLICT (" + key + ") DO UPDATE")
	}
	w.add(insert)
}

func (w *script) add(statement schema.QueryAppender) {
	sql, err := statement.AppendQuery(w.gen, w.sql)
	w.sql, w.err = append(sql, ';'), errors.Join(w.err, err)
}
