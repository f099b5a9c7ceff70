// Package cashout holds the use cases of payouts: pricing, accepting, approving and sending them.
package cashout

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/retry"
	"github.com/cardstock/cardstock/core/risk"
	"github.com/cardstock/cardstock/core/workspace"
)

// Terms are the platform's numbers for payouts, in USD.
type Terms struct {
	Fee, Minimum     money.Amount
	AutoApproveBelow money.Amount // Zero approves none.
	Networks         []string     // Those on which USDT is paid out.
}

// Service prices payouts, and carries them out at the rail.
type Service struct {
	Books        books.Store
	Wallets      payout.Reader
	Rail         rail.Rail
	RailName     string // Tells this rail from one that was configured before it.
	Terms        Terms
	Risk         risk.Policy
	CheckAddress payout.CheckAddress // Catches an address that was saved before a rule refused it. It may be nil.
	Timeout      time.Duration       // For one call about a payout.
	Retry        retry.Policy
	Log          *slog.Logger
}

// Request is what a partner asks a quote or a payout for.
type Request struct {
	Wallet    uuid.UUID
	Amount    money.Number
	Currency  string
	Quote     *uuid.UUID
	Reference string
}

func (s *Service) check(ctx context.Context, ws workspace.ID, r Request) (to payout.Wallet, amount money.Amount, err error) {
	to, err = s.Wallets.PayoutWallet(ctx, ws, r.Wallet)
	switch {
	case errors.Is(err, payout.ErrWalletNotFound):
		return to, amount, fault.OnField(payout.CodeWalletNotFound, "payout_wallet_uuid", "names no payout wallet of this workspace")
	case err != nil:
		return to, amount, err
	case !s.usable(to.Destination):
		return to, amount, fault.OnField(payout.CodeWalletNotFound, "payout_wallet_uuid", "names an address where funds are lost: ask an operator for another")
	case !money.IsDollars(r.Currency):
		return to, amount, fault.OnField(payout.CodeAssetNotAccepted, "currency", "must be USD or USDT")
	}
	if amount, err = r.Amount.In(money.USD); err != nil {
		return to, amount, fault.Invalid("amount", err.Error())
	}
	if amount.Less(s.Terms.Minimum) {
		err = fault.OnField(payout.CodeAmountBelowMinimum, "amount", "must be at least "+s.Terms.Minimum.WithCode())
	}
	return to, amount, err
}

func (s *Service) usable(to payout.Destination) bool {
	return s.CheckAddress == nil || s.CheckAddress(to.Network, to.Address) == nil
}

// PrepareQuote asks the rail for a price, and returns the command that records it.
func (s *Service) PrepareQuote(ctx context.Context, ws workspace.ID, r Request) (books.Command[payout.Quote], error) {
	to, amount, err := s.check(ctx, ws, r)
	if err != nil {
		return nil, err
	}
	if to.Asset == money.USDT {
		return nil, fault.New(payout.CodeNoRoute, "USDT is paid out directly, with no quote.")
	}
	price, err := s.Rail.Quote(ctx, ws, to.Destination, amount)
	if err != nil && !fault.IsRefusal(err) {
		err = fmt.Errorf("%w: %w", fault.ErrUpstream, err)
	}
	return recordQuote{Wallet: to.ID, Asset: to.Asset, Amount: amount, Fee: s.Terms.Fee, Price: price}, err
}

type recordQuote payout.Quote

func (recordQuote) Needs() books.Needs { return books.Needs{} }

func (q recordQuote) Decide(b *books.Book) (payout.Quote, error) {
	return *b.AddQuote(payout.Quote(q)), nil
}

// Prepare returns the command that accepts a payout.
func (s *Service) Prepare(ctx context.Context, ws workspace.ID, r Request) (books.Command[payout.Payout], error) {
	to, amount, err := s.check(ctx, ws, r)
	switch direct := to.Asset == money.USDT; {
	case err != nil:
	case direct && !slices.Contains(s.Terms.Networks, to.Network):
		err = fault.OnField(payout.CodeAssetNotAccepted, "payout_wallet_uuid", "must take USDT on one of "+strings.Join(s.Terms.Networks, ", "))
	case !direct && r.Quote == nil:
		err = fault.OnField(payout.CodeAssetNotAccepted, "quote_uuid", "is required, since only USDT is paid out without a quote")
	}
	draft := payout.Payout{
		Status: payout.Pending, Amount: amount, Fee: s.Terms.Fee, Wallet: to.ID, Destination: to.Destination,
		Output: amount.String(), Reference: r.Reference,
	}
	return accept{draft, r.Quote, s.Terms.AutoApproveBelow, s.Rail.ByHand()}, err
}

type accept struct {
	draft            payout.Payout
	quote            *uuid.UUID
	autoApproveBelow money.Amount
	byHand           bool
}

func (a accept) Needs() (needs books.Needs) {
	if a.quote != nil {
		needs.Quote = *a.quote
	}
	return needs
}

func (a accept) Decide(b *books.Book) (payout.Payout, error) {
	draft := a.draft
	if a.quote != nil {
		if err := useQuote(b, b.Quote(*a.quote), &draft); err != nil {
			return draft, err
		}
	}
	if debt := debtOf(b); debt != nil {
		return draft, debt.refusal
	}
	if err := b.Wallet(money.USD).CanHold(draft.Held()); err != nil {
		return draft, err
	}
	w := work{b, b.AddPayout(draft)}
	if err := b.PostAll(w.posting(ledger.WithdrawalHeld, ledger.Available, ledger.Held, draft.Held())); err != nil {
		return draft, err
	}
	w.become(payout.Pending)
	if draft.Amount.Less(a.autoApproveBelow) && w.obstacle() == nil {
		w.approve(a.byHand)
	}
	return *w.payout, nil
}

func useQuote(b *books.Book, q *payout.Quote, p *payout.Payout) error {
	switch {
	case q == nil:
		return fault.OnField(payout.CodeQuoteExpired, "quote_uuid", "names no live quote of this workspace")
	case q.Used:
		return fault.OnField(payout.CodeQuoteExpired, "quote_uuid", "names a quote that has been used")
	case !b.Now().Before(q.ExpiresAt()):
		return fault.OnField(payout.CodeQuoteExpired, "quote_uuid", "names a quote that has expired")
	case q.Wallet != p.Wallet || q.Amount != p.Amount:
		return fault.Invalid("quote_uuid", "names a quote for another payout wallet or amount")
	}
	q.Used = true
	p.Quote, p.RailQuote, p.Output, p.Fee = q.ID, q.RailID, q.Output, q.Fee
	return nil
}
