package card

import (
	"github.com/cardstock/cardstock/core/money"
)

// Controls limit what a card may spend. Nil or empty is no limit.
type Controls struct {
	PerTransaction, Daily, Monthly             *money.Amount
	AllowedMCCs, BlockedMCCs, AllowedCountries []string
}
