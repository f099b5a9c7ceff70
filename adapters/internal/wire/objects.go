package wire

import (
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/partner"
)

// Meta shows where a page stands.
func Meta[T any](page list.Page[T]) partner.PageMeta {
	return partner.PageMeta{CurrentPage: page.Page, LastPage: page.LastPage(), PerPage: page.PerPage, Total: page.Total}
}

// Wallet shows a workspace's wallets.
func Wallet(ws workspace.ID, wallets []wallet.Wallet) partner.Wallet {
	return partner.Wallet{WorkspaceID: int64(ws), Wallets: list.Map(wallets, func(w wallet.Wallet) partner.CurrencyWallet {
		return partner.CurrencyWallet{
			Currency: string(w.Currency), Balance: w.Balance().String(), HeldBalance: w.Held.String(), Available: w.Available.String(),
			FrozenAt: openapi.TimeOrNull(w.FrozenAt), FrozenReason: OrNull(w.FrozenReason),
			LastReconciledAt: openapi.TimeOrNull(w.ReconciledAt),
		}
	})}
}

// Address shows an optional address.
func Address(a *card.Address) *partner.Address {
	if a == nil {
		return nil
	}
	return &partner.Address{
		Line1: a.Line1, Line2: OrNull(a.Line2), City: a.City, State: OrNull(a.State), PostalCode: OrNull(a.PostalCode), Country: a.Country,
	}
}

// Fees shows what a product costs.
func Fees(p card.Product) partner.CardProductFees {
	return partner.CardProductFees{
		CardIssueFixed: p.IssueFee.String(), TopupFixed: p.TopUpFixedFee.String(),
		TopupPercent: p.TopUpRate.String(), DeclinePenalty: p.DeclinePenalty.String(),
	}
}

// Card shows a card.
func Card(c card.Card) partner.Card {
	metadata := partner.Metadata(c.Profile.Metadata)
	if metadata == nil {
		metadata = partner.Metadata{}
	}
	return partner.Card{
		UUID: c.ID, CardProductID: int64(c.Product), Status: partner.CardStatus(c.Status), Currency: string(c.Currency()),
		Balance: c.Balance.String(), PendingAmount: c.Pending.String(), Available: c.Available().String(),
		BIN: c.BIN, Last4: OrNull(c.Last4),
		CardholderFirstName: OrNull(c.Profile.FirstName), CardholderLastName: OrNull(c.Profile.LastName),
		BillingAddress: Address(c.Profile.Address), Label: OrNull(c.Profile.Label), Metadata: metadata,
		Controls:  partner.CardControls{AllowedMCCs: []string{}, BlockedMCCs: []string{}, AllowedCountries: []string{}},
		CreatedAt: openapi.Time{Time: c.CreatedAt}, ClosedAt: openapi.TimeOrNull(c.ClosedAt),
	}
}

// Order shows an order.
func Order(o order.Order) partner.Order {
	return partner.Order{
		UUID: o.ID, Type: partner.OrderType(o.Type), Status: partner.OrderStatus(o.Status), FailureReason: OrNull(string(o.Failure)),
		RelatedCardUUID: o.Card, HeldAmount: o.Held.String(), Currency: string(o.Held.Currency),
		CreatedAt: openapi.Time{Time: o.CreatedAt},
	}
}

// Transaction shows a ledger row.
func Transaction(r ledger.Row) partner.Transaction {
	return partner.Transaction{
		ID: r.ID, TxnGroupID: r.Group, ReasonCode: partner.ReasonCode(r.Reason),
		Direction: int(r.Direction), DirectionLabel: partner.TransactionDirectionLabel(r.Direction.String()),
		Amount: r.Amount.String(), Currency: string(r.Amount.Currency), BalanceAfter: r.BalanceAfter.String(),
		AccountCode: OrNull(string(r.Account.Code)), AccountCardUUID: OrNull(r.Account.Card),
		ReferenceType: OrNull(string(r.Memo.Reference.Type)), ReferenceUUID: OrNull(r.Memo.Reference.ID),
		Description: OrNull(r.Memo.Description), OrderUUID: OrNull(r.Memo.Order), CreatedAt: openapi.Time{Time: r.CreatedAt},
	}
}
