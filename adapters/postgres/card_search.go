package postgres

import (
	"context"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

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
	query := createdByID(from[cardRow](s.db(ctx)).Where("workspace_id = ?", ws), f.Window).Order("uuid DESC")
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

	read := paged[cardRow, card.Card]
	switch text := fold(f.Text); {
	case text != "":
		query, read = query.ModelTableExpr("cards_with_text(?, ?) AS c", ws, text), searched[cardRow]
	case term != "" && f.ExternalID == "" && f.Last4 == "" && f.Holder == nil: // Those have indexes that narrow it further.
		query, read = query.ModelTableExpr("cards_with_metadata(?, ?) AS c", ws, term), searched[cardRow]
	}
	page, err := read(ctx, query, request)
	if err == nil {
		err = s.nameHolders(ctx, ws, page.Items)
	}
	return page, err
}
