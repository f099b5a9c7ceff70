package model

import "cmp"

// The terms of a payout. Its fee is held on top of it.
const (
	PayoutFee     Cents = 1_00
	MinimumPayout Cents = 10_00
)

const depositPercent Cents = 1

// InvoiceView is an invoice as the API shows it.
type InvoiceView struct {
	Stamp
	Status   string `json:"status"`
	Amount   Cents  `json:"amount"`
	Received Cents  `json:"amount_received"`
}

// Invoice asks for USDT.
type Invoice struct {
	InvoiceView
	Owed Micros // Below zero once it is overpaid.
}

// View returns what the API must show.
func (i *Invoice) View() InvoiceView { return i.InvoiceView }

// AddInvoice records a new invoice.
func (b *Books) AddInvoice(stamp Stamp, amount Cents) *Invoice {
	i := &Invoice{InvoiceView{Stamp: stamp, Status: "pending", Amount: amount}, Micros(amount) * microsPerCent}
	b.Invoices = append(b.Invoices, i)
	return i
}

// Payment is one transfer to an invoice.
type Payment struct {
	invoice            *Invoice
	amount             Micros
	reversed, ticketed bool
}

func (i *Invoice) receive(amount Micros) {
	i.Owed -= amount
	i.Received = Cents((Micros(i.Amount)*microsPerCent - i.Owed) / microsPerCent)
}

// Pay credits a payment, whatever the invoice's status.
func (b *Books) Pay(i *Invoice, amount Micros) *Payment {
	p := &Payment{invoice: i, amount: amount}
	credited, memo := Cents(amount/microsPerCent), Memo{Currency: USD, ReferenceType: "Invoice", Reference: i.UUID}
	b.credit(credited, memo, origin{payment: p})
	b.post("usdt_deposit_fee", available, revenue, credited.percent(depositPercent), memo)
	switch i.receive(amount); {
	case i.Status == "paid":
	case i.Owed > 0:
		b.emit("invoice.underpaid", i.UUID)
	default:
		i.Status = "paid"
		b.emit("invoice.paid", i.UUID)
	}
	b.catchUp()
	return p
}

// ReportAgain records the rail repeating a payment, which must not undo an operator's reversal.
func (b *Books) ReportAgain(p *Payment) {
	if p.reversed && !p.ticketed {
		p.ticketed = true
		b.addTicket(Ticket{Kind: "unmatched_payment"})
	}
}

func (b *Books) undoPayment(p *Payment) {
	i := p.invoice
	p.reversed = true
	if i.receive(-p.amount); i.Status == "paid" && i.Owed > 0 {
		i.Status = "pending"
	}
	b.emit("invoice.payment_reversed", i.UUID)
}

// CanCancel predicts the answer to canceling the invoice.
func (i *Invoice) CanCancel() Refusal {
	return refuseIf(i.Status != "pending", "invoice.not_cancelable")
}

// Cancel keeps what the invoice has received.
func (i *Invoice) Cancel() { i.Status = "canceled" }

func refuseIf(wrong bool, code Refusal) Refusal {
	if wrong {
		return code
	}
	return Accepted
}

// Payout sends USDT.
type Payout struct {
	Stamp
	Status   string `json:"status"`
	Amount   Cents  `json:"amount"`
	Fee      Cents  `json:"fee"`
	Stopping bool   `json:"stopping"`
}

// View returns what the API must show.
func (p *Payout) View() Payout { return *p }

func (p *Payout) memo() Memo { return Memo{Currency: USD, ReferenceType: "Payout", Reference: p.UUID} }

// CanPayOut predicts the answer to a new payout.
func (b *Books) CanPayOut(amount Cents) Refusal {
	if amount < MinimumPayout {
		return "payout.amount_below_minimum"
	}
	return cmp.Or(b.debt(), b.canHold(USD, amount+PayoutFee))
}

// PayOut records a new payout.
func (b *Books) PayOut(stamp Stamp, amount Cents) *Payout {
	p := &Payout{Stamp: stamp, Amount: amount, Fee: PayoutFee}
	b.Payouts = append(b.Payouts, p)
	b.post("withdrawal_held", available, held, amount+p.Fee, p.memo())
	b.MovePayout(p, "pending")
	return p
}

// CanMovePayout predicts the answer to approving, rejecting or canceling a payout that the rail does not have in hand.
func (b *Books) CanMovePayout(p *Payout, status string) Refusal {
	if p.Status != "pending" {
		return map[string]Refusal{
			"processing": "payout.not_pending", "rejected": "payout.not_awaiting_operator", "canceled": "payout.not_cancelable",
		}[status]
	}
	if status == "processing" {
		return b.debt()
	}
	return Accepted
}

// MovePayout records a payout's next status.
func (b *Books) MovePayout(p *Payout, status string) {
	p.Status, p.Stopping = status, false
	b.emit("payout."+status, p.UUID)
	switch status {
	case Completed:
		b.post("withdrawal_completed", held, pool, p.Amount, p.memo())
		b.post("withdrawal_completed", held, revenue, p.Fee, p.memo())
	case "rejected", "canceled":
		b.post("withdrawal_"+status, held, available, p.Amount+p.Fee, p.memo())
	}
}

// RailTotals is what the rail has sent.
type RailTotals struct {
	Transfers int   `json:"transfers"`
	Amount    Cents `json:"amount"`
}

// AtRail returns what the rail must show.
func (b *Books) AtRail() (totals RailTotals) {
	for _, p := range b.Payouts {
		if p.Status == Completed {
			totals = RailTotals{totals.Transfers + 1, totals.Amount + p.Amount}
		}
	}
	return totals
}
