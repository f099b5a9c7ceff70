package correction

import (
	"context"
	"log/slog"
	"time"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	coverFor      = 24 * time.Hour
	minCoverPause = time.Second
)

// Coverer keeps a supplier's backstop from blocking money that a correction has put on a card.
type Coverer struct {
	Cards    card.Reader
	Backstop supplier.Backstop // Nil if the supplier has none.
	Log      *slog.Logger
}

// Cover is the job that follows such a correction.
func (c Coverer) Cover(ctx context.Context, ws workspace.ID, job books.Job) (books.Next, error) {
	if c.Backstop == nil {
		return books.Next{}, nil
	}
	corrected, err := c.Cards.Card(ctx, ws, job.ID)
	if err != nil {
		return books.Next{}, err
	}
	if err := c.Backstop.Cover(ctx, corrected); err != nil {
		age := time.Since(job.Since)
		c.Log.WarnContext(ctx, "a card's limit at the supplier could not be raised", "workspace", ws, "card", job.ID, "will_retry", age < coverFor, "error", err)
		return books.Next{Again: age < coverFor, After: max(minCoverPause, age/2)}, nil
	}
	return books.Next{}, nil
}
