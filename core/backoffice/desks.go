package backoffice

import (
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/reconcile"
	"github.com/cardstock/cardstock/core/reveal"
	"github.com/cardstock/cardstock/core/risk"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/team"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/verify"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/webhook"
)

// Desks is the operators' use cases, by subject. Reads that need no rule go straight to a subject's ports.
// Each Books must fail the orders that a freeze preempts (see issuing.Preempting), and come from Weighing.
type Desks struct {
	Staff      Staff
	Approvals  Approvals
	Tenants    Tenants
	Team       team.Team
	Catalog    Catalog
	Cases      Cases
	Cashier    Cashier
	Reports    Reports
	Rehearsals Rehearsals
}

// Tenants looks after workspaces: their tokens, where their events go, and their accounts at suppliers.
type Tenants struct {
	Journal
	Workspaces Workspaces
	Tokens     Tokens
	Books      books.Store
	Endpoints  webhook.Reader
	Keys       reveal.Keys
	Suppliers  *supplier.Roster
	Accounts   SupplierAccounts
}

// Catalog looks after what is on offer: card products, a workspace's terms for them, and subscriptions.
type Catalog struct {
	Journal
	Products             Products
	SubscriptionProducts SubscriptionProducts
	Subscriptions        subscription.Reader
	Suppliers            *supplier.Roster
	Books                books.Store
}

// Cases is the work on what has gone wrong: tickets, stuck orders, freezes, disputes and corrections.
type Cases struct {
	Journal
	Books     books.Store
	Tickets   ticket.Reader
	Orders    Orders
	Cards     card.Reader
	Purchases Purchases
	Wallets   wallet.Reader
	Ledger    ledger.Reader
	Risk      risk.Policy
}

// Cashier looks after money in and out: deposits, payments, payouts and the watched chains.
type Cashier struct {
	Journal
	Books        books.Store
	Transfers    Transfers
	Workspaces   Workspaces
	Chain        Chain
	CheckAddress payout.CheckAddress
	PayByHand    bool
	RailName     string // As invoices are marked with it.
}

// Reports reads across workspaces, and starts reconciliations.
type Reports struct {
	Journal
	Workspaces      Workspaces
	Earnings        Earnings
	Treasury        Treasury
	Heads           verify.Heads
	Reconciliations reconcile.Runs
	Lookups         Lookups
	Search          Search // Nil finds only whole UUIDs, request ids and slugs.
}

// Rehearsals shows what a write posts.
type Rehearsals struct {
	Transactor Transactor
	Books      books.Store
	Ledger     ledger.Reader
}
