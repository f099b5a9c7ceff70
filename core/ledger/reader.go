package ledger

import (
	"context"
	"iter"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

// Filter selects rows. A zero field selects all.
type Filter struct {
	Reason        Reason
	ReferenceType ReferenceType
	ReferenceID   *uuid.UUID
	Window        list.Window
	AfterID       *int64 // Also turns a page's order to oldest first.
}

// Reader reads committed rows.
type Reader interface {
	// Rows returns a page, newest first unless the filter has AfterID.
	Rows(ctx context.Context, ws workspace.ID, filter Filter, page list.Request) (list.Page[Row], error)
	// AllRows yields, oldest first and in flat memory, the rows committed before it began.
	AllRows(ctx context.Context, ws workspace.ID, filter Filter) iter.Seq2[Row, error]
}
