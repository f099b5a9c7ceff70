package books

import (
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/invoice"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/webhook"
	"github.com/cardstock/cardstock/core/workspace"
)

// Book is what a decision reads and changes. It changes an object through the
// pointer that the book returned, and a balance through Post alone.
type Book struct {
	journal
	kept   journal
	tables []drafts

	now      time.Time
	products map[card.ProductID]card.Product
	wallets  *table[money.Currency, wallet.Wallet]
	cards    *table[uuid.UUID, card.Card]
	holders  *table[uuid.UUID, card.Holder]
	orders   *table[uuid.UUID, order.Order]
	tickets  *table[uuid.UUID, ticket.Ticket]
	deposits *table[string, wallet.Deposit]
	answers  *table[idempotency.Key, idempotency.Record]

	purchases     *table[onCard, purchase.Purchase]
	cardEvents    *table[onCard, purchase.Transaction]
	disputes      *table[uuid.UUID, purchase.Dispute]
	challenges    *table[onCard, purchase.Challenge]
	reversals     *table[int64, ledger.Reversed]
	subscriptions *table[uuid.UUID, subscription.Subscription]
	endpoints     *table[uuid.UUID, webhook.Endpoint]
	keys          *table[workspace.ID, card.EncryptionKey]
	invoices      *table[uuid.UUID, invoice.Invoice]
	payments      *table[attempt, invoice.Payment]
	quotes        *table[uuid.UUID, payout.Quote]
	payouts       *table[uuid.UUID, payout.Payout]

	suspended     bool
	tokens        []access.Token
	memberRoles   map[uuid.UUID]string
	payoutWallets []payout.Wallet
}

// NewID returns an id that sorts by time, which is what orders the lists.
func NewID() uuid.UUID { return uuid.Must(uuid.NewV7()) }

// Now is the time of the commit.
func (b *Book) Now() time.Time { return b.now }

func (b *Book) workspace() workspace.ID { return b.head.Workspace }

// Suspended reports whether the workspace is.
func (b *Book) Suspended() bool { return b.suspended }

// CheckToken fails if a loaded token is disabled. A request's own check of its token may be half a second old.
func (b *Book) CheckToken(id uuid.UUID) error {
	if slices.ContainsFunc(b.tokens, func(t access.Token) bool { return t.ID == id && !t.DisabledAt.IsZero() }) {
		return fault.New(fault.Unauthenticated, "The token is disabled.")
	}
	return nil
}

// MemberRole returns the role of a loaded member of the dashboard. It is empty if they have been removed.
func (b *Book) MemberRole(id uuid.UUID) string { return b.memberRoles[id] }

// LastRowID is the id of the workspace's latest ledger row.
func (b *Book) LastRowID() int64 { return b.head.LastID }

// NoteFreeze records that a risk freeze began, so that the orders it preempts can be failed next.
func (b *Book) NoteFreeze() { b.freezes++ }

// Freezes counts the calls to NoteFreeze. It only grows, so compare two readings.
func (b *Book) Freezes() int { return b.freezes }

// Post moves money, and returns the group of the two rows. Zero posts nothing.
func (b *Book) Post(p ledger.Posting) (group uuid.UUID, err error) {
	if p.Amount.IsZero() {
		return uuid.Nil, nil
	}
	from, to := b.balance(p.From, p.Amount.Currency), b.balance(p.To, p.Amount.Currency)
	if from == nil || to == nil {
		return uuid.Nil, fmt.Errorf("books: an account of %s is not loaded", p.Reason)
	}
	group = NewID()
	pair, err := b.head.Append(p, from, to, group, b.now)
	if err != nil {
		return uuid.Nil, err
	}
	b.rows = append(b.rows, pair[:]...)
	return group, nil
}

// PostAll posts each in turn.
func (b *Book) PostAll(postings ...ledger.Posting) error {
	for _, p := range postings {
		if _, err := b.Post(p); err != nil {
			return err
		}
	}
	return nil
}

func (b *Book) balance(account ledger.Account, currency money.Currency) *money.Amount {
	if account.Code != ledger.CardHeld {
		return b.openWallet(currency).Account(account.Code)
	}
	if c := b.cards.get(account.Card); c != nil {
		return &c.Balance
	}
	return nil
}

// Audit adds an entry about the workspace to the audit log.
func (b *Book) Audit(entry audit.Entry) {
	entry.Workspace, entry.CreatedAt = b.workspace(), b.now
	b.audited = append(b.audited, entry)
}
