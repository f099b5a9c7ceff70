package chaos

import (
	"cmp"
	"slices"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

// invoiceMinutes outlasts any run.
const invoiceMinutes = 100_000

func (w *workspace) deposit() bool {
	w.depositExactly(pick(w, []string{model.USD, model.USD, model.EUR}), w.amount(1, 300_00))
	return true
}

func (w *workspace) depositRequest(currency string, amount model.Cents, reference string) request {
	return w.post(operator, w.adminPath("/deposits"), fields{"amount": amount.String(), "currency": currency, "reference": reference})
}

func (w *workspace) depositExactly(currency string, amount model.Cents) {
	r := w.depositRequest(currency, amount, w.newName("wire"))
	if w.oneIn(2) { // This one has no reference, so its key alone keeps it from counting twice.
		r = w.post(partner, "/sandbox/wallet/fund", fields{"amount": amount.String(), "currency": currency})
	}
	write[struct{}](w, r, model.Accepted)
	w.books.Deposit(currency, amount, false)
}

// provide makes sure that the wallet can hold an amount.
func (w *workspace) provide(currency string, amount model.Cents) {
	wallet := w.books.Wallet(currency)
	if wallet.Usable < amount {
		w.depositExactly(currency, amount-wallet.Usable)
	}
	if wallet.Frozen {
		w.setFrozen(currency, false)
	}
}

// provideForPayout also clears the other wallet, whose debt or freeze would stop it.
func (w *workspace) provideForPayout(amount model.Cents) {
	w.provide(model.EUR, 0)
	w.provide(model.USD, amount+model.PayoutFee)
}

func (w *workspace) createInvoice() bool {
	amount := w.amount(1_00, 200_00)
	r := w.post(partner, "/invoices", fields{"amount": amount.String(), "currency": model.USD, "expires_in_minutes": invoiceMinutes})
	got, _ := write[model.InvoiceView](w, r, model.Accepted)
	requireSame(w, "the new invoice", got, w.books.AddInvoice(got.Stamp, amount).View())
	return true
}

func (w *workspace) pickInvoice() (*model.Invoice, bool) {
	return pickRecent(w, w.books.Invoices, func(i *model.Invoice) bool { return i.Status == "pending" })
}

func (w *workspace) payInvoice() bool {
	i, found := w.pickInvoice()
	if !found {
		return false
	}
	amount := i.Owed
	if amount <= 0 || w.oneIn(2) {
		amount = 1 + model.Micros(w.below(100_000_000))
	}
	body := fields{"amount": amount.String(), "tx_hash": w.newName("transfer")}
	payment := w.books.Pay(i, amount)
	w.lastPayment = func() bool {
		w.books.ReportAgain(payment)
		got, _ := write[model.InvoiceView](w, w.post(partner, "/sandbox/invoices/"+i.UUID+"/pay", body), model.Accepted)
		requireSame(w, "the invoice", got, i.View())
		return true
	}
	return w.lastPayment()
}

func (w *workspace) cancelInvoice() bool {
	i, found := w.pickInvoice()
	if !found {
		return false
	}
	got, accepted := write[model.InvoiceView](w, w.post(partner, "/invoices/"+i.UUID+"/cancel", nil), i.CanCancel())
	if accepted {
		i.Cancel()
		requireSame(w, "the invoice", got, i.View())
	}
	return accepted
}

func (w *workspace) payoutRequest(amount model.Cents) request {
	return w.post(partner, "/payouts", fields{"payout_wallet_uuid": w.payoutWallet, "amount": amount.String(), "currency": model.USD})
}

func (w *workspace) createPayout() bool { return w.createPayoutOf(w.amount(8_00, 120_00)) != nil }

func (w *workspace) createPayoutOf(amount model.Cents) *model.Payout {
	w.knowDebts()
	w.knowFunds(model.USD, amount+model.PayoutFee)
	got, accepted := write[model.Payout](w, w.payoutRequest(amount), w.books.CanPayOut(amount))
	if !accepted {
		return nil
	}
	return w.recordPayout(got, amount)
}

func (w *workspace) recordPayout(got model.Payout, amount model.Cents) *model.Payout {
	p := w.books.PayOut(got.Stamp, amount)
	requireSame(w, "the new payout", got, p.View())
	return p
}

// racePayouts sends five payouts at once, over both replicas, when the wallet covers two. It then cancels those.
func (w *workspace) racePayouts() bool {
	const racers, covered = 5, 2
	w.settleAll()
	w.provideForPayout(100_00)
	amount := w.books.Wallet(model.USD).Usable/covered - model.PayoutFee
	var (
		requests []request
		winners  []model.Payout
	)
	for range racers {
		requests = append(requests, w.payoutRequest(amount))
	}
	for i, got := range w.sendAtOnce(requests...) {
		if w.acknowledge(requests[i], got); w.refusal(got) == model.Accepted {
			winners = append(winners, data[model.Payout](w, got))
		} else {
			w.requireAnswer(requests[i], got, "wallet.insufficient_balance")
		}
	}
	requireSame(w, "the number of payouts that got funds", len(winners), covered)
	slices.SortFunc(winners, func(a, b model.Payout) int { return cmp.Compare(a.UUID, b.UUID) }) // A UUID begins with its time.
	for _, got := range winners {
		w.movePayoutTo(w.recordPayout(got, amount), "canceled")
	}
	return true
}

func movePayout(status string) func(*workspace) bool {
	return func(w *workspace) bool {
		p, found := pickRecent(w, w.books.Payouts, func(p *model.Payout) bool { return p.Status == "pending" })
		if found && p.Status == "processing" {
			w.settleAll()
		}
		return found && w.movePayoutTo(p, status)
	}
}

func (w *workspace) movePayoutTo(p *model.Payout, status string) bool {
	by, route := operator, map[string]string{"processing": "/approve", "rejected": "/reject", "canceled": "/cancel"}[status]
	if status == "canceled" {
		by = partner
	}
	w.knowDebts()
	got, accepted := write[model.Payout](w, w.post(by, "/payouts/"+p.UUID+route, fields{}), w.books.CanMovePayout(p, status))
	if !accepted {
		return false
	}
	w.books.MovePayout(p, status)
	if requireSame(w, "the payout", got, p.View()); status == "processing" {
		w.openPayouts = append(w.openPayouts, p)
	}
	return true
}
