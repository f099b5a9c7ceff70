// Package list holds what every list shares: pages and time windows.
package list

// Request names one page. Both numbers start at 1.
type Request struct{ Page, PerPage int }

// Offset is the number of items on earlier pages.
func (r Request) Offset() int64 { return int64(r.Page-1) * int64(r.PerPage) }

// Page is the answer to a Request.
type Page[T any] struct {
	Request
	Items []T
	Total int64
}

// LastPage is the last page that has items, or 1 if none has.
func (p Page[T]) LastPage() int64 {
	if p.Total == 0 {
		return 1
	}
	return (p.Total-1)/int64(p.PerPage) + 1
}

// Map converts each item. The result is never nil, so it is [] in JSON.
func Map[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// Retype converts between slices of two string types. The result is never nil.
func Retype[To, From ~string](items []From) []To {
	return Map(items, func(item From) To { return To(item) })
}
