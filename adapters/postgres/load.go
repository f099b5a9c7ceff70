package postgres

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/workspace"
)

// preemptBatch bounds the orders that one commit fails for a freeze.
const preemptBatch = 200

// loader gathers what a group needs, with a query only for the tables that some call wants.
type loader struct {
	tx       bun.Tx
	now      time.Time
	records  map[workspace.ID]*books.Records // The workspaces that were locked.
	products map[card.ProductID]card.Product
	err      error // The first; after it, nothing more is loaded.
}

// wanted is the keys that a group's calls ask for, table by table.
type wanted struct {
	orders, cards, tickets, ticketSubjects, deposits, answers, cardEvents, purchases, reversals keySet
	invoices, endpoints, payments, quotes, payouts                                              keySet

	products                           []card.ProductID
	pricedCards                        map[uuid.UUID]bool
	subscribers, preempted, keyHolders []workspace.ID
}

func (w *wanted) add(ws workspace.ID, needs books.Needs) {
	w.orders.addID(ws, needs.Order)
	w.cards.addID(ws, needs.Card)
	w.pricedCards[needs.Card] = true
	w.tickets.addID(ws, needs.Ticket)
	w.ticketSubjects.addName(ws, needs.TicketSubject)
	w.deposits.addName(ws, needs.Deposit)
	w.invoices.addID(ws, needs.Invoice)
	w.endpoints.addID(ws, needs.Endpoint)
	w.payments.addName(ws, needs.Payment)
	w.quotes.addID(ws, needs.Quote)
	w.payouts.addID(ws, needs.Payout)
	if needs.Product != 0 {
		w.products = append(w.products, needs.Product)
	}
	if needs.Key != nil {
		w.answers.add(ws, needs.Key[:])
	}
	if needs.CardEvent != "" {
		w.cardEvents.add(ws, needs.Card, needs.CardEvent)
	}
	if needs.Authorization != "" {
		w.purchases.add(ws, needs.Card, needs.Authorization)
	}
	if needs.Reversed != 0 {
		w.reversals.add(ws, needs.Reversed)
	}
	if needs.Subscriptions {
		w.subscribers = append(w.subscribers, ws)
	}
	if needs.EncryptionKey {
		w.keyHolders = append(w.keyHolders, ws)
	}
	if needs.Preemptible {
		w.preempted = append(w.preempted, ws)
	}
}

func (l *loader) load(ctx context.Context, calls []*call, keys *seal.Keyring) error {
	want := wanted{pricedCards: map[uuid.UUID]bool{}}
	for _, c := range calls {
		want.add(c.workspace, c.needs)
	}
	locked := slices.Collect(maps.Keys(l.records))

	byID(ctx, l, "workspace_id", locked, func(r walletRow) { push(&l.records[r.WorkspaceID].Wallets, r) })
	visitAll(ctx, l, liveEndpoints(l.tx).Where("workspace_id IN (?)", bun.List(locked)), func(r endpointRow) {
		push(&l.records[r.WorkspaceID].Endpoints, r)
	})
	byID(ctx, l, "workspace_id", want.keyHolders, func(r encryptionKeyRow) { push(&l.records[r.WorkspaceID].EncryptionKeys, r) })
	l.loadOrdersAndCards(ctx, &want)
	l.loadTransfers(ctx, &want)
	l.products = map[card.ProductID]card.Product{}
	byID(ctx, l, "id", want.products, func(r productRow) { l.products[r.ID] = r.domain() })
	for _, c := range calls {
		if l.products[c.needs.Product].RequiredSubscription != "" {
			want.subscribers = append(want.subscribers, c.workspace)
		}
	}
	byID(ctx, l, "workspace_id", want.subscribers, func(r subscriptionRow) { push(&l.records[r.WorkspaceID].Subscriptions, r) })

	addTicket := func(r ticketRow) { push(&l.records[r.WorkspaceID].Tickets, r) }
	byKey(ctx, l, "uuid", want.tickets, addTicket)
	byKey(ctx, l, "subject", want.ticketSubjects, addTicket)
	byKey(ctx, l, "reference", want.deposits, func(r depositRow) { push(&l.records[r.WorkspaceID].Deposits, r) })
	byKey(ctx, l, "card_uuid, event_key", want.cardEvents, func(r cardEventRow) { push(&l.records[r.WorkspaceID].CardEvents, r) })
	byKey(ctx, l, "card_uuid, authorization_id", want.purchases, func(r purchaseRow) { push(&l.records[r.WorkspaceID].Purchases, r) })
	byKey(ctx, l, "row_id", want.reversals, func(r reversalRow) { push(&l.records[r.WorkspaceID].Reversals, r) })

	var answers []answerRow
	byKey(ctx, l, "key_hash", want.answers, func(r answerRow) { answers = append(answers, r) })
	for _, r := range answers {
		record, err := r.open(keys)
		if err != nil {
			return err
		}
		l.records[r.WorkspaceID].Answers = append(l.records[r.WorkspaceID].Answers, record)
	}
	return l.err
}

// loadOrdersAndCards adds to what is wanted the tickets of the orders, and the products of the cards.
func (l *loader) loadOrdersAndCards(ctx context.Context, want *wanted) {
	addOrder := func(r orderRow) {
		push(&l.records[r.WorkspaceID].Orders, r)
		want.cards.addID(r.WorkspaceID, r.CardUUID)
		want.tickets.addID(r.WorkspaceID, r.TicketUUID)
	}
	byKey(ctx, l, "uuid", want.orders, addOrder)
	for _, ws := range want.preempted {
		visitAll(ctx, l, preemptible(l.tx, ws), addOrder)
	}
	byKey(ctx, l, "uuid", want.cards, func(r cardRow) {
		push(&l.records[r.WorkspaceID].Cards, r)
		if want.pricedCards[r.UUID] {
			want.products = append(want.products, r.ProductID)
		}
	})

	var behind keySet
	for ws, records := range l.records {
		for _, o := range records.Orders {
			hasLaterTurn := func(c card.Card) bool { return c.ID == o.Card && c.Line.Given > o.Turn }
			if o.Turn > 0 && slices.ContainsFunc(records.Cards, hasLaterTurn) {
				behind.add(ws, o.Card, o.Turn+1)
			}
		}
	}
	byKey(ctx, l, "card_uuid, turn", behind, addOrder)
}

// loadTransfers adds to what is wanted the tickets of the payouts.
func (l *loader) loadTransfers(ctx context.Context, want *wanted) {
	byKey(ctx, l, "uuid", want.invoices, func(r invoiceRow) {
		push(&l.records[r.WorkspaceID].Invoices, r)
		want.endpoints.addID(r.WorkspaceID, r.EndpointUUID)
	})
	byKey(ctx, l, "uuid", want.endpoints, func(r endpointRow) { push(&l.records[r.WorkspaceID].Endpoints, r) })
	byKey(ctx, l, "transfer_key", want.payments, func(r paymentRow) { push(&l.records[r.WorkspaceID].Payments, r) })
	byKey(ctx, l, "uuid", want.quotes, func(r quoteRow) { push(&l.records[r.WorkspaceID].Quotes, r) })
	byKey(ctx, l, "uuid", want.payouts, func(r payoutRow) {
		push(&l.records[r.WorkspaceID].Payouts, r)
		want.tickets.addID(r.WorkspaceID, r.TicketUUID)
	})
}

func preemptible(tx bun.Tx, ws workspace.ID) *bun.SelectQuery {
	return from[orderRow](tx).
		Where("workspace_id = ? AND status = ? AND held > 0", ws, order.Pending).
		Where(`currency IN (SELECT currency FROM wallets WHERE workspace_id = ?0 AND frozen_at IS NOT NULL)
			OR (SELECT risk_frozen FROM cards c WHERE c.workspace_id = ?0 AND c.uuid = o.card_uuid)`, ws).
		Order("uuid").Limit(preemptBatch)
}

func push[Row storedAs[T], T any](values *[]T, row Row) { *values = append(*values, row.domain()) }

func byKey[Row any](ctx context.Context, l *loader, columns string, keys keySet, visit func(Row)) {
	if len(keys) > 0 {
		visitAll(ctx, l, withKeys[Row](l.tx, columns, keys), visit)
	}
}

func byID[Row any, ID ~int64](ctx context.Context, l *loader, column bun.Ident, ids []ID, visit func(Row)) {
	if len(ids) > 0 {
		slices.Sort(ids)
		visitAll(ctx, l, from[Row](l.tx).Where("? IN (?)", column, bun.List(slices.Compact(ids))), visit)
	}
}

func visitAll[Row any](ctx context.Context, l *loader, query *bun.SelectQuery, visit func(Row)) {
	if l.err != nil {
		return
	}
	var rows []Row
	if l.err = query.Scan(ctx, &rows); l.err != nil {
		return
	}
	for _, row := range rows {
		visit(row)
	}
}
