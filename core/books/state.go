package books

import (
	"fmt"
	"runtime/debug"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/event"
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

// State is one locked workspace, for stores: make it from what was loaded, call
// Decide for each waiting call in turn, then write its Changes.
type State struct{ book Book }

// journal is the part of a book that only grows, so a copy of it is a savepoint.
type journal struct {
	head    ledger.Head
	rows    []ledger.Row
	jobs    []Job
	freezes int
	credits []wallet.Credit

	lastEventID int64
	events      []event.Event
	deliveries  []webhook.Delivery
	audited     []audit.Entry
}

type drafts interface {
	keep()
	discard()
}

// NewState returns the state of a workspace at the store's one "now".
func NewState(now time.Time, loaded Records, products map[card.ProductID]card.Product) *State {
	b := Book{now: now, products: products, journal: journal{head: loaded.Head, lastEventID: loaded.LastEventID, credits: loaded.Credits}}
	b.suspended, b.tokens, b.payoutWallets = loaded.Suspended, loaded.Tokens, loaded.PayoutWallets
	b.memberRoles = loaded.MemberRoles
	b.kept = b.journal
	b.wallets = track(&b, loaded.Wallets, func(w *wallet.Wallet) money.Currency { return w.Currency })
	b.cards = track(&b, loaded.Cards, func(c *card.Card) uuid.UUID { return c.ID })
	b.holders = track(&b, loaded.Holders, func(h *card.Holder) uuid.UUID { return h.ID })
	b.orders = track(&b, loaded.Orders, func(o *order.Order) uuid.UUID { return o.ID })
	b.tickets = track(&b, loaded.Tickets, func(t *ticket.Ticket) uuid.UUID { return t.ID })
	b.deposits = track(&b, loaded.Deposits, func(d *wallet.Deposit) string { return d.Reference })
	b.answers = track(&b, loaded.Answers, func(r *idempotency.Record) idempotency.Key { return r.Key })
	b.purchases = track(&b, loaded.Purchases, func(p *purchase.Purchase) onCard { return onCard{p.Card, p.Authorization} })
	b.cardEvents = track(&b, loaded.CardEvents, func(t *purchase.Transaction) onCard { return onCard{t.Card, t.Key} })
	b.disputes = track(&b, loaded.Disputes, func(d *purchase.Dispute) uuid.UUID { return d.ID })
	b.challenges = track(&b, loaded.Challenges, func(c *purchase.Challenge) onCard { return onCard{c.Card, c.SupplierID} })
	b.reversals = track(&b, loaded.Reversals, func(r *ledger.Reversed) int64 { return r.FirstRow })
	b.subscriptions = track(&b, loaded.Subscriptions, func(s *subscription.Subscription) uuid.UUID { return s.ID })
	b.endpoints = track(&b, loaded.Endpoints, func(e *webhook.Endpoint) uuid.UUID { return e.ID })
	b.keys = track(&b, loaded.EncryptionKeys, func(k *card.EncryptionKey) workspace.ID { return k.Workspace })
	b.invoices = track(&b, loaded.Invoices, func(i *invoice.Invoice) uuid.UUID { return i.ID })
	b.payments = track(&b, loaded.Payments, func(p *invoice.Payment) attempt { return attempt{p.Key, p.Attempt} })
	b.quotes = track(&b, loaded.Quotes, func(q *payout.Quote) uuid.UUID { return q.ID })
	b.payouts = track(&b, loaded.Payouts, func(p *payout.Payout) uuid.UUID { return p.ID })
	return &State{b}
}

func track[K comparable, V any](b *Book, loaded []V, keyOf func(*V) K) *table[K, V] {
	t := newTable(loaded, keyOf)
	b.tables = append(b.tables, t)
	return t
}

// Decide runs one decision. If it fails or panics, the state is as it was before.
func (s *State) Decide(decide func(*Book) error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a decision panicked: %v\n%s", cause, debug.Stack())
		}
		if err != nil {
			s.book.discard()
		} else {
			s.book.keep()
		}
	}()
	if err = decide(&s.book); err == nil {
		s.book.recount()
		s.book.react()
	}
	return err
}

// Changes returns what the decisions that succeeded have recorded.
func (s *State) Changes() Changes {
	b := &s.book
	return Changes{
		Records: Records{
			Head:     b.head,
			Wallets:  b.wallets.changed(),
			Cards:    b.cards.changed(),
			Holders:  b.holders.changed(),
			Orders:   b.orders.changed(),
			Tickets:  b.tickets.changed(),
			Deposits: b.deposits.changed(),
			Answers:  b.answers.changed(),

			Purchases:     b.purchases.changed(),
			CardEvents:    b.cardEvents.changed(),
			Disputes:      b.disputes.changed(),
			Challenges:    b.challenges.changed(),
			Reversals:     b.reversals.changed(),
			Subscriptions: b.subscriptions.changed(),

			LastEventID:    b.lastEventID,
			Endpoints:      b.endpoints.changed(),
			EncryptionKeys: b.keys.changed(),

			Invoices: b.invoices.changed(),
			Payments: b.payments.changed(),
			Quotes:   b.quotes.changed(),
			Payouts:  b.payouts.changed(),
		},
		Rows:       b.rows,
		Jobs:       b.jobs,
		Events:     b.events,
		Deliveries: b.deliveries,
		Audited:    b.audited,
	}
}

func (b *Book) keep() {
	b.kept = b.journal
	for _, t := range b.tables {
		t.keep()
	}
}

func (b *Book) discard() {
	b.journal = b.kept
	for _, t := range b.tables {
		t.discard()
	}
}
