package reconcile

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/verify"
	"github.com/cardstock/cardstock/core/workspace"
)

// saveEvery keeps progress fresh without a write for every step.
const saveEvery = 250 * time.Millisecond

// Reconciler carries out runs. It moves no money, but reserves what a card lacks at the supplier.
type Reconciler struct {
	Queue    Queue
	Source   verify.Source
	Cards    Cards
	Supplier supplier.Statements
	Books    books.Store
	Tickets  ticket.Reader
	DailyAt  time.Duration // After midnight UTC.
	Log      *slog.Logger
}

// Work queues the daily run if it is due, and carries out every run that is waiting.
func (r *Reconciler) Work(ctx context.Context) error {
	now := time.Now().UTC()
	latest := now.Add(-r.DailyAt).Truncate(24 * time.Hour).Add(r.DailyAt)
	if err := r.Queue.QueueDailyRun(ctx, Run{ID: books.NewID(), ScheduledFor: latest, Status: Queued, CreatedAt: now}); err != nil {
		return err
	}
	for {
		run, err := r.Queue.ClaimRun(ctx)
		if errors.Is(err, ErrNotFound) {
			return nil
		}
		if err == nil {
			err = (&pass{Reconciler: r, run: run}).all(ctx)
		}
		if err != nil {
			return err
		}
	}
}

// pass is one run under way.
type pass struct {
	*Reconciler

	run     Run
	savedAt time.Time

	reserving map[uuid.UUID]bool // The workspace's cards whose mismatch reserves money, and whether each now agrees.
}

func (p *pass) all(ctx context.Context) (err error) {
	ids := []workspace.ID{p.run.Workspace}
	if p.run.Workspace == 0 {
		if ids, err = p.Source.WorkspaceIDs(ctx); err != nil {
			return err
		}
	}
	p.run.Progress = Progress{WorkspacesTotal: int64(len(ids))}
	for _, ws := range ids {
		p.report(ctx)
		err := p.workspace(ctx, ws)
		if ctx.Err() != nil {
			return ctx.Err() // Another worker will claim the run, and start it over.
		}
		if err != nil {
			p.run.WorkspacesFailed++
			p.Log.ErrorContext(ctx, "a workspace could not be reconciled", "workspace", ws, "reconciliation", p.run.ID, "error", err)
		}
		p.run.WorkspacesDone++
	}
	switch p.run.FinishedAt = time.Now(); {
	case p.run.WorkspacesFailed > 0:
		p.run.Status = Incomplete
	case p.run.Differences > 0:
		p.run.Status = Differences
	default:
		p.run.Status = Clean
	}
	return p.Queue.SaveRun(ctx, p.run)
}

func (p *pass) report(ctx context.Context) {
	if time.Since(p.savedAt) < saveEvery {
		return
	}
	p.savedAt = time.Now()
	if err := p.Queue.SaveRun(ctx, p.run); err != nil {
		p.Log.WarnContext(ctx, "a reconciliation's progress could not be saved", "reconciliation", p.run.ID, "error", err)
	}
}

func (p *pass) workspace(ctx context.Context, ws workspace.ID) error {
	before := p.run.Progress
	rows, err := verify.Workspace(ctx, p.Source, ws, func(rows int64) {
		p.run.RowsChecked = before.RowsChecked + rows
		p.report(ctx)
	})
	p.run.RowsChecked = before.RowsChecked + rows
	if violation, ok := errors.AsType[*verify.Violation](err); ok {
		err = p.differs(ctx, ws, ticket.Ticket{
			Kind: ticket.BooksWrong, Subject: "books_wrong", Summary: "The books failed a check.",
			Details: map[string]string{"problem": violation.Error()},
		}, money.Amount{})
	}
	if err != nil {
		return err
	}
	if p.reserving, err = p.reservingCards(ctx, ws); err != nil {
		return err
	}
	if err := p.compareCards(ctx, ws); err != nil {
		return err
	}
	if err := p.releaseAgreed(ctx, ws); err != nil || p.run.Differences > before.Differences {
		return err
	}
	return p.Books.Update(ctx, ws, books.Needs{}, func(b *books.Book) error {
		for _, w := range b.Wallets() {
			w.ReconciledAt = b.Now()
		}
		return nil
	})
}

// differs opens a ticket, or brings up to date the one that an earlier run left open. It reserves what is missing, if that is known.
func (p *pass) differs(ctx context.Context, ws workspace.ID, found ticket.Ticket, missing money.Amount) error {
	p.run.Differences++
	return p.Books.Update(ctx, ws, books.Needs{TicketSubject: found.Subject}, func(b *books.Book) error {
		var t *ticket.Ticket
		earlier := b.TicketsAbout(found.Subject)
		if i := slices.IndexFunc(earlier, (*ticket.Ticket).Open); i >= 0 {
			t = earlier[i]
		} else {
			t = b.AddTicket(found)
		}
		if t.Details = found.Details; missing.Currency != "" {
			t.Reserved = missing.Currency.Minor(max(0, missing.Minor)) // It freezes nothing, since an event may only be late.
		}
		return nil
	})
}
