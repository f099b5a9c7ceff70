package cashout

import (
	"cmp"
	"context"
	"time"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/internal/upstream"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/retry"
	"github.com/cardstock/cardstock/core/risk"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/workspace"
)

// Advance is the job that takes an approved payout one step. It works as an
// order's does: a commit, at most one call, and a commit of what was learned.
func (s *Service) Advance(ctx context.Context, ws workspace.ID, job books.Job) (books.Next, error) {
	var (
		ask      func(context.Context, rail.Transfer) (rail.Outcome, error)
		lastLook bool
	)
	p, err := books.Run(ctx, s.Books, ws, step{job.ID, func(w work) error {
		p, owed := w.payout, !w.payout.PollUntil.IsZero()
		ask, lastLook = nil, false
		s.stopIfBarred(w)
		switch {
		case p.Rail != "" && p.Rail != s.RailName:
			w.leaveToOperator("The payout was sent to a payment rail that is no longer configured. The funds stay held.")
		case p.Ended() && owed:
			ask = s.Rail.Void
		case p.Status != payout.Processing || p.WithOperator:
		case owed && p.Stopping():
			ask = s.Rail.Void
		case owed:
			ask = s.Rail.LookUp
		case p.Attempts >= s.Retry.Attempts:
			ask, lastLook = s.Rail.Void, true
		default:
			if ask = s.Rail.Send; p.Stopping() {
				ask = s.Rail.Void
			}
			p.Attempts, p.Rail = p.Attempts+1, s.RailName
		}
		return nil
	}})
	if err != nil || ask == nil {
		return books.Next{}, err
	}

	limited, cancel := context.WithTimeout(ctx, s.Timeout)
	defer cancel()
	outcome, err := ask(limited, rail.Transfer{Key: rail.KeyOf(p.ID), Workspace: ws, To: p.Destination, Amount: p.Amount, QuoteID: p.RailQuote})
	if err != nil {
		if ctx.Err() != nil {
			return books.Next{}, ctx.Err() // We stopped, which says nothing of the rail.
		}
		s.Log.WarnContext(ctx, "a call to the payment rail failed", "workspace", ws, "payout", p.ID, "error", err)
		outcome = rail.Outcome{Result: rail.Unknown}
	}

	var next books.Next
	_, err = books.Run(ctx, s.Books, ws, step{job.ID, func(w work) error {
		settled, err := w.hear(outcome, s.Risk)
		if next = (books.Next{}); !settled {
			next = w.stayOpen(outcome.Result == rail.Pending, lastLook, s.Retry)
		}
		return err
	}})
	return next, err
}

// stopIfBarred checks again what the approval checked.
func (s *Service) stopIfBarred(w work) {
	switch p, found := w.payout, w.obstacle(); {
	case p.Status != payout.Processing || p.WithOperator || p.Stopping():
	case found != nil:
		p.StopReason = found.rejection
	case !s.usable(p.Destination):
		p.StopReason = "Its address is one where funds are lost."
	}
}

// Report implements rail.TransferInbox.
func (s *Service) Report(ctx context.Context, ws workspace.ID, key string, outcome rail.Outcome) error {
	id, ok := upstream.IDOf(key, rail.KeyOf)
	if !ok {
		return payout.ErrNotFound
	}
	_, err := books.Run(ctx, s.Books, ws, step{id, func(w work) error {
		if w.payout.Status == payout.Pending || w.payout.ByHand {
			return payout.ErrNotFound // The rail was never asked.
		}
		_, err := w.hear(outcome, s.Risk)
		return err
	}})
	return err
}

// hear acts on an outcome that is final.
func (w work) hear(outcome rail.Outcome, limits risk.Policy) (final bool, err error) {
	p, sent := w.payout, outcome.Result == rail.Sent && outcome.TxHash != ""
	switch {
	case !sent && outcome.Result != rail.Refused && outcome.Result != rail.Voided:
		return false, nil
	case p.Ended():
		p.PollUntil = time.Time{}
		paidTwice := func(summary string) {
			if t := w.openTicket(ticket.PayoutLateSuccess, summary, map[string]string{"tx_hash": outcome.TxHash}); t != nil {
				limits.Reserve(w.book, t, p.Amount)
			}
		}
		switch {
		case !sent:
		case p.Status != payout.Completed:
			paidTwice("The rail sent a payout whose funds had been released here.")
		case upstream.PlainHash(outcome.TxHash) != upstream.PlainHash(p.TxHash):
			paidTwice("The rail sent a payout that was marked paid by another transaction.")
		}
		return true, nil
	case sent:
		return true, w.complete(outcome.TxHash)
	case outcome.Result == rail.Refused:
		return true, w.reject("The payment rail refused it.")
	}
	return true, w.reject(cmp.Or(p.StopReason, "The payment rail could not be reached, and confirmed that it sent nothing."))
}

// stayOpen keeps the hold, because the rail may have sent the payout or still may.
func (w work) stayOpen(promised, lastLook bool, policy retry.Policy) books.Next {
	p, now := w.payout, w.book.Now()
	if promised && !p.Ended() && !p.WithOperator && p.PollUntil.IsZero() {
		p.PollUntil = now.Add(policy.PollFor)
	}
	switch {
	case now.Before(p.PollUntil):
		return books.Next{Again: true, After: policy.PollInterval}
	case p.Ended() || p.WithOperator:
	case lastLook || !p.PollUntil.IsZero():
		w.leaveToOperator("The payment rail has not said whether it sent the payout. The funds stay held.")
	default:
		return books.Next{Again: true, After: policy.WaitAfter(p.Attempts)}
	}
	p.PollUntil = time.Time{}
	return books.Next{}
}

func (w work) leaveToOperator(why string) {
	if w.payout.PollUntil = (time.Time{}); !w.payout.Ended() {
		w.payout.WithOperator = true
		w.openTicket(ticket.PayoutUnknown, why, nil)
	}
}
