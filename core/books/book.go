package books

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/wallet"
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
	orders   *table[uuid.UUID, order.Order]
	tickets  *table[uuid.UUID, ticket.Ticket]
	deposits *table[string, wallet.Deposit]
	answers  *table[idempotency.Key, idempotency.Record]
}

// NewID returns an id that sorts by time, which is what orders the lists.
func NewID() uuid.UUID { return uuid.Must(uuid.NewV7()) }

// Now is the time of the commit.
func (b *Book) Now() time.Time { return b.now }

// Workspace is the workspace that is locked.
func (b *Book) Workspace() workspace.ID { return b.head.Workspace }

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
		return b.Wallet(currency).Account(account.Code)
	}
	if c := b.cards.get(account.Card); c != nil {
		return &c.Balance
	}
	return nil
}

// Wallet returns the wallet in a currency, opening it if there is none.
func (b *Book) Wallet(currency money.Currency) *wallet.Wallet {
	if w := b.wallets.get(currency); w != nil {
		return w
	}
	return b.wallets.put(wallet.New(b.Workspace(), currency))
}

// Wallets returns every wallet, in the order of their currencies.
func (b *Book) Wallets() []*wallet.Wallet {
	all := b.wallets.where(func(*wallet.Wallet) bool { return true })
	slices.SortFunc(all, func(x, y *wallet.Wallet) int { return strings.Compare(string(x.Currency), string(y.Currency)) })
	return all
}

// Product returns a loaded product.
func (b *Book) Product(id card.ProductID) (product card.Product, ok bool) {
	product, ok = b.products[id]
	return product, ok
}

// Card returns a loaded card, or card.ErrNotFound.
func (b *Book) Card(id uuid.UUID) (*card.Card, error) {
	return found(b.cards.get(id), card.ErrNotFound)
}

// AddCard records a new card, and gives it its id, workspace and time.
func (b *Book) AddCard(c card.Card) *card.Card {
	c.ID, c.Workspace, c.CreatedAt = NewID(), b.Workspace(), b.now
	return b.cards.put(c)
}

// Order returns a loaded order, or order.ErrNotFound.
func (b *Book) Order(id uuid.UUID) (*order.Order, error) {
	return found(b.orders.get(id), order.ErrNotFound)
}

// OrderBehind returns the next order in the same card's line, or nil.
func (b *Book) OrderBehind(ahead *order.Order) *order.Order {
	behind := b.orders.where(func(o *order.Order) bool { return o.Card == ahead.Card && o.Turn == ahead.Turn+1 })
	if len(behind) == 0 {
		return nil
	}
	return behind[0]
}

// AddOrder records a new order, and gives it its id, workspace and time.
func (b *Book) AddOrder(o order.Order) *order.Order {
	o.ID, o.Workspace, o.CreatedAt = NewID(), b.Workspace(), b.now
	return b.orders.put(o)
}

// Enqueue has a worker advance the order once this commits.
func (b *Book) Enqueue(o *order.Order) { b.jobs = append(b.jobs, o.ID) }

// Ticket returns a loaded ticket, or nil.
func (b *Book) Ticket(id uuid.UUID) *ticket.Ticket { return b.tickets.get(id) }

// AddTicket opens a ticket, and gives it its id, workspace and time.
func (b *Book) AddTicket(t ticket.Ticket) *ticket.Ticket {
	t.ID, t.Workspace, t.CreatedAt = NewID(), b.Workspace(), b.now
	return b.tickets.put(t)
}

// Deposit returns the loaded deposit with a reference, or nil.
func (b *Book) Deposit(reference string) *wallet.Deposit { return b.deposits.get(reference) }

// AddDeposit records a deposit, and gives it its workspace and time.
func (b *Book) AddDeposit(d wallet.Deposit) *wallet.Deposit {
	d.Workspace, d.CreatedAt = b.Workspace(), b.now
	return b.deposits.put(d)
}

func found[V any](value *V, missing error) (*V, error) {
	if value == nil {
		return nil, missing
	}
	return value, nil
}
