package wallet

import (
	"cmp"
	"regexp"
	"strings"
	"time"
	"unicode"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

// ErrReferenceConflict means that a deposit's reference cannot be used again.
var ErrReferenceConflict = fault.OnField("deposit.reference_conflict", "reference", "was already credited with another amount or currency")

// Deposit is money received outside an invoice. Its ID is also the group of its ledger rows.
type Deposit struct {
	ID         uuid.UUID
	Workspace  workspace.ID
	Reference  string
	Amount     money.Amount
	CreatedAt  time.Time
	ReversedAt time.Time
}

// Credit is a deposit, or a payment to an invoice, as the check for duplicates sees it.
type Credit struct {
	Workspace workspace.ID
	Name      string // A deposit's reference, or a payment's transaction.
	Invoice   uuid.UUID
	ByHand    bool // An operator confirmed the payment.
	Amount    money.Amount
}

var chainHash = regexp.MustCompile(`[0-9a-f]{64}`)

// Likeness is the same for names that may mean one payment: the transaction's hash if the name
// holds one, and else its letters and digits, in lower case. It is stored, so it must not change.
func Likeness(name string) string {
	name = strings.ToLower(name)
	if hash := chainHash.FindString(name); hash != "" {
		return hash
	}
	plain := strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "")
	return cmp.Or(strings.TrimPrefix(plain, "0x"), name)
}

// Resembles reports whether two credits may be one payment. A hash means the same in every workspace.
// Other names that differ in more than case need the same amount too, since 1-23 need not be 12-3.
func (c Credit) Resembles(other Credit) bool {
	switch likeness := Likeness(c.Name); {
	case likeness != Likeness(other.Name):
		return false
	case c.Invoice != uuid.Nil && other.Invoice != uuid.Nil:
		// A payment is known by its place in the transaction too, but an operator may count places differently from the rail.
		return (c.ByHand || other.ByHand) && c.Amount == other.Amount
	case chainHash.MatchString(likeness):
		return true
	}
	return c.Workspace == other.Workspace && (strings.EqualFold(c.Name, other.Name) || c.Amount == other.Amount)
}
