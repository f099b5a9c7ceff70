// Package books is the one path by which a workspace's money changes: lock,
// load, decide, write. The store locks, loads and writes. Deciding is plain
// code over a Book, with no I/O, which is what lets a store commit many
// decisions together.
package books

import (
	"context"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/event"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/invoice"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/webhook"
	"github.com/cardstock/cardstock/core/workspace"
)

// Store is the port of the write path.
type Store interface {
	// Update locks the workspace, loads what is needed, calls decide, and returns
	// once what decide recorded is committed. If decide fails or panics, nothing
	// that it recorded is kept.
	//
	// decide may be called again if a commit has to be retried, on another
	// goroutine, but never after Update returns. Update returns decide's error,
	// workspace.ErrNotFound, or one that wraps fault.ErrUnavailable; after that
	// last one the change may or may not have been committed.
	Update(ctx context.Context, ws workspace.ID, needs Needs, decide func(*Book) error) error
}

// Needs says what to load, beside the ledger's head, the wallets and the endpoints, which always are.
// A card that is Watched brings its open tickets, however it was loaded.
type Needs struct {
	Order   uuid.UUID      // Brings its card, its ticket, the order behind it in the card's line, and a replacement that waits for it.
	Card    uuid.UUID      // Brings its product.
	Product card.ProductID // Brings the subscriptions.
	Deposit string         // A reference.
	Key     *idempotency.Key

	Holder       uuid.UUID
	HoldersCards bool   // Which suppliers have cards of that holder.
	ExternalID   string // Brings the card that has it, and is not gone.

	CardEvent     string    // The key of one of Card's transactions.
	Authorization string    // Names one of Card's purchases.
	Challenge     string    // The supplier's id of one of Card's challenges.
	Purchase      uuid.UUID // Brings its card.
	Dispute       uuid.UUID // Brings its purchase and its ticket.
	Ticket        uuid.UUID // Brings the card of a refund under review.
	TicketSubject string
	Reversed      int64 // The first row of a pair. Brings the card transaction and purchase, or the payment, that posted it.
	Subscriptions bool
	EncryptionKey bool
	Token         uuid.UUID
	Member        uuid.UUID // Brings their role.
	Likeness      string    // Brings the credits, of any workspace, that have it and are not reversed.

	Invoice     uuid.UUID // Brings its endpoint.
	Endpoint    uuid.UUID // For an invoice's; the workspace's own are always loaded.
	Payment     string    // A transfer key. Brings every attempt.
	Quote       uuid.UUID
	Payout      uuid.UUID // Brings its ticket and its payout wallet.
	Preemptible bool      // Some of the unsent orders on frozen wallets and cards, each as if by Order.

	Urgent bool // It goes ahead of calls that are waiting, because a purchase hangs on it.
}

// Records are one workspace's objects, as loaded or as changed.
type Records struct {
	Head     ledger.Head
	Wallets  []wallet.Wallet
	Cards    []card.Card
	Holders  []card.Holder
	Orders   []order.Order
	Tickets  []ticket.Ticket
	Deposits []wallet.Deposit
	Answers  []idempotency.Record

	Purchases     []purchase.Purchase
	CardEvents    []purchase.Transaction
	Disputes      []purchase.Dispute
	Challenges    []purchase.Challenge
	Reversals     []ledger.Reversed
	Subscriptions []subscription.Subscription

	LastEventID    int64
	Endpoints      []webhook.Endpoint
	EncryptionKeys []card.EncryptionKey

	Invoices []invoice.Invoice
	Payments []invoice.Payment
	Quotes   []payout.Quote
	Payouts  []payout.Payout

	// These are only read.
	Suspended     bool
	Tokens        []access.Token
	MemberRoles   map[uuid.UUID]string
	PayoutWallets []payout.Wallet
	Credits       []wallet.Credit
}

// Changes are what a store must write in one commit.
type Changes struct {
	Records    // Those that are new or differ from what was loaded.
	Rows       []ledger.Row
	Jobs       []Job
	Events     []event.Event
	Deliveries []webhook.Delivery
	Audited    []audit.Entry
}
