// Package sheet streams CSV files.
package sheet

import (
	"encoding/csv"
	"iter"
	"net/http"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/google/uuid"
)

const (
	// stall is how long a reader may take over one piece of a file.
	stall = 30 * time.Second
	// byteOrderMark tells Excel that a file is in UTF-8.
	byteOrderMark = "\uFEFF"
)

// File describes a download.
type File struct {
	Name     string
	Columns  []string
	ForExcel bool
}

// Send answers with a record for each item. record must pass all free text through Text.
func Send[T any](w http.ResponseWriter, file File, items iter.Seq2[T, error], record func(T) []string) error {
	// The CSV writer buffers, so an error before the first items is still answered as an error.
	out := csv.NewWriter(download{w, file.Name})
	header := slices.Clone(file.Columns)
	if file.ForExcel {
		header[0] = byteOrderMark + header[0]
	}
	if err := out.Write(header); err != nil {
		return err
	}
	for item, err := range items {
		if err != nil {
			return err
		}
		if err := out.Write(record(item)); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// download has no limit on its whole length, as long as it keeps moving.
type download struct {
	w    http.ResponseWriter
	file string
}

func (d download) Write(data []byte) (int, error) {
	d.w.Header().Set("Content-Type", "text/csv; charset=utf-8")
	d.w.Header().Set("Content-Disposition", `attachment; filename="`+d.file+`"`)
	_ = http.NewResponseController(d.w).SetWriteDeadline(time.Now().Add(stall)) // Not every writer has deadlines.
	return d.w.Write(data)
}

// Text keeps a spreadsheet from running a cell as a formula.
func Text(cell string) string {
	if strings.IndexAny(strings.TrimLeftFunc(cell, unicode.IsSpace), "=+-@") == 0 || strings.IndexAny(cell, "\t\r\n") == 0 {
		return "'" + cell
	}
	return cell
}

// ID is blank for the zero UUID.
func ID(id uuid.UUID) string {
	if id == uuid.Nil {
		return ""
	}
	return id.String()
}
