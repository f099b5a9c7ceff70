package purchase

import (
	"context"
	"time"

	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

// Spending is what the purchases that began in one UTC month cost now, as Purchase.Amount has it.
type Spending struct {
	ByDay     [31]int64 // In minor units, from the first of the month.
	Approved  int64     // How many are pending, settled or refunded.
	Declined  int64
	Merchants []MerchantSpending // Those that were paid the most, in that order.
}

// MerchantSpending is one merchant's part of Spending.
type MerchantSpending struct {
	Name   string
	Amount money.Amount
}

// SpendingReader adds purchases up, in a time that does not grow with their number.
type SpendingReader interface {
	// Spending takes the start of a month, and returns at most so many merchants.
	Spending(ctx context.Context, ws workspace.ID, month time.Time, currency money.Currency, merchants int) (Spending, error)
}
