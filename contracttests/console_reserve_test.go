package contracttests

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/openapi/partner"
)

func TestConsoleShowsWhatIsReservedAndWhy(t *testing.T) {
	w, v := newConsoleTenant(t, "1000.00")
	payout := w.newPayout()
	card, review := w.refundedCard()
	w.supplier(`"mode":"async_fail","times":1`)
	w.ended(w.post(card+"/freeze", "").order())
	overdrawn := w.activeCard("12.00")
	w.event(overdrawn, "settlement", "850", "").is("settled")

	v.open(w.adminPath("")).shows(200, "Usable −5.00 USD Reserved 840.00 USD Available 835.00 USD").
		follow("open tickets").shows(200, "Card overdrawn", "Card blocked", "Reserves 49,900.00 USD")
	v.open(w.adminPath(card)).shows(200, "The card is blocked", "Refunds under review 49,900.00 USD")
	v.open(w.adminPath(overdrawn)).shows(200, "The wallet reserves 840.00 USD for this card")
	v.open(payout).shows(200, "usable balance is below zero")
	v.open(review).follow("Resolve").review("note", "The merchant confirms it.").confirm("It reserves 49,900.00 USD")
	assert.Equal(t, "0.00", w.card(card).UnderReview)

	w.depositAs("wire-1", "70.00").want(201)
	duplicate := v.open("/do"+w.adminPath("/deposits")).review("amount", "70", "currency", "USD", "reference", "WIRE-1").confirm().
		shows(200, "looks like an earlier one", "Reserves 70.00 USD")
	w.newPairs()
	duplicate.follow("Adjust a card or wallet").review("effect", "remove", "amount", "70").confirm("70.00 USD")
	w.requirePosted("card_reconcile_adjustment 70.00 available>pool")
	w.requireUsable("65.00", "840.00")

	w.rail(`"mode":"async_ok","delay_ms":600000`)
	w.operator.post(payout+"/approve", "").want(200)
	v.open(payout).follow("Reject").review("reason", "Fraud").confirm("only if the rail confirms").shows(200, "The rail is asked to stop")
}

func TestConsoleUndoesWhatAStolenTokenSetUp(t *testing.T) {
	w, v := newConsoleTenant(t, "")
	thief, token := w.second()
	thief.registerKey()
	planted, _ := thief.endpoint(newReceiver(t).url, "")
	v.open("/do"+token).shows(200, "The encryption key for card numbers", "The endpoint at 127.0.0.1").review("compromised", "true").confirm()
	w.get("/encryption-key").want(404)
	assert.False(t, data[partner.WebhookEndpoint](w.get(planted)).Enabled)

	w.registerKey()
	w.endpoint(newReceiver(t).url, "")
	v.open(w.adminPath("/webhooks")).follow("Disable").confirm().follow("Remove").confirm().shows(200, "No key")
	w.requireAudited("webhook_endpoint.disable", "encryption_key.remove")
}
