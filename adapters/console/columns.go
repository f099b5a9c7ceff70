package console

import (
	"encoding/json"
	"strconv"
	"strings"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/sheet"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/approval"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/invoice"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/ticket"
)

// The columns of each list that can be exported.

// A workspace has a record for each of its wallets.
var workspaceColumns = []column[workspaceLine]{
	{"id", func(x workspaceLine) string { return number(x.ID) }},
	{"slug", func(x workspaceLine) string { return x.Slug }},
	{"name", func(x workspaceLine) string { return x.Name }},
	{"suspended", func(x workspaceLine) string { return strconv.FormatBool(x.Suspended) }},
	{"plan", func(x workspaceLine) string { return string(x.Plan) }},
	{"currency", func(x workspaceLine) string { return string(x.Wallets[0].Currency) }},
	{"usable", func(x workspaceLine) string { return x.Wallets[0].Usable().String() }},
	{"held", func(x workspaceLine) string { return x.Wallets[0].Held.String() }},
	{"on_cards", func(x workspaceLine) string { return x.Wallets[0].OnCards().String() }},
	{"created_at", func(x workspaceLine) string { return web.When(x.CreatedAt) }},
}

var cardColumns = []column[*card.Card]{
	{"uuid", func(x *card.Card) string { return x.ID.String() }},
	{"last4", func(x *card.Card) string { return x.Last4 }},
	{"status", func(x *card.Card) string { return string(x.ShownStatus()) }},
	{"holder", nameOnCard},
	{"label", func(x *card.Card) string { return x.Profile.Label }},
	{"external_id", func(x *card.Card) string { return x.Profile.ExternalID }},
	{"currency", func(x *card.Card) string { return string(x.Currency()) }},
	{"balance", func(x *card.Card) string { return x.Balance.String() }},
	{"pending", func(x *card.Card) string { return x.Pending.String() }},
	{"created_at", func(x *card.Card) string { return web.When(x.CreatedAt) }},
}

var purchaseColumns = []column[purchase.Line]{
	{"uuid", func(x purchase.Line) string { return x.ID.String() }},
	{"card_uuid", func(x purchase.Line) string { return x.Card.String() }},
	{"last4", func(x purchase.Line) string { return x.CardLast4 }},
	{"status", func(x purchase.Line) string { return string(x.ShownStatus()) }},
	{"decline_reason", func(x purchase.Line) string { return string(x.DeclineReason) }},
	{"merchant", func(x purchase.Line) string { return x.Merchant.Name }},
	{"currency", func(x purchase.Line) string { return string(x.Currency) }},
	{"amount", func(x purchase.Line) string { return x.Amount().String() }},
	{"created_at", func(x purchase.Line) string { return web.When(x.CreatedAt) }},
}

var orderColumns = []column[order.Order]{
	{"uuid", func(x order.Order) string { return x.ID.String() }},
	{"workspace_id", func(x order.Order) string { return number(x.Workspace) }},
	{"type", func(x order.Order) string { return string(x.Type) }},
	{"status", func(x order.Order) string { return string(x.Status) }},
	{"failure_reason", func(x order.Order) string { return string(x.Failure) }},
	{"card_uuid", func(x order.Order) string { return x.Card.String() }},
	{"currency", func(x order.Order) string { return string(amountOf(x).Currency) }},
	{"amount", func(x order.Order) string { return amountOf(x).String() }},
	{"created_at", func(x order.Order) string { return web.When(x.CreatedAt) }},
}

var pairColumns = []column[ledger.Pair]{
	{"first_row", func(x ledger.Pair) string { return number(min(x.Credit.ID, x.Debit.ID)) }},
	{"reason", func(x ledger.Pair) string { return string(x.Credit.Reason) }},
	{"from", func(x ledger.Pair) string { return string(x.Credit.Account.Code) }},
	{"to", func(x ledger.Pair) string { return string(x.Debit.Account.Code) }},
	{"currency", func(x ledger.Pair) string { return string(x.Credit.Amount.Currency) }},
	{"amount", func(x ledger.Pair) string { return x.Credit.Amount.String() }},
	{"reference_uuid", func(x ledger.Pair) string { return sheet.ID(x.Credit.Memo.Reference.ID) }},
	{"description", func(x ledger.Pair) string { return x.Credit.Memo.Description }},
	{"created_at", func(x ledger.Pair) string { return web.When(x.Credit.CreatedAt) }},
}

var ticketColumns = []column[ticket.Ticket]{
	{"uuid", func(x ticket.Ticket) string { return x.ID.String() }},
	{"workspace_id", func(x ticket.Ticket) string { return number(x.Workspace) }},
	{"kind", func(x ticket.Ticket) string { return string(x.Kind) }},
	{"open", func(x ticket.Ticket) string { return strconv.FormatBool(x.Open()) }},
	{"summary", func(x ticket.Ticket) string { return x.Summary }},
	{"card_uuid", func(x ticket.Ticket) string { return sheet.ID(x.Card) }},
	{"created_at", func(x ticket.Ticket) string { return web.When(x.CreatedAt) }},
}

var disputeColumns = []column[purchase.Dispute]{
	{"uuid", func(x purchase.Dispute) string { return x.ID.String() }},
	{"workspace_id", func(x purchase.Dispute) string { return number(x.Workspace) }},
	{"status", func(x purchase.Dispute) string { return string(x.Status) }},
	{"reason", func(x purchase.Dispute) string { return x.Reason }},
	{"purchase_uuid", func(x purchase.Dispute) string { return x.Purchase.String() }},
	{"currency", func(x purchase.Dispute) string { return string(x.Amount.Currency) }},
	{"amount", func(x purchase.Dispute) string { return x.Amount.String() }},
	{"created_at", func(x purchase.Dispute) string { return web.When(x.CreatedAt) }},
}

var payoutColumns = []column[payout.Payout]{
	{"uuid", func(x payout.Payout) string { return x.ID.String() }},
	{"workspace_id", func(x payout.Payout) string { return number(x.Workspace) }},
	{"status", func(x payout.Payout) string { return string(x.Status) }},
	{"currency", func(x payout.Payout) string { return string(x.Amount.Currency) }},
	{"amount", func(x payout.Payout) string { return x.Amount.String() }},
	{"fee", func(x payout.Payout) string { return x.Fee.String() }},
	{"network", func(x payout.Payout) string { return x.Network }},
	{"address", func(x payout.Payout) string { return x.Address }},
	{"tx_hash", func(x payout.Payout) string { return x.TxHash }},
	{"reference", func(x payout.Payout) string { return x.Reference }},
	{"created_at", func(x payout.Payout) string { return web.When(x.CreatedAt) }},
}

var invoiceColumns = []column[invoice.Invoice]{
	{"uuid", func(x invoice.Invoice) string { return x.ID.String() }},
	{"workspace_id", func(x invoice.Invoice) string { return number(x.Workspace) }},
	{"status", func(x invoice.Invoice) string { return string(x.Status) }},
	{"amount", func(x invoice.Invoice) string { return x.Amount.String() }},
	{"received", func(x invoice.Invoice) string { return x.Received.String() }},
	{"network", func(x invoice.Invoice) string { return x.Network }},
	{"address", func(x invoice.Invoice) string { return x.Address }},
	{"description", func(x invoice.Invoice) string { return x.Description }},
	{"created_at", func(x invoice.Invoice) string { return web.When(x.CreatedAt) }},
}

var approvalColumns = []column[approval.Approval]{
	{"uuid", func(x approval.Approval) string { return x.ID.String() }},
	{"status", func(x approval.Approval) string { return string(x.StatusAt(time.Now())) }},
	{"action", func(x approval.Approval) string { return x.Entry.Action }},
	{"amounts", func(x approval.Approval) string { return strings.Join(list.Map(x.Stakes, money.Amount.WithCode), ", ") }},
	{"asked_by", func(x approval.Approval) string { return x.Entry.Actor.Name }},
	{"decided_by", func(x approval.Approval) string { return x.DecidedBy.Name }},
	{"created_at", func(x approval.Approval) string { return web.When(x.CreatedAt) }},
}

var entryColumns = []column[audit.Entry]{
	{"id", func(x audit.Entry) string { return number(x.ID) }},
	{"workspace_id", func(x audit.Entry) string { return number(x.Workspace) }},
	{"operator", func(x audit.Entry) string { return x.Actor.Name }},
	{"action", func(x audit.Entry) string { return x.Action }},
	{"target", func(x audit.Entry) string { return x.Target }},
	{"details", func(x audit.Entry) string { return asJSON(x.Details) }},
	{"created_at", func(x audit.Entry) string { return web.When(x.CreatedAt) }},
}

func number[T ~int64](n T) string {
	if n == 0 {
		return ""
	}
	return strconv.FormatInt(int64(n), 10)
}

func asJSON(details audit.Details) string {
	if len(details) == 0 {
		return ""
	}
	encoded, _ := json.Marshal(details) // Strings cannot fail to encode.
	return string(encoded)
}
