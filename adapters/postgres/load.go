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
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/workspace"
)

// loader gathers what a group needs, with at most one query a table.
type loader struct {
	tx       bun.Tx
	now      time.Time
	records  map[workspace.ID]*books.Records // The workspaces that were locked.
	products map[card.ProductID]card.Product
}

type headRow struct {
	bun.BaseModel `bun:"table:workspaces,alias:w"`

	ID          workspace.ID `bun:",pk"`
	LastRowID   int64
	LastRowHash []byte
	LastRowAt   time.Time `bun:",nullzero"`
	Now         time.Time `bun:",scanonly"`
}

func (r headRow) domain() ledger.Head {
	return ledger.Head{Workspace: r.ID, LastID: r.LastRowID, LastHash: hash32(r.LastRowHash), LastAt: r.LastRowAt}
}

// lock takes the workspaces' row locks in id order, which rules out deadlocks between groups.
func lock(ctx context.Context, tx bun.Tx, group []*call, mode lockMode) (*loader, error) {
	ids := make([]workspace.ID, len(group))
	for i, c := range group {
		ids[i] = c.workspace
	}
	slices.Sort(ids)
	strength := "NO KEY UPDATE"
	if mode == skipLocked {
		strength += " SKIP LOCKED"
	}
	var heads []headRow
	locked := tx.NewSelect().Model((*headRow)(nil)).Where("id IN (?)", bun.List(slices.Compact(ids))).Order("id").For(strength)
	// The clock is read in an outer query, so that it is read after any wait for a lock.
	if err := tx.NewRaw("SELECT *, clock_timestamp() AS now FROM (?) AS locked", locked).Scan(ctx, &heads); err != nil {
		return nil, err
	}
	l := &loader{tx: tx, records: make(map[workspace.ID]*books.Records, len(heads))}
	for _, head := range heads {
		l.records[head.ID], l.now = &books.Records{Head: head.domain()}, head.Now
	}
	return l, nil
}

func (l *loader) load(ctx context.Context, calls []*call, keys *seal.Keyring) error {
	var (
		orders, cards, deposits, answers keySet
		products                         []card.ProductID
		priced                           = map[uuid.UUID]bool{}
	)
	for _, c := range calls {
		orders.addID(c.workspace, c.needs.Order)
		cards.addID(c.workspace, c.needs.Card)
		priced[c.needs.Card] = true
		if c.needs.Product != 0 {
			products = append(products, c.needs.Product)
		}
		if c.needs.Deposit != "" {
			deposits.add(c.workspace, c.needs.Deposit)
		}
		if c.needs.Key != nil {
			answers.add(c.workspace, c.needs.Key[:])
		}
	}

	if err := l.loadWallets(ctx); err != nil {
		return err
	}
	if err := l.loadOrders(ctx, orders, &cards); err != nil {
		return err
	}
	err := fetch(ctx, l.tx, "uuid", cards, func(r cardRow) {
		l.records[r.WorkspaceID].Cards = append(l.records[r.WorkspaceID].Cards, r.domain())
		if priced[r.UUID] {
			products = append(products, r.ProductID)
		}
	})
	if err != nil {
		return err
	}
	if err := l.loadOrdersBehind(ctx); err != nil {
		return err
	}
	if err := l.loadProducts(ctx, products); err != nil {
		return err
	}
	err = fetch(ctx, l.tx, "reference", deposits, func(r depositRow) {
		l.records[r.WorkspaceID].Deposits = append(l.records[r.WorkspaceID].Deposits, r.domain())
	})
	if err != nil {
		return err
	}
	return l.loadAnswers(ctx, answers, keys)
}

func (l *loader) loadWallets(ctx context.Context) error {
	var rows []walletRow
	err := l.tx.NewSelect().Model(&rows).Where("workspace_id IN (?)", bun.List(slices.Collect(maps.Keys(l.records)))).Scan(ctx)
	for _, r := range rows {
		l.records[r.WorkspaceID].Wallets = append(l.records[r.WorkspaceID].Wallets, r.domain())
	}
	return err
}

// loadOrders also loads their tickets, and adds their cards to those wanted.
func (l *loader) loadOrders(ctx context.Context, orders keySet, cards *keySet) error {
	var tickets keySet
	err := fetch(ctx, l.tx, "uuid", orders, func(r orderRow) {
		l.addOrder(r)
		cards.addID(r.WorkspaceID, r.CardUUID)
		tickets.addID(r.WorkspaceID, r.TicketUUID)
	})
	if err != nil {
		return err
	}
	return fetch(ctx, l.tx, "uuid", tickets, func(r ticketRow) {
		l.records[r.WorkspaceID].Tickets = append(l.records[r.WorkspaceID].Tickets, r.domain())
	})
}

func (l *loader) addOrder(r orderRow) {
	l.records[r.WorkspaceID].Orders = append(l.records[r.WorkspaceID].Orders, r.domain())
}

func (l *loader) loadOrdersBehind(ctx context.Context) error {
	var behind keySet
	for ws, records := range l.records {
		for _, o := range records.Orders {
			hasLaterTurn := func(c card.Card) bool { return c.ID == o.Card && c.Line.Given > o.Turn }
			if o.Turn > 0 && slices.ContainsFunc(records.Cards, hasLaterTurn) {
				behind.add(ws, o.Card, o.Turn+1)
			}
		}
	}
	return fetch(ctx, l.tx, "card_uuid, turn", behind, l.addOrder)
}

func (l *loader) loadProducts(ctx context.Context, ids []card.ProductID) error {
	if len(ids) == 0 {
		return nil
	}
	slices.Sort(ids)
	var rows []productRow
	err := l.tx.NewSelect().Model(&rows).Where("id IN (?)", bun.List(slices.Compact(ids))).Scan(ctx)
	l.products = make(map[card.ProductID]card.Product, len(rows))
	for _, r := range rows {
		l.products[r.ID] = r.domain()
	}
	return err
}

func (l *loader) loadAnswers(ctx context.Context, answers keySet, keys *seal.Keyring) error {
	var rows []answerRow
	if err := fetch(ctx, l.tx, "key_hash", answers, func(r answerRow) { rows = append(rows, r) }); err != nil {
		return err
	}
	for _, r := range rows {
		record, err := r.open(keys)
		if err != nil {
			return err
		}
		l.records[r.WorkspaceID].Answers = append(l.records[r.WorkspaceID].Answers, record)
	}
	return nil
}
