package postgres

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/order"
)

const (
	pairIDSlackSeconds = 10 // How far a pair's id may be from the time of its rows.
	shortIDSQL         = "right(uuid::text, 8)"
)

var (
	lastFour = regexp.MustCompile(`^\d{4}$`)
	shortID  = regexp.MustCompile(`^[0-9a-f]{8}$`)
)

// identifyQueries go from the cheapest to the dearest. They take the id, and the second that it was made in.
var identifyQueries = []string{
	inTablesOf("order", "card", "purchase", "dispute", "ticket", "invoice", "payout", "subscription", "token",
		"payout_wallet", "payout_quote", "webhook_endpoint", "event") + `
	UNION ALL SELECT 'operator', 0 FROM operators WHERE uuid = ?0
	UNION ALL SELECT 'approval', 0 FROM approvals WHERE uuid = ?0
	UNION ALL SELECT 'reconciliation', 0 FROM reconciliations WHERE uuid = ?0`,

	`SELECT 'webhook_delivery' AS kind, e.workspace_id AS workspace FROM webhook_endpoints e, LATERAL (
		SELECT FROM webhook_deliveries WHERE (workspace_id, endpoint_uuid, uuid) = (e.workspace_id, e.uuid, ?0) LIMIT 1) d`,

	fmt.Sprintf(`SELECT 'ledger_pair' AS kind, w.id AS workspace, r.id + 1 AS row
	FROM workspaces w,
		ledger_first_row_from(w.id, to_timestamp(?1 - %[1]d)) first_id, ledger_first_row_from(w.id, to_timestamp(?1 + %[1]d)) end_id,
		LATERAL (SELECT id FROM ledger_rows
			WHERE workspace_id = w.id AND id >= first_id AND id < end_id AND txn_group_id = ?0 ORDER BY id LIMIT 1) r
	LIMIT 1`, pairIDSlackSeconds),

	`SELECT 'card_transaction' AS kind, workspace_id AS workspace, card_uuid AS card FROM card_transactions
	WHERE ` + shortIDSQL + ` = right(?0::text, 8) AND uuid::text = ?0`,
}

// inTablesOf looks in the tables, named for their kinds, that have an index on the workspace and the UUID.
func inTablesOf(kinds ...string) string {
	selects := make([]string, len(kinds))
	for i, kind := range kinds {
		selects[i] = fmt.Sprintf("SELECT '%[1]s' AS kind, workspace_id AS workspace FROM %[1]ss WHERE %s AND uuid = ?0", kind, inAnyWorkspace)
	}
	return strings.Join(selects, " UNION ALL ")
}

// Identify implements backoffice.Lookups.
func (s *Store) Identify(ctx context.Context, id uuid.UUID) (found []backoffice.Match, err error) {
	if id.Version() != 7 {
		return nil, nil // We make no other kind.
	}
	second := time.Unix(id.Time().UnixTime()).Unix()
	err = s.searching(ctx, func(db bun.IDB) error {
		for _, query := range identifyQueries {
			if err := db.NewRaw(query, id, second).Scan(ctx, &found); err != nil || len(found) > 0 {
				return err
			}
		}
		return nil
	})
	for i := range found {
		found[i].ID = id
	}
	return found, err
}

// searching lets queries use the BRIN index of card transactions, which only a bitmap scan can read.
func (s *Store) searching(ctx context.Context, search func(bun.IDB) error) error {
	return scrub(s.pool.RunInTx(ctx, &sql.TxOptions{ReadOnly: true}, func(ctx context.Context, tx bun.Tx) error {
		if _, err := tx.ExecContext(ctx, "SET LOCAL enable_bitmapscan = on; SET LOCAL enable_seqscan = off"); err != nil {
			return err
		}
		return search(tx)
	}))
}

// OrdersOfRequest implements backoffice.Lookups. It never stops short.
func (s *Store) OrdersOfRequest(ctx context.Context, requestID string, before uuid.UUID) (found []order.Order, next uuid.UUID, err error) {
	found, err = all[orderRow](ctx, from[orderRow](s.db(ctx)).Where("request_id = ? AND uuid < ?", requestID, cmp.Or(before, uuid.Max)))
	return found, uuid.Nil, err
}

// CardsLike implements backoffice.Search.
func (s *Store) CardsLike(ctx context.Context, text string, limit int) (found []card.Card, err error) {
	const newest = " ORDER BY uuid DESC LIMIT ?2"
	ofEach := func(cards string) string {
		return "SELECT c.* FROM workspaces w, LATERAL (SELECT workspace_id, uuid FROM " + cards + newest + ") c"
	}
	keys := []string{
		ofEach("cards WHERE workspace_id = w.id AND external_id = ?0"),
		`SELECT c.* FROM cardholders h, LATERAL (SELECT workspace_id, uuid FROM cards WHERE (workspace_id, cardholder_uuid) = (h.workspace_id, h.uuid)` +
			newest + ") c WHERE h." + inAnyWorkspace + " AND h.external_id = ?0",
	}
	folded := fold(text)
	if utf8.RuneCountInString(folded) > 1 { // One letter would match most cards.
		keys = append(keys, ofEach("cards_with_text(w.id, ?1)"))
	}
	if lastFour.MatchString(folded) {
		keys = append(keys, ofEach("cards WHERE workspace_id = w.id AND last4 = ?1"))
	}
	if shortID.MatchString(folded) {
		keys = append(keys, "SELECT workspace_id, uuid FROM cards WHERE "+shortIDSQL+" = ?1")
	}
	err = s.searching(ctx, func(db bun.IDB) (err error) {
		matching := "(workspace_id, uuid) IN (SELECT * FROM (" + strings.Join(keys, " UNION ") + ") k" + newest + ")"
		found, err = all[cardRow](ctx, from[cardRow](db).Where(matching, text, folded, limit).Order("uuid DESC"))
		return err
	})
	for i := 0; i < len(found) && err == nil; i++ {
		err = s.nameHolders(ctx, found[i].Workspace, found[i:i+1])
	}
	return found, err
}

// textQueries each give a kind, a workspace and a UUID. They take the text as it was typed, and as a transaction's hash is stored.
var textQueries = []string{
	"'workspace', id, NULL::uuid FROM workspaces WHERE strpos(lower(name), lower(?0)) > 0 OR strpos(slug, lower(?0)) > 0 ORDER BY id",
	"'deposit', workspace_id, uuid FROM deposits WHERE lower(reference) = lower(?0) ORDER BY uuid DESC",
	"'invoice', workspace_id, invoice_uuid FROM payments WHERE split_part(transfer_key, '/', 2) = ?1",
	"'invoice', workspace_id, invoice_uuid FROM confirming_payments WHERE split_part(transfer_key, '/', 2) = ?1",
	"'payout', workspace_id, uuid FROM payouts WHERE tx_hash IS NOT NULL AND lower(tx_hash) IN (?1, '0x' || ?1)",
	"'deposit_address', workspace_id, NULL::uuid FROM chain_addresses WHERE account IN (?0, lower(?0)) AND workspace_id IS NOT NULL",
	"'invoice', workspace_id, uuid FROM invoices WHERE lower(address) = lower(?0) ORDER BY created_at DESC",
	"'payout_wallet', workspace_id, uuid FROM payout_wallets WHERE lower(address) = lower(?0) ORDER BY uuid DESC",
	"'payout', workspace_id, uuid FROM payouts WHERE lower(address) = lower(?0) ORDER BY uuid DESC",
}

// shortIDQueries are the same for the kinds whose short ids the console prints, apart from cards.
var shortIDQueries = func() (queries []string) {
	for kind := range strings.FieldsSeq("order ticket dispute invoice payout payout_wallet token subscription webhook_endpoint") {
		queries = append(queries, fmt.Sprintf("'%[1]s', workspace_id, uuid FROM %[1]ss WHERE %s = lower(?0)", kind, shortIDSQL))
	}
	for _, kind := range []string{"approval", "reconciliation", "operator"} {
		queries = append(queries, fmt.Sprintf("'%[1]s', 0, uuid FROM %[1]ss WHERE %s = lower(?0)", kind, shortIDSQL))
	}
	return append(queries, `'purchase', p.workspace_id, p.uuid FROM (SELECT workspace_id, uuid FROM card_transactions WHERE `+shortIDSQL+` = lower(?0)) t,
		LATERAL (SELECT workspace_id, uuid FROM purchases WHERE (workspace_id, uuid) = (t.workspace_id, t.uuid) LIMIT 1) p`)
}()

// MatchesFor implements backoffice.Search.
func (s *Store) MatchesFor(ctx context.Context, text string, limit int) (found []backoffice.Match, err error) {
	queries := textQueries
	if shortID.MatchString(strings.ToLower(text)) {
		queries = slices.Concat(shortIDQueries, queries)
	}
	query := "SELECT * FROM ((SELECT " + strings.Join(queries, " LIMIT ?2) UNION ALL (SELECT ") + " LIMIT ?2)) m (kind, workspace, id)"
	err = s.searching(ctx, func(db bun.IDB) error {
		return db.NewRaw(query, text, strings.TrimPrefix(strings.ToLower(text), "0x"), limit).Scan(ctx, &found)
	})
	return found, err
}
