// Package purchase holds what the card network says about a card, and the totals that follow from it.
package purchase

import (
	"cmp"
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

// Type is a kind of event.
type Type string

// The types.
const (
	Authorization  Type = "authorization"
	Increment      Type = "increment"
	Settlement     Type = "settlement"
	Refund         Type = "refund"
	RefundReversal Type = "refund_reversal"
	Reversal       Type = "reversal"
	Expiry         Type = "expiry"
)

// NeedsDecision reports whether an event of this type can be declined.
func (t Type) NeedsDecision() bool { return t == Authorization || t == Increment }

// Merchant is who charged the card. Any part may be empty.
type Merchant struct{ Name, MCC, Country string }

// Or fills in the parts that m lacks.
func (m Merchant) Or(other Merchant) Merchant {
	return Merchant{cmp.Or(m.Name, other.Name), cmp.Or(m.MCC, other.MCC), cmp.Or(m.Country, other.Country)}
}

// Event is one message from the card network.
type Event struct {
	ID            string
	Type          Type
	Card          uuid.UUID
	Authorization string
	Amount        money.Amount
	Merchant      Merchant
	MoreToCome    bool // For a settlement: leave the rest of the authorization pending.
	Reverses      Type // For a reversal: Authorization, Settlement, or empty if the supplier does not say.
	Cumulative    bool // For a reversal of an authorization: Amount is all that has been released so far.
	Verification  bool // For an authorization: the merchant only checks the card, so Amount may be zero.
	IfPending     bool // For an expiry: record it only if it frees something.
	Verdict       Verdict
}

// Verdict is what a supplier has already told the merchant about an authorization or increment.
// It is empty when the supplier is asking. If Cardstock has decided that request, its own answer is returned.
type Verdict string

// The verdicts.
const (
	SupplierApproved Verdict = "approved"
	SupplierDeclined Verdict = "declined"
)

// Check says what is missing from an event.
func (e Event) Check() error {
	var bad []fault.Field
	verifies := e.Type == Authorization && e.Verification && e.Amount.IsZero()
	if e.Amount.Minor <= 0 && e.Type != Expiry && !verifies {
		bad = append(bad, fault.Field{Name: "amount", Reason: "must be greater than zero"})
	}
	if e.Authorization == "" && (e.Type.NeedsDecision() || e.Type == Reversal || e.Type == Expiry) {
		bad = append(bad, fault.Field{Name: "authorization_id", Reason: "is required for this type of event"})
	}
	return fault.InvalidFields(bad)
}

// Key is the same for every delivery of one event. An authorization begins and
// expires once, so those two are known by it, whatever ids their messages have.
func (e Event) Key() string {
	if e.Type == Authorization || e.Type == Expiry {
		return string(e.Type) + ":" + e.Authorization
	}
	return "event:" + e.ID
}

// Status is the state of a transaction or a purchase.
type Status string

// The states.
const (
	Pending  Status = "pending"
	Settled  Status = "settled"
	Declined Status = "declined"
	Reversed Status = "reversed"
	Expired  Status = "expired"
)

// DeclineReason says why an authorization or increment was declined.
type DeclineReason string

// The reasons.
const (
	UnknownCard         DeclineReason = "unknown_card"
	ConflictingEvent    DeclineReason = "conflicting_event"
	CardNotActive       DeclineReason = "card_not_active"
	CardFrozen          DeclineReason = "card_frozen"
	CardClosed          DeclineReason = "card_closed"
	WalletFrozen        DeclineReason = "wallet_frozen"
	AuthorizationClosed DeclineReason = "authorization_closed"
	MCCNotAllowed       DeclineReason = "mcc_not_allowed"
	CountryNotAllowed   DeclineReason = "country_not_allowed"
	PerTransactionLimit DeclineReason = "per_transaction_limit"
	DailyLimit          DeclineReason = "daily_limit"
	MonthlyLimit        DeclineReason = "monthly_limit"
	InsufficientFunds   DeclineReason = "insufficient_funds"
	DeclinedBySupplier  DeclineReason = "declined_by_supplier"
)

// Transaction is an event as it was recorded. It never changes, but a Reader
// gives one that is Pending the status that its purchase has by now.
type Transaction struct {
	ID            uuid.UUID
	Workspace     workspace.ID
	Card          uuid.UUID
	Key           string
	Type          Type
	Status        Status
	Authorization string
	Amount        money.Amount
	Merchant      Merchant
	DeclineReason DeclineReason
	CreatedAt     time.Time
}

// Filter selects transactions. A zero field selects all.
type Filter struct {
	Key    string
	Type   Type
	Status Status
	Window list.Window
}

// Reader reads committed card transactions.
type Reader interface {
	// CardTransactions returns a page, newest first.
	CardTransactions(ctx context.Context, ws workspace.ID, cardID uuid.UUID, filter Filter, page list.Request) (list.Page[Transaction], error)
}
