package console

import (
	"iter"
	"net/url"
	"regexp"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/sheet"
	"github.com/cardstock/cardstock/core/list"
)

const exportPageSize = 1000

// table is a page's list as an export has it. A record's first cell names its item.
type table struct {
	columns []string
	records iter.Seq2[[]string, error]
	older   string // The page that goes on from it.
}

// column is one cell of each record.
type column[T any] struct {
	name string
	cell func(T) string
}

func tableOf[T any](l listing[T], columns []column[T]) *table {
	t := wholeTable(func(yield func(T, error) bool) {
		for _, r := range l.Rows {
			if !yield(r.Item, nil) {
				return
			}
		}
	}, columns)
	t.older = l.Older
	return t
}

func wholeTable[T any](items iter.Seq2[T, error], columns []column[T]) *table {
	return &table{
		columns: list.Map(columns, func(c column[T]) string { return c.name }),
		records: func(yield func([]string, error) bool) {
			for item, err := range items {
				if err != nil {
					yield(nil, err)
					return
				}
				if !yield(list.Map(columns, func(c column[T]) string { return c.cell(item) }), nil) {
					return
				}
			}
		},
	}
}

// exporting lets a page that has a table answer ?format=csv with all of it, under the same filters.
func exporting(read handler) handler {
	return func(v *visit) (page, error) {
		format, err := v.choiceParam("format", []string{"csv"})
		if err != nil {
			return page{}, err
		}
		if format != "" {
			v.Request, v.exports = v.WithContext(rest.Unhurried(v.Context())), true
			v.Form.Del("page")
			v.Form.Del("before")
		}
		shown, err := read(v)
		switch {
		case err != nil || shown.table == nil:
			return shown, err
		case format == "":
			shown.Actions = append(shown.Actions, link{Text: "Export CSV", To: v.With("format", "csv")})
			return shown, nil
		}
		file := sheet.File{Name: shown.template + ".csv", Columns: shown.table.columns, ForExcel: true}
		if err := sheet.Send(v.Writer, file, everyRecord(v, read, shown.table), asCells); err != nil {
			rest.Fail(v.Writer, v.Request, err)
		}
		return page{}, nil
	}
}

// everyRecord follows a table's pages. New rows push old ones onto the next page, so it skips those that it has just sent.
func everyRecord(v *visit, read handler, t *table) iter.Seq2[[]string, error] {
	return func(yield func([]string, error) bool) {
		for sent := map[string]bool{}; ; {
			onThisPage := map[string]bool{}
			for record, err := range t.records {
				if err == nil && t.older != "" {
					onThisPage[record[0]] = true
				}
				if (err != nil || !sent[record[0]]) && !yield(record, err) {
					return
				}
			}
			if t.older == "" {
				return
			}
			next, badLink := url.Parse(t.older)
			if badLink != nil {
				yield(nil, badLink)
				return
			}
			v.Form = next.Query()
			shown, err := read(v)
			if err != nil {
				yield(nil, err)
				return
			}
			t, sent = shown.table, onThisPage
		}
	}
}

var negativeAmount = regexp.MustCompile(`^-\d+(\.\d+)?$`)

func asCells(record []string) []string {
	return list.Map(record, func(cell string) string {
		if negativeAmount.MatchString(cell) {
			return cell
		}
		return sheet.Text(cell)
	})
}
