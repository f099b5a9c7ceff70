package ledger

import (
	"context"
	"iter"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

// Filter selects rows. A zero field selects all.
type Filter struct {
	Reason        Reason
	ReferenceType ReferenceType
	ReferenceID   *uuid.UUID
	Card          *uuid.UUID // The account, not the reference.
	Window        list.Window
	AfterID       *int64 // Also turns a page's order to oldest first.
}

// Earning is what the platform earned for one reason, in one UTC day and currency.
type Earning struct {
	Day    time.Time
	Reason Reason
	Amount money.Amount
}

// Reader reads committed rows.
type Reader interface {
	// Rows returns a page, newest first unless the filter has AfterID.
	Rows(ctx context.Context, ws workspace.ID, filter Filter, page list.Request) (list.Page[Row], error)
	// AllRows yields, oldest first and in flat memory, the rows committed before it began.
	// It may take any time in all, and bounds each of its own steps.
	AllRows(ctx context.Context, ws workspace.ID, filter Filter) iter.Seq2[Row, error]
}
