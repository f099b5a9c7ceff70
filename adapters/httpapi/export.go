package httpapi

import (
	"context"
	"encoding/csv"
	"iter"
	"net/http"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/partner"
)

// exportStall is how long a reader may take over one piece of an export.
const exportStall = 30 * time.Second

var exportColumns = []string{
	"id", "txn_group_id", "reason_code", "direction", "direction_label", "amount", "currency", "balance_after",
	"account_code", "account_card_uuid", "reference_type", "reference_uuid", "description", "order_uuid", "created_at",
}

func (s *server) ExportTransactions(ctx context.Context, r partner.ExportTransactionsRequestObject) (partner.ExportTransactionsResponseObject, error) {
	filter, err := ledgerFilter(r.Params)
	return export(s.Ledger.AllRows(rest.Unhurried(ctx), tenant(ctx), filter)), err
}

type export iter.Seq2[ledger.Row, error]

func (rows export) VisitExportTransactionsResponse(w http.ResponseWriter) error {
	// The CSV writer buffers, so an error before the first rows is still answered as an error.
	out := csv.NewWriter(download{w})
	if err := out.Write(exportColumns); err != nil {
		return err
	}
	for row, err := range rows {
		if err != nil {
			return err
		}
		if err := out.Write(exportRecord(row)); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// download has no limit on its whole length, as long as it keeps moving.
type download struct{ w http.ResponseWriter }

func (d download) Write(data []byte) (int, error) {
	d.w.Header().Set("Content-Type", "text/csv; charset=utf-8")
	d.w.Header().Set("Content-Disposition", `attachment; filename="transactions.csv"`)
	_ = http.NewResponseController(d.w).SetWriteDeadline(time.Now().Add(exportStall)) // Not every writer has deadlines.
	return d.w.Write(data)
}

func exportRecord(r ledger.Row) []string {
	return []string{
		strconv.FormatInt(r.ID, 10), r.Group.String(), string(r.Reason), strconv.Itoa(int(r.Direction)), r.Direction.String(),
		r.Amount.String(), string(r.Amount.Currency), r.BalanceAfter.String(), string(r.Account.Code), idOrBlank(r.Account.Card),
		string(r.Memo.Reference.Type), idOrBlank(r.Memo.Reference.ID), asText(r.Memo.Description), idOrBlank(r.Memo.Order),
		openapi.Time{Time: r.CreatedAt}.String(),
	}
}

func idOrBlank(id uuid.UUID) string {
	if id == uuid.Nil {
		return ""
	}
	return id.String()
}

// asText keeps a spreadsheet from running a cell as a formula.
func asText(cell string) string {
	if strings.IndexAny(strings.TrimLeftFunc(cell, unicode.IsSpace), "=+-@") == 0 || strings.IndexAny(cell, "\t\r\n") == 0 {
		return "'" + cell
	}
	return cell
}
