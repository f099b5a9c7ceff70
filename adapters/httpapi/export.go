package httpapi

import (
	"iter"
	"net/http"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/sheet"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/partner"
)

// export streams items as a CSV file. Each route adds the Visit method of its own response, which calls send.
type export[T any] struct {
	file    string
	columns []string
	items   iter.Seq2[T, error]
	record  func(T, exportFormat) []string // It must pass all free text through sheet.Text.
	format  exportFormat
}

func (e export[T]) send(w http.ResponseWriter) error {
	return sheet.Send(w, sheet.File{Name: e.file, Columns: e.columns, ForExcel: e.format.excel}, e.items, func(item T) []string { return e.record(item, e.format) })
}

type exportFormat struct{ excel bool }

func formatOf(asked *partner.ExportFormat) exportFormat {
	return exportFormat{excel: wire.Value(asked) == partner.ExportFormatExcel}
}

func (f exportFormat) time(t time.Time) string {
	if f.excel {
		return t.UTC().Format(time.DateTime)
	}
	return openapi.Time{Time: t}.String()
}
