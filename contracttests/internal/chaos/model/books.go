// Package model says what one workspace's books must hold after a series of operations. It restates the rules of
// docs/ for the demo products and the default fees, and shares no code with the service.
//
// An operation has two halves: Can… predicts the answer, and its namesake records one that was accepted.
// Fields with JSON tags are what the API must show.
package model

// The settings that a deployment must have, beside the defaults.
const (
	DeclinesToFreeze        = 4
	Attempts                = 3
	WalletRefundLimit Cents = 250_00
)

const overdraftLimit Cents = 50_00

// The currencies.
const (
	USD = "USD"
	EUR = "EUR"
)

// Refusal is an error code of the API, or Accepted.
type Refusal string

// Accepted is no refusal.
const Accepted Refusal = ""

// Stamp is all that the model takes from the service: the name and the time that it gave an object.
type Stamp struct {
	UUID      string `json:"uuid"`
	CreatedAt string `json:"created_at"`
}

// Account is one of a workspace's accounts in some currency.
type Account struct{ Code, Card string }

var (
	available = Account{Code: "wallet.available"}
	held      = Account{Code: "wallet.held"}
	revenue   = Account{Code: "platform.revenue"}
	pool      = Account{Code: "platform.pool"}
)

// Memo is what a posting is about.
type Memo struct {
	Currency      string `json:"currency"`
	ReferenceType string `json:"reference_type"`
	Reference     string `json:"reference_uuid"`
	Order         string `json:"order_uuid"`
}

// Posting is a pair of ledger rows.
type Posting struct {
	Reason   string
	From, To Account
	Amount   Cents
	Memo
}

// Event is an event's type, and the UUID of its object if that has one.
type Event struct{ Type, Subject string }

// Wallet is the funds in one currency.
type Wallet struct {
	Currency  string `json:"currency"`
	Balance   Cents  `json:"balance"`
	Held      Cents  `json:"held_balance"`
	Available Cents  `json:"available"`
	Reserved  Cents  `json:"reserved"`
	Usable    Cents  `json:"usable"`
	Frozen    bool   `json:"-"`
}

type currencyAccount struct {
	currency string
	Account
}

// Books is one workspace. Its slices are oldest first.
type Books struct {
	Postings      []Posting
	Events        []Event
	Tickets       []*Ticket // Except those that depend on timing.
	Cards         []*Card
	Orders        []*Order
	Invoices      []*Invoice
	Payouts       []*Payout
	Subscriptions []*Subscription

	balances map[currencyAccount]Cents
	frozen   map[string]bool
	reversed map[int64]bool
	origins  map[Posting]origin // Of the latest posting of each value.
}

// New returns empty books.
func New() *Books {
	return &Books{balances: map[currencyAccount]Cents{}, frozen: map[string]bool{}, reversed: map[int64]bool{}, origins: map[Posting]origin{}}
}

// Wallet returns the funds in a currency.
func (b *Books) Wallet(currency string) Wallet {
	free, onHold := b.balances[currencyAccount{currency, available}], b.balances[currencyAccount{currency, held}]
	reserved := b.reserved(currency)
	return Wallet{
		Currency: currency, Balance: free + onHold, Held: onHold, Available: free, Reserved: reserved, Usable: free - reserved, Frozen: b.frozen[currency],
	}
}

func (b *Books) post(reason string, from, to Account, amount Cents, memo Memo) {
	if amount == 0 {
		return
	}
	b.balances[currencyAccount{memo.Currency, from}] -= amount
	b.balances[currencyAccount{memo.Currency, to}] += amount
	b.Postings = append(b.Postings, Posting{reason, from, to, amount, memo})
}

func (b *Books) emit(kind, subject string) { b.Events = append(b.Events, Event{kind, subject}) }

func (b *Books) canHold(currency string, amount Cents) Refusal {
	switch w := b.Wallet(currency); {
	case w.Frozen:
		return "wallet.frozen"
	case w.Usable < amount:
		return "wallet.insufficient_balance"
	}
	return Accepted
}

// Deposit credits money that came outside an invoice. One whose reference looks like an earlier one's is reserved.
func (b *Books) Deposit(currency string, amount Cents, duplicate bool) {
	var behind origin
	if duplicate {
		behind.duplicate = b.addTicket(Ticket{Kind: PossibleDuplicate, Currency: currency, reserved: amount})
	}
	b.credit(amount, Memo{Currency: currency}, behind)
	b.catchUp()
}

func (b *Books) credit(amount Cents, memo Memo, behind origin) {
	if amount > 0 {
		b.post("usdt_deposit", pool, available, amount, memo)
		b.origins[b.Postings[len(b.Postings)-1]] = behind
		b.emit("wallet.credited", "")
	}
}

// SetFrozen freezes a wallet that is not frozen, or the reverse.
func (b *Books) SetFrozen(currency string, frozen bool) {
	if b.frozen[currency] = frozen; frozen {
		b.emit("wallet.frozen", "")
	} else {
		b.emit("wallet.unfrozen", "")
		b.keepTicket("wallet_frozen", currency, nil, false)
	}
}
