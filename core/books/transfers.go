package books

import (
	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/invoice"
	"github.com/cardstock/cardstock/core/payout"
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

// Payment returns the loaded payment with a transfer key, or nil.
func (b *Book) Payment(key string) *invoice.Payment { return b.payments.get(key) }

// AddPayment records a payment, and gives it its workspace and time.
func (b *Book) AddPayment(p invoice.Payment) *invoice.Payment {
	p.Workspace, p.CreatedAt = b.workspace(), b.now
	return b.payments.put(p)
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
