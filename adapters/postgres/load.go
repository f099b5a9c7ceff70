package postgres

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/invoice"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/workspace"
)

// loader gathers what a group needs, with a query only for the tables that some call wants.
type loader struct {
	keys     *seal.Keyring
	now      time.Time
	records  map[workspace.ID]*books.Records // The workspaces that were locked.
	products loadedProducts
	next     wanted // What the next round trip asks for.
	err      error
}

// wanted is keys, table by table.
type wanted struct {
	workspaces, subscribers, preempted, keyHolders []byWorkspace

	orders, cards, tickets, invoices, endpoints, quotes, payouts                    []byID
	tokens, payoutWallets, holders, holdersCards, confirming, purchaseIDs, disputes []byID
	members                                                                         []byID
	summaries                                                                       []byID // Holders whose cards have been loaded.
	externalIDs                                                                     []byName
	ticketsOf                                                                       []byID // Cards whose open tickets are wanted.
	linesOf                                                                         []byID // Orders whose card, and the order behind, are wanted.
	ticketSubjects, deposits, payments, credits                                     []byName
	products, reversals                                                             []byNumber
	cardEvents, purchases, challenges                                               []onCard
	answers                                                                         []byHash
}

// want adds a key, if it is needed and new. Groups are small enough to search.
func want[Key comparable](keys *[]Key, key Key, needed bool) {
	if needed && !slices.Contains(*keys, key) {
		*keys = append(*keys, key)
	}
}

func wantID(keys *[]byID, ws workspace.ID, id uuid.UUID) { want(keys, byID{ws, id}, id != uuid.Nil) }

func wantName(keys *[]byName, ws workspace.ID, name string) { want(keys, byName{ws, name}, name != "") }

func (w *wanted) add(ws workspace.ID, needs books.Needs) {
	want(&w.workspaces, byWorkspace{ws}, true)
	want(&w.subscribers, byWorkspace{ws}, needs.Subscriptions || needs.Product != 0)
	want(&w.keyHolders, byWorkspace{ws}, needs.EncryptionKey)
	want(&w.preempted, byWorkspace{ws}, needs.Preemptible)
	wantID(&w.orders, ws, needs.Order)
	wantID(&w.linesOf, ws, needs.Order)
	wantID(&w.cards, ws, needs.Card)
	wantID(&w.tickets, ws, needs.Ticket)
	wantID(&w.invoices, ws, needs.Invoice)
	wantID(&w.endpoints, ws, needs.Endpoint)
	wantID(&w.quotes, ws, needs.Quote)
	wantID(&w.payouts, ws, needs.Payout)
	wantID(&w.tokens, ws, needs.Token)
	wantID(&w.members, ws, needs.Member)
	wantID(&w.holders, ws, needs.Holder)
	want(&w.holdersCards, byID{ws, needs.Holder}, needs.HoldersCards)
	wantID(&w.purchaseIDs, ws, needs.Purchase)
	wantID(&w.disputes, ws, needs.Dispute)
	wantName(&w.externalIDs, ws, needs.ExternalID)
	wantName(&w.ticketSubjects, ws, needs.TicketSubject)
	wantName(&w.deposits, ws, needs.Deposit)
	wantName(&w.payments, ws, needs.Payment)
	wantName(&w.credits, ws, needs.Likeness)
	want(&w.products, byNumber{ws, int64(needs.Product)}, needs.Product != 0)
	want(&w.reversals, byNumber{ws, needs.Reversed}, needs.Reversed != 0)
	want(&w.cardEvents, onCard{ws, needs.Card, needs.CardEvent}, needs.CardEvent != "")
	want(&w.purchases, onCard{ws, needs.Card, needs.Authorization}, needs.Authorization != "")
	want(&w.challenges, onCard{ws, needs.Card, needs.Challenge}, needs.Challenge != "")
	if needs.Key != nil {
		w.answers = append(w.answers, byHash{ws, needs.Key[:]})
	}
}

// lockAndLoad sends the lock and the queries in one round trip, after whatever the batch holds.
// More follow only if the rows refer to others, such as a ticket.
func lockAndLoad(ctx context.Context, conn *pgx.Conn, batch *bulk.Batch, group []*call, mode lockMode, keys *seal.Keyring) (*loader, error) {
	l := &loader{keys: keys, records: map[workspace.ID]*books.Records{}, products: loadedProducts{}}
	l.lock(batch, group, mode)
	for _, c := range group {
		l.next.add(c.workspace, c.needs)
	}
	for l.ask(batch); batch.Len() > 0; l.ask(batch) {
		if _, err := batch.Run(ctx, conn); err != nil {
			return nil, err
		}
		*batch = bulk.Batch{}
	}
	return l, l.err
}

// of returns a workspace's records. If it could not be locked, what was read for it goes nowhere.
func (l *loader) of(ws workspace.ID) *books.Records {
	if records := l.records[ws]; records != nil {
		return records
	}
	return &books.Records{}
}

func (l *loader) ask(b *bulk.Batch) {
	w := l.next
	l.next = wanted{}
	addOrder := func(r orderRow) {
		push(&l.of(r.WorkspaceID).Orders, r)
		wantID(&l.next.orders, r.WorkspaceID, r.ReplacementUUID)
		wantID(&l.next.linesOf, r.WorkspaceID, r.ReplacementUUID)
		wantID(&l.next.tickets, r.WorkspaceID, r.TicketUUID)
	}
	addCard := func(r cardRow) {
		records, c := l.of(r.WorkspaceID), r.domain()
		records.Cards = append(records.Cards, c)
		want(&l.next.ticketsOf, byID{c.Workspace, c.ID}, c.Watched())
		wantID(&l.next.summaries, c.Workspace, c.Holder.ID)
	}
	addPayment := func(r paymentRow) { push(&l.of(r.WorkspaceID).Payments, r) }
	addTicket := func(r ticketRow) { push(&l.of(r.WorkspaceID).Tickets, r) }
	addEndpoint := func(r endpointRow) { push(&l.of(r.WorkspaceID).Endpoints, r) }
	addProduct := l.products.add

	findWallets.Add(b, w.workspaces, func(r walletRow) { push(&l.of(r.WorkspaceID).Wallets, r) })
	findOwnEndpoints.Add(b, w.workspaces, addEndpoint)
	findEncryptionKey.Add(b, w.keyHolders, func(r encryptionKeyRow) { push(&l.of(r.WorkspaceID).EncryptionKeys, r) })
	findSubscriptions.Add(b, w.subscribers, func(r subscriptionRow) { push(&l.of(r.WorkspaceID).Subscriptions, r) })
	findAnswer.Add(b, w.answers, l.addAnswer)

	findOrder.Add(b, w.orders, addOrder)
	findOrdersCard.Add(b, w.linesOf, addCard)
	findOrderBehind.Add(b, w.linesOf, addOrder)
	findPreemptible.Add(b, w.preempted, func(r orderRow) {
		addOrder(r)
		wantID(&l.next.linesOf, r.WorkspaceID, r.UUID)
	})
	findCard.Add(b, w.cards, addCard)
	findByExternalID.Add(b, w.externalIDs, addCard)
	findSummary.Add(b, w.summaries, func(r summaryRow) { r.fillIn(l.of(r.WorkspaceID).Cards) })
	findHolder.Add(b, w.holders, l.addHolder)
	findHoldersCards.Add(b, w.holdersCards, l.placeHolder)
	findCardsProduct.Add(b, w.cards, addProduct)
	findProduct.Add(b, w.products, addProduct)
	findCardEvent.Add(b, w.cardEvents, func(r cardEventRow) { push(&l.of(r.WorkspaceID).CardEvents, r) })
	findPurchase.Add(b, w.purchases, func(r purchaseRow) { push(&l.of(r.WorkspaceID).Purchases, r) })
	findPurchaseByID.Add(b, w.purchaseIDs, func(r purchaseRow) {
		push(&l.of(r.WorkspaceID).Purchases, r)
		wantID(&l.next.cards, r.WorkspaceID, r.CardUUID)
	})
	findDispute.Add(b, w.disputes, func(r disputeRow) {
		push(&l.of(r.WorkspaceID).Disputes, r)
		wantID(&l.next.purchaseIDs, r.WorkspaceID, r.PurchaseUUID)
		wantID(&l.next.tickets, r.WorkspaceID, r.TicketUUID)
	})
	findChallenge.Add(b, w.challenges, func(r challengeRow) { push(&l.of(r.WorkspaceID).Challenges, r) })

	findTicket.Add(b, w.tickets, func(r ticketRow) {
		addTicket(r)
		want(&l.next.cards, byID{r.WorkspaceID, r.CardUUID}, r.Kind == ticket.RefundReview)
	})
	findCardsTickets.Add(b, w.ticketsOf, addTicket)
	findTicketsAbout.Add(b, w.ticketSubjects, addTicket)
	findDeposit.Add(b, w.deposits, func(r depositRow) { push(&l.of(r.WorkspaceID).Deposits, r) })
	findReversal.Add(b, w.reversals, func(r reversalRow) { push(&l.of(r.WorkspaceID).Reversals, r) })
	findEventsBehind.Add(b, w.reversals, func(r cardEventRow) {
		push(&l.of(r.WorkspaceID).CardEvents, r)
		want(&l.next.purchases, onCard{r.WorkspaceID, r.CardUUID, cmp.Or(r.AuthorizationID, r.UUID.String())}, true)
	})
	findPaymentsBehind.Add(b, w.reversals, addPayment)
	findCredits.Add(b, w.credits, func(r creditRow) { push(&l.of(r.Asker).Credits, r) })
	findTokenByID.Add(b, w.tokens, func(r tokenRow) { push(&l.of(r.WorkspaceID).Tokens, r) })
	findRole.Add(b, w.members, func(r roleRow) { r.addTo(l.of(r.WorkspaceID)) })

	findInvoice.Add(b, w.invoices, func(r invoiceRow) {
		push(&l.of(r.WorkspaceID).Invoices, r)
		wantID(&l.next.endpoints, r.WorkspaceID, r.EndpointUUID)
		want(&l.next.confirming, byID{r.WorkspaceID, r.UUID}, (&invoice.Invoice{Rail: r.Rail}).MayConfirm())
	})
	findConfirming.Add(b, w.confirming, func(r confirmingRow) { r.addTo(l.of(r.WorkspaceID).Invoices) })
	findEndpoint.Add(b, w.endpoints, addEndpoint)
	findPayment.Add(b, w.payments, addPayment)
	findQuote.Add(b, w.quotes, func(r quoteRow) { push(&l.of(r.WorkspaceID).Quotes, r) })
	findPayout.Add(b, w.payouts, func(r payoutRow) {
		push(&l.of(r.WorkspaceID).Payouts, r)
		wantID(&l.next.tickets, r.WorkspaceID, r.TicketUUID)
		wantID(&l.next.payoutWallets, r.WorkspaceID, r.WalletUUID)
	})
	findPayoutWallet.Add(b, w.payoutWallets, func(r payoutWalletRow) { push(&l.of(r.WorkspaceID).PayoutWallets, r) })
}

func (l *loader) addAnswer(r answerRow) {
	record, err := r.open(l.keys)
	records := l.of(r.WorkspaceID)
	records.Answers, l.err = append(records.Answers, record), errors.Join(l.err, err)
}

func (l *loader) placeHolder(r holdersCardsRow) {
	holders := l.of(r.WorkspaceID).Holders
	if i := slices.IndexFunc(holders, func(h card.Holder) bool { return h.ID == r.UUID }); i >= 0 {
		holders[i].CardsAt, holders[i].OpenCardsAt = r.CardsAt, r.OpenCardsAt
	}
}

func (l *loader) addHolder(r holderRow) {
	holder, err := r.open(l.keys)
	holder.Unreadable = err != nil
	records := l.of(r.WorkspaceID)
	records.Holders = append(records.Holders, holder)
}

func push[Row storedAs[T], T any](values *[]T, row Row) { *values = append(*values, row.domain()) }
