package stripe

import (
	"context"
	"fmt"

	sdk "github.com/stripe/stripe-go/v85"

	"github.com/cardstock/cardstock/core/purchase"
)

// request is the nth request of an authorization, from 0. The hook and every later event give it the same key.
func request(a *sdk.IssuingAuthorization, n int, minor int64) purchase.Event {
	e := about(a, purchase.Increment, fmt.Sprintf("%d:%d", n, minor), minor)
	if n == 0 {
		e.Type, e.Verification = purchase.Authorization, minor == 0
	}
	return e
}

func about(a *sdk.IssuingAuthorization, kind purchase.Type, what string, minor int64) purchase.Event {
	return purchase.Event{
		ID: a.ID + ":" + what, Type: kind, Authorization: a.ID, Amount: amountOf(minor, a.Currency), Merchant: merchantOf(a.MerchantData),
	}
}

// decide answers the real-time hook. It makes no call to Stripe, which waits 2 s.
func (in intake) decide(ctx context.Context, a *sdk.IssuingAuthorization) (approved bool, err error) {
	o, ours := ownerOf(a.Card)
	if !ours || a.PendingRequest == nil {
		return false, nil
	}
	e := request(a, len(a.RequestHistory), a.PendingRequest.Amount)
	e.Amount = amountOf(a.PendingRequest.Amount, a.PendingRequest.Currency)
	declined, err := in.tell(ctx, o, e)
	return err == nil && declined == "", err
}

// authorization brings the books up to one snapshot. Each holds the whole story so far, so their order cannot matter.
func (in intake) authorization(ctx context.Context, a *sdk.IssuingAuthorization) error {
	o, err := in.ownerFor(ctx, a.Card)
	if err != nil {
		return err
	}
	if a.Status == sdk.IssuingAuthorizationStatusClosed && approvedOf(a) > 0 && capturedOf(a) == 0 {
		// Its capture may have come too late for the snapshot.
		if a, err = clean(in.api.V1IssuingAuthorizations.Retrieve(ctx, a.ID, nil)); err != nil {
			return err
		}
	}
	unconfirmed, err := in.confirm(ctx, o, a)
	if err != nil {
		return err
	}
	// Captures go first, so that the money is never free in between.
	for _, t := range a.Transactions {
		if err := in.post(ctx, o, t, a.ID); err != nil {
			return err
		}
	}
	if err := in.release(ctx, o, a, unconfirmed); err != nil {
		return err
	}
	return in.keepBackstopClear(ctx, o, a)
}

// confirm compares Stripe's answers to the merchant with ours. It returns how much we approved in vain.
func (in intake) confirm(ctx context.Context, o owner, a *sdk.IssuingAuthorization) (unconfirmed int64, err error) {
	for n, r := range a.RequestHistory {
		if n > 0 && r.Amount == 0 {
			continue
		}
		e := request(a, n, r.Amount)
		if e.Verdict = purchase.SupplierDeclined; r.Approved {
			e.Verdict = purchase.SupplierApproved
		}
		declined, err := in.tell(ctx, o, e)
		switch {
		case err != nil:
			return 0, err
		case declined == purchase.UnknownCard, declined == purchase.ConflictingEvent: // It is in a ticket.
		case declined == "" && !r.Approved:
			unconfirmed += r.Amount
		case declined != "" && r.Approved && r.Amount > 0:
			// Our decline came too late. It stays on record, so the hold needs a key of its own.
			e.ID, e.Type = e.ID+":overruled", purchase.Increment
			if _, err := in.tell(ctx, o, e); err != nil {
				return 0, err
			}
		}
	}
	return unconfirmed, nil
}

func (in intake) release(ctx context.Context, o owner, a *sdk.IssuingAuthorization, unconfirmed int64) error {
	expired := a.Status == sdk.IssuingAuthorizationStatusExpired
	if total := unconfirmed + released(a); total > 0 && !expired {
		e := about(a, purchase.Reversal, "released:"+digits(total), total)
		e.Reverses, e.Cumulative = purchase.Authorization, true
		if _, err := in.tell(ctx, o, e); err != nil {
			return err
		}
	}
	if a.Status == sdk.IssuingAuthorizationStatusPending {
		return nil
	}
	// Once it has ended, even what we approved and Stripe never recorded is free.
	e := about(a, purchase.Expiry, "expired", 0)
	e.IfPending = !expired
	_, err := in.tell(ctx, o, e)
	return err
}

func (in intake) keepBackstopClear(ctx context.Context, o owner, a *sdk.IssuingAuthorization) error {
	n := len(a.RequestHistory)
	blocked := n > 0 && a.RequestHistory[n-1].Reason == sdk.IssuingAuthorizationRequestHistoryReasonSpendingControls
	if blocked || released(a) > 0 {
		if err := in.widen(ctx, a.Card.ID, metaReturned, history.returned); err != nil {
			return err
		}
	}
	if !blocked || in.cfg.Ledger == nil {
		return nil
	}
	c, err := in.cfg.Ledger.Card(ctx, o.workspace, o.card)
	if err != nil {
		return err
	}
	return in.Cover(ctx, c)
}

func approvedOf(a *sdk.IssuingAuthorization) (minor int64) {
	for _, r := range a.RequestHistory {
		if r.Approved {
			minor += r.Amount
		}
	}
	return minor
}

func capturedOf(a *sdk.IssuingAuthorization) (minor int64) {
	for _, t := range a.Transactions {
		if t.Type == sdk.IssuingTransactionTypeCapture {
			minor += max(0, -t.Amount)
		}
	}
	return minor
}

// released is how much Stripe approved, and neither holds nor has paid.
func released(a *sdk.IssuingAuthorization) int64 {
	rest := approvedOf(a) - capturedOf(a)
	if a.Status == sdk.IssuingAuthorizationStatusPending {
		rest -= a.Amount // A partial reversal lowers it.
	}
	return max(0, rest)
}
