package contracttests

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
)

func (w *tenant) depositAs(reference, amount string) reply {
	w.t.Helper()
	return w.operator.post(w.adminPath("/deposits"), `{"amount":"`+amount+`","currency":"USD","reference":`+quoted(reference)+`}`)
}

func TestDepositLikeAnEarlierOneIsReserved(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		first, second, amount string
		reserved              bool
	}{
		{"wire-1042", "WIRE-1042", "100.00", true},
		{"wire-1042", "WIRE-1042", "90.00", true},
		{"wire-1042", "Wire #1042", "100.00", true},
		{"überweisung 7", "ÜBERWEISUNG\u00a07", "100.00", true},
		{"wire-1-042", "wire-10-42", "90.00", false},
		{"wire-1042", "wire-1043", "100.00", false},
		{"***", "###", "100.00", false},
	} {
		w := newTenant(t, "")
		w.depositAs(c.first, "100.00").want(201)
		second := data[admin.Deposit](w.depositAs(c.second, c.amount).want(201))
		require.Equal(t, c.reserved, second.TicketUUID != nil, c)
		if c.reserved {
			w.requireUsable("100.00", c.amount)
			w.resolve(w.ticketOf("possible_duplicate", c.amount))
		}
		assert.Equal(t, w.wallet().Available, w.wallet().Usable)
	}
}

func TestTransferCreditedByHandAndByTheRailIsReserved(t *testing.T) {
	t.Parallel()
	w, other := newTenant(t, ""), newTenant(t, "")
	byHandFirst, byRailFirst := newTxHash(), newTxHash()
	w.depositAs("0x"+strings.ToUpper(byHandFirst), "100.00").want(201)
	w.pay(w.newInvoice("100.00", ""), "100", byHandFirst).want(200)
	w.requireUsable("100.00", "99.00")
	w.resolve(w.ticketOf("possible_duplicate", "99.00"))

	invoice := w.newInvoice("100.00", "")
	w.pay(invoice, "100", byRailFirst).want(200)
	w.asRail().reportPayment(invoice, "5", byRailFirst, 1).want(204) // Another transfer in the same transaction.
	w.requireOpenTickets()
	printed := shared.adminCLI(t, "deposit", fmt.Sprint(other.id), "100", "USD", "https://explorer.example/tx/"+byRailFirst)
	assert.Contains(t, printed, "looks like an earlier deposit or payment")
	other.requireUsable("0.00", "100.00")

	// Reversing it, even under another ticket, must not leave it owed twice.
	other.reverseLatest(other.openTicket(), "usdt_deposit").want(201)
	other.requireUsable("0.00", "0.00")
	assert.Nil(t, other.wallet().FrozenAt)
}

func TestPaymentConfirmedByHandAtAnotherIndexIsReserved(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	invoice, hash := w.newInvoice("10000.00", ""), newTxHash()
	w.asRail().reportPayment(invoice, "10", hash, 1).want(204)
	w.asRail().reportPayment(invoice, "10", hash, 2).want(204) // The rail can tell its own transfers apart.
	w.operator.post("/invoices/"+invoice.UUID.String()+"/payments", `{"amount":"10000","index":0,"tx_hash":"`+hash+`"}`).want(200)
	w.requireOpenTickets()
	w.activeCard("9919.80")
	w.asRail().reportPayment(invoice, "10000", hash, 7).want(204)
	w.requireUsable("0.00", "9900.00")

	// In the runbook's order, the wallet is never short of the fee.
	ticket := w.ticketOf("possible_duplicate", "9900.00")
	w.reverseLatest(ticket, "usdt_deposit_fee").want(201)
	w.reverseLatest(ticket, "usdt_deposit").want(201)
	w.requireUsable("0.00", "0.00")
	assert.Nil(t, w.wallet().FrozenAt)
}
