package admincli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/openapi/admin"
)

// printTable prints a list with a row for each item, and one object with a row
// for each field. A column such as "fees.topup_fixed" reaches into an object.
func printTable(out io.Writer, body []byte, columns []string) error {
	var envelope struct {
		Data any
		Meta *admin.PageMeta
	}
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.UseNumber()
	if err := decoder.Decode(&envelope); err != nil {
		return fmt.Errorf("read the answer: %w", err)
	}
	data := envelope.Data
	// "wallets/currency" lists the items of one field of the object.
	if within, _, nested := strings.Cut(columns[0], "/"); nested {
		data = lookUp(data, within)
		columns = append([]string{strings.TrimPrefix(columns[0], within+"/")}, columns[1:]...)
	}

	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	row := func(cell func(column string) string) {
		cells := make([]string, len(columns))
		for i, column := range columns {
			cells[i] = cell(column)
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	switch items, isList := data.([]any); {
	case !isList:
		for _, column := range columns {
			fmt.Fprintf(table, "%s\t%s\n", heading(column), field(data, column))
		}
	case len(items) == 0:
		fmt.Fprintln(table, "None.")
	default:
		row(heading)
		for _, item := range items {
			row(func(column string) string { return field(item, column) })
		}
	}
	if meta := envelope.Meta; meta != nil && meta.LastPage > 1 {
		fmt.Fprintf(table, "Page %d of %d, %d in all. Choose another with --page.\n", meta.CurrentPage, meta.LastPage, meta.Total)
	}
	return table.Flush()
}

func heading(column string) string {
	return strings.ToUpper(strings.ReplaceAll(column[strings.LastIndex(column, ".")+1:], "_", " "))
}

func lookUp(value any, path string) any {
	for name := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[name]
	}
	return value
}

// field shows a rate as a percentage, since 1.0000 under "percent" would pass for one percent.
func field(item any, column string) string {
	text := cell(lookUp(item, column))
	if rate, err := money.ParseRate(text); err == nil && strings.HasSuffix(column, "_percent") {
		return rate.Percent()
	}
	return text
}

func cell(value any) string {
	var parts []string
	switch value := value.(type) {
	case nil:
	case []any:
		for _, item := range value {
			parts = append(parts, cell(item))
		}
	case map[string]any:
		for _, name := range slices.Sorted(maps.Keys(value)) {
			parts = append(parts, name+"="+cell(value[name]))
		}
	default:
		// Anyone's text may be in a cell, and a terminal would obey its escapes.
		text := fmt.Sprint(value)
		if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }) {
			text = strconv.Quote(text)
		}
		parts = append(parts, text)
	}
	if joined := strings.Join(parts, ", "); joined != "" {
		return joined
	}
	return "-"
}
