package wire

import (
	"cmp"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/partner"
)

// Card shows a card.
func Card(c card.Card) partner.Card {
	first, last := c.Names()
	shown := partner.Card{
		UUID: c.ID, CardProductID: int64(c.Product), Status: partner.CardStatus(c.ShownStatus()), Currency: string(c.Currency()),
		Balance: c.Balance.String(), PendingAmount: c.Pending.String(), Available: c.Available().String(),
		UnderReview: c.UnderReview().String(), Blocked: c.Blocked != "", BIN: c.BIN, Last4: OrNull(c.Last4),
		CardholderFirstName: OrNull(first), CardholderLastName: OrNull(last), CardholderUUID: OrNull(c.Holder.ID),
		ExpiryMonth: OrNull(c.Expiry.Month), ExpiryYear: OrNull(c.Expiry.Year), ExternalID: OrNull(c.Profile.ExternalID),
		BillingAddress: Address(c.Profile.Address), Label: OrNull(c.Profile.Label), Metadata: metadata(c.Profile.Metadata),
		Controls: controls(c.Controls), ReplacesUUID: OrNull(c.Replaces), ReplacedByUUID: OrNull(c.ReplacedBy),
		CreatedAt: openapi.Time{Time: c.CreatedAt}, ClosedAt: openapi.TimeOrNull(c.ClosedAt),
	}
	if c.Status == card.Closed {
		shown.ClosedReason = OrNull(string(c.ClosedReason))
	}
	if rule, in := c.AutoTopUp.Rule, c.Currency().Minor; rule != (card.TopUpRule{}) {
		shown.AutoTopup = &partner.AutoTopUp{
			Below: in(rule.Below).String(), To: in(rule.To).String(), MonthlyMax: in(rule.MonthlyMax).String(),
			Status: cmp.Or(string(c.AutoTopUp.Obstacle), "ready"),
		}
	}
	return shown
}

func metadata(pairs map[string]string) partner.Metadata {
	if pairs == nil {
		return partner.Metadata{}
	}
	return pairs
}

func controls(c card.Controls) partner.CardControls {
	limit := func(amount *money.Amount) *string {
		if amount == nil {
			return nil
		}
		return new(amount.String())
	}
	return partner.CardControls{
		PerTransactionLimit: limit(c.PerTransaction), DailyLimit: limit(c.Daily), MonthlyLimit: limit(c.Monthly),
		AllowedMCCs: append([]string{}, c.AllowedMCCs...), BlockedMCCs: append([]string{}, c.BlockedMCCs...),
		AllowedCountries: append([]string{}, c.AllowedCountries...),
		TotalLimit:       limit(c.Total), MaxPurchases: OrNull(c.MaxPurchases), LockToFirstMerchant: c.LockToFirstMerchant, ValidUntil: openapi.TimeOrNull(c.ValidUntil),
	}
}

// Holder shows a cardholder.
func Holder(h card.Holder) partner.Cardholder {
	status := partner.CardholderStatusActive
	if h.Inactive {
		status = partner.CardholderStatusInactive
	}
	return partner.Cardholder{
		UUID: h.ID, Status: status, FirstName: h.FirstName, LastName: h.LastName,
		Email: OrNull(h.Private.Email), Phone: OrNull(h.Private.Phone), DateOfBirth: OrNull(h.Private.DateOfBirth),
		BillingAddress: Address(h.Private.Address), ExternalID: OrNull(h.ExternalID), Metadata: metadata(h.Metadata),
		TermsAcceptedAt: openapi.TimeOrNull(h.TermsAcceptedAt), TermsAcceptedIP: OrNull(h.Private.TermsAcceptedIP),
		CreatedAt: openapi.Time{Time: h.CreatedAt},
	}
}

// numbers reads optional amounts, and keeps the first error.
type numbers struct {
	prefix string
	err    error
}

func (n *numbers) read(name string, text *string) *money.Number {
	if text == nil {
		return nil
	}
	number, err := NumberOf(n.prefix+name, *text)
	n.err = cmp.Or(n.err, err)
	return &number
}

// ControlsOf reads a card's controls. The names of their fields start with prefix.
func ControlsOf(prefix string, in partner.CardControlsRequest) (card.ControlsRequest, error) {
	n := numbers{prefix: prefix}
	controls := card.ControlsRequest{
		PerTransaction: n.read("per_transaction_limit", in.PerTransactionLimit), Daily: n.read("daily_limit", in.DailyLimit),
		Monthly: n.read("monthly_limit", in.MonthlyLimit), Total: n.read("total_limit", in.TotalLimit),
		AllowedMCCs: Value(in.AllowedMCCs), BlockedMCCs: Value(in.BlockedMCCs), AllowedCountries: Value(in.AllowedCountries),
		MaxPurchases: Value(in.MaxPurchases), LockToFirstMerchant: Value(in.LockToFirstMerchant), ValidUntil: Value(in.ValidUntil).Time,
	}
	return controls, n.err
}

// TopUpRuleOf reads an optional rule for automatic top-ups.
func TopUpRuleOf(in *partner.AutoTopUpRequest) (*card.TopUpRuleRequest, error) {
	if in == nil {
		return nil, nil
	}
	n := numbers{prefix: "auto_topup."}
	rule := card.TopUpRuleRequest{Below: n.read("below", in.Below), To: n.read("to", in.To), MonthlyMax: n.read("monthly_max", in.MonthlyMax)}
	return &rule, n.err
}
