package postgres

import (
	"context"
	"strings"

	"github.com/google/uuid"
	"github.com/uptrace/bun"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

// shownStatusSQL is spelled as the index cards_by_shown_status has it.
const shownStatusSQL = "CASE WHEN status = 'active' AND (risk_frozen OR operator_freeze IS NOT NULL) THEN 'frozen' ELSE status END"

// fold makes texts equal that differ only in case, spacing or how an accent is encoded. It is done
// here because what PostgreSQL's lower does depends on the database's locale. It is stored, so it must not change.
func fold(text string) string {
	if text == "" {
		return ""
	}
	return strings.Join(strings.Fields(norm.NFKC.String(cases.Fold().String(norm.NFKC.String(text)))), " ")
}

// searchText joins its parts with a line break, which no folded search holds.
func searchText(label, firstName, lastName string) string {
	if firstName == "" && lastName == "" {
		return fold(label)
	}
	return strings.TrimSpace(fold(label) + "\n" + fold(firstName+" "+lastName))
}

// FindCards implements card.Finder.
func (s *Store) FindCards(ctx context.Context, ws workspace.ID, f card.Filter, request list.Request) (list.Page[card.Card], error) {
	page, err := findCards(ctx, s.db(ctx), ws, f, request)
	if err == nil {
		err = s.nameHolders(ctx, ws, page.Items)
	}
	return page, err
}

func findCards(ctx context.Context, db bun.IDB, ws workspace.ID, f card.Filter, request list.Request) (list.Page[card.Card], error) {
	query := createdByID(from[cardRow](db).Where("workspace_id = ?", ws), f.Window).Order("uuid DESC")
	query = whereSet(whereSet(whereSet(query, "last4", f.Last4), "external_id", f.ExternalID), "product_id", f.Product)
	query = whereSet(query, "cardholder_uuid", f.Holder)
	if f.Status != "" {
		query = query.Where(shownStatusSQL+" = ?", f.Status)
	}
	term := f.MetadataKey
	if f.MetadataValue != "" {
		query, term = query.Where("metadata ->> ?::text = ?", f.MetadataKey, f.MetadataValue), term+"="+f.MetadataValue
	} else if term != "" {
		query = query.Where("metadata -> ?::text IS NOT NULL", term)
	}

	switch text := fold(f.Text); {
	case text != "":
		return searched[cardRow](ctx, db, ws, query.ModelTableExpr("cards_with_text(?, ?) AS c", ws, text), request)
	case term != "" && f.ExternalID == "" && f.Last4 == "" && f.Holder == nil: // Those have indexes that narrow it further.
		return searched[cardRow](ctx, db, ws, query.ModelTableExpr("cards_with_metadata(?, ?) AS c", ws, term), request)
	case f != card.Filter{Status: f.Status, Product: f.Product}:
		return paged[cardRow](ctx, query, request)
	}
	var total int64
	totals := db.NewSelect().Table("card_totals").ColumnExpr("coalesce(sum(total), 0)::bigint").Where("workspace_id = ?", ws)
	if err := whereSet(whereSet(totals, "product_id", f.Product), "status", f.Status).Scan(ctx, &total); err != nil {
		return list.Page[card.Card]{}, scrub(err)
	}
	return pageOf[cardRow](ctx, query, request, total)
}

// cardCount is a change to card_totals.
type cardCount struct {
	WorkspaceID workspace.ID
	ProductID   card.ProductID
	Status      card.Status
	Total       int64
}

var countCards = bulk.Each[cardCount](`
	INSERT INTO card_totals (workspace_id, product_id, status, total) SELECT workspace_id, product_id, status, sum(total) FROM k GROUP BY 1, 2, 3
	ON CONFLICT (workspace_id, product_id, status) DO UPDATE SET total = card_totals.total + excluded.total`)

// noteStatuses adds the changed cards that are new, or now show another status.
func noteStatuses(counts *[]cardCount, loaded, changed []card.Card) {
	was := make(map[uuid.UUID]card.Status, len(loaded))
	for i := range loaded {
		was[loaded[i].ID] = loaded[i].ShownStatus()
	}
	for i := range changed {
		c := &changed[i]
		if before := was[c.ID]; before != c.ShownStatus() {
			*counts = append(*counts, cardCount{c.Workspace, c.Product, c.ShownStatus(), 1})
			if before != "" {
				*counts = append(*counts, cardCount{c.Workspace, c.Product, before, -1})
			}
		}
	}
}
