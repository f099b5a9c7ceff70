package books

import (
	"slices"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/invoice"
	"github.com/cardstock/cardstock/core/payout"
	"github.com/cardstock/cardstock/core/wallet"
)

// Invoice returns a loaded invoice, or invoice.ErrNotFound.
func (b *Book) Invoice(id uuid.UUID) (*invoice.Invoice, error) {
	return found(b.invoices.get(id), invoice.ErrNotFound)
}

// AddInvoice records an invoice, whose id the rail already knows, and gives it its workspace and time.
func (b *Book) AddInvoice(i invoice.Invoice) *invoice.Invoice {
	i.Workspace, i.CreatedAt = b.workspace(), b.now
	return b.invoices.put(i)
}

// attempt is one crediting of a transfer.
type attempt struct {
	key    string
	number int
}

// Payment returns the loaded payment with a transfer key that has not been reversed, or nil.
func (b *Book) Payment(key string) *invoice.Payment {
	return b.payments.first(func(p *invoice.Payment) bool { return p.Key == key && p.ReversedAt.IsZero() })
}

// Payments returns the loaded payments that match, reversed ones included, in no order.
func (b *Book) Payments(match func(*invoice.Payment) bool) []*invoice.Payment {
	return b.payments.where(match)
}

// AddPayment records a payment, and gives it its workspace, attempt and time.
func (b *Book) AddPayment(p invoice.Payment) *invoice.Payment {
	p.Workspace, p.CreatedAt = b.workspace(), b.now
	for b.payments.get(attempt{p.Key, p.Attempt}) != nil {
		p.Attempt++
	}
	b.credits = append(b.credits, wallet.Credit{Workspace: p.Workspace, Name: p.TxHash, Invoice: p.Invoice, ByHand: p.ByHand, Amount: p.Amount.Dollars()})
	return b.payments.put(p)
}

// CreditLike returns a loaded deposit or payment that a new one of this workspace resembles.
func (b *Book) CreditLike(c wallet.Credit) (earlier wallet.Credit, found bool) {
	c.Workspace = b.workspace()
	if i := slices.IndexFunc(b.credits, c.Resembles); i >= 0 {
		return b.credits[i], true
	}
	return earlier, false
}

// PayoutWalletRemoved reports whether a loaded payout wallet has been removed.
func (b *Book) PayoutWalletRemoved(id uuid.UUID) bool {
	return slices.ContainsFunc(b.payoutWallets, func(w payout.Wallet) bool { return w.ID == id && !w.RemovedAt.IsZero() })
}

// Quote returns a loaded quote, or nil.
func (b *Book) Quote(id uuid.UUID) *payout.Quote { return b.quotes.get(id) }

// AddQuote records a quote, and gives it its id, workspace and time.
func (b *Book) AddQuote(q payout.Quote) *payout.Quote {
	q.ID, q.Workspace, q.CreatedAt = NewID(), b.workspace(), b.now
	return b.quotes.put(q)
}

// Payout returns a loaded payout, or payout.ErrNotFound.
func (b *Book) Payout(id uuid.UUID) (*payout.Payout, error) {
	return found(b.payouts.get(id), payout.ErrNotFound)
}

// AddPayout records a payout, and gives it its id, workspace and time.
func (b *Book) AddPayout(p payout.Payout) *payout.Payout {
	p.ID, p.Workspace, p.CreatedAt = NewID(), b.workspace(), b.now
	return b.payouts.put(p)
}
