package contracttests

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

func TestManualRailFromTheCommandLine(t *testing.T) {
	t.Parallel()
	d := isolated(t, "--rail=manual", "--deposit-addresses=tron="+tronAddress, "--usdt-networks=ethereum,tron",
		"--deposit-fee=0.02", "--payout-auto-approve-below=50")
	w, other, hash := d.newTenant(t, ""), d.newTenant(t, ""), newTxHash()
	id := fmt.Sprint(w.id)
	i := w.newInvoice("200", "")
	assert.Equal(t, tronAddress, i.Address)
	w.post("/invoices", `{"amount":"1","currency":"USD","network":"ethereum"}`).refused(422, "invoice.asset_not_accepted")
	w.pay(i, "200", hash).refused(404, "api.not_found")
	assert.Contains(t, d.adminCLI(t, "invoices", "list", "--status=pending"), i.UUID.String())

	for range 2 {
		assert.Contains(t, d.adminCLI(t, "invoices", "confirm", i.UUID.String(), "200.004321", hash), "paid")
	}
	w.requirePosted(deposited("200.00", "4.00")...)
	// Every invoice has the same address, so one transfer could be mistaken for two.
	again := `{"amount":"200.004321","tx_hash":"0x` + strings.ToUpper(hash) + `"}`
	w.operator.post(invoicePath(other.newInvoice("200", ""))+"/payments", again).refused(409, "payment.conflict")
	w.operator.post(invoicePath(i)+"/payments", `{"amount":"1","tx_hash":"`+hash+`"}`).refused(409, "payment.conflict")
	other.requirePosted()

	w.post("/payout-quotes", payoutTo(w.payoutWallet("TRX", "tron", tronAddress), "50", "")).refused(422, "payout.no_route")
	to := adminJSON[admin.PayoutWallet](t, d, "payout-wallets", "add", id, "USDT", "tron", tronAddress, "Treasury").UUID
	large := data[partner.Payout](w.post("/payouts", payoutTo(to, "50", "")))
	assert.Contains(t, d.adminCLI(t, "payouts", "list", "--status=pending"), large.UUID.String())
	d.adminCLI(t, "payouts", "approve", large.UUID.String())
	w.operator.post("/payouts/"+large.UUID.String()+"/retry", "").refused(409, "payout.not_awaiting_operator")
	assert.Contains(t, d.adminCLI(t, "payouts", "complete", large.UUID.String(), hash), hash)
	w.requirePosted(payoutPaid...)

	small := data[partner.Payout](w.post("/payouts", payoutTo(to, "49.99", "")))
	assert.EqualValues(t, "processing", small.Status)
	d.requireBooksRight(t)
	d.adminCLI(t, "payouts", "reject", small.UUID.String(), "--not-sent")
	w.requireWallet("145.00", "0.00")
	assert.Equal(t, "pending processing completed pending processing rejected", w.eventsAbout("payout."))
	assert.Regexp(t, `(?s)payout.reject.*payout.complete.*payout.approve.*payout_wallet.*payment`, d.adminCLI(t, "audit", "--workspace="+id))
}
