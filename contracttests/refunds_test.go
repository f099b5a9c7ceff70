package contracttests

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// refundedCard has 100.00 of its own, and a refund of 50,000.00 that matches nothing.
func (w *tenant) refundedCard() (card, ticket string) {
	w.t.Helper()
	card = w.activeCard("102.00")
	w.event(card, "refund", "50000", "").is("settled")
	w.requirePosted("card_spend_refund 50000.00 pool>card")
	require.Equal(w.t, "49900.00", w.card(card).UnderReview)
	return card, w.ticketOf("refund_review", "49900.00")
}

func TestUnmatchedRefundCannotBeSpentOrPaidOut(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	card, ticket := w.refundedCard()
	w.requireUsable("898.00", "0.00")
	w.event(card, "authorization", "200.01", "").is("insufficient_funds")
	w.completed(w.post(card+"/close", ""))
	w.requireUsable("1097.50", "49900.00")
	w.payOut("1097.00").refused(402, "wallet.insufficient_balance")
	w.issue("1097.51").refused(402, "wallet.insufficient_balance")

	w.resolve(ticket)
	w.requireUsable("50997.50", "0.00")
	w.requireOpenTickets()
	w.event(card, "refund", "0.01", "").is("settled")
	w.ticketOf("refund_review", "0.01")
}

func TestReviewEndsWhenTheRefundIsMatchedOrTakenBack(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]func(w *tenant, card, ticket string){
		"its settlement": func(w *tenant, card, _ string) { w.event(card, "settlement", "50000", "late").is("settled") },
		"the network":    func(w *tenant, card, _ string) { w.event(card, "refund_reversal", "50000", "").is("settled") },
		"an operator, and then the network": func(w *tenant, card, ticket string) {
			w.adjust(ticket, card, "remove", "50000").invalid("effect", "Reverse the refund")
			w.reverseLatest(ticket, "card_spend_refund").want(201)
			w.event(card, "refund_reversal", "50000", "").is("settled")
		},
	} {
		for _, closed := range []bool{false, true} {
			t.Run(fmt.Sprint(name, " closed=", closed), func(t *testing.T) {
				t.Parallel()
				w := newTenant(t, "102.00")
				card, ticket := w.refundedCard()
				onCard, inWallet := "100.00", "0.00"
				if closed {
					w.completed(w.post(card+"/close", ""))
					onCard, inWallet = inWallet, onCard
				}
				end(w, card, ticket)
				w.requireCard(card, onCard, "0.00")
				w.requireUsable(inWallet, "0.00")
				w.requireOpenTickets()
			})
		}
	}
}

func TestSpendingOwnMoneyDoesNotFreeARefundUnderReview(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "102.00")
	card, _ := w.refundedCard()
	w.event(card, "increment", "500", "a").is("authorization_closed") // That the purchase is already known changes nothing.
	w.event(card, "authorization", "200", "a").is("pending")
	w.event(card, "settlement", "200", "a").is("settled")
	w.event(card, "authorization", "1", "").is("insufficient_funds")
	w.ticketOf("refund_review", "49900.00")

	// That purchase's own refund is matched as usual.
	w.event(card, "refund", "200", "a").is("settled")
	w.event(card, "authorization", "200", "").is("pending")
	w.ticketOf("refund_review", "49900.00")
}

func TestRefundAheadOfItsSettlementIsFreedByIt(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1002.00")
	card := w.activeCard("1002.00")
	w.event(card, "authorization", "1000", "a").is("pending")
	w.event(card, "refund", "1000", "a").is("settled")
	w.ticketOf("refund_review", "900.00")
	w.event(card, "settlement", "1000", "a").is("settled")
	w.requireOpenTickets()
	w.event(card, "authorization", "1000", "b").is("pending")

	// Undoing a settlement that was also refunded returns its money twice.
	w.event(card, "reversal", "1000", "a").is("reversed")
	w.ticketOf("refund_review", "900.00")
}

func TestManyCardsShareOneLimitOnUnmatchedRefunds(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "1000.00")
	var card string
	for range 11 {
		w.requireOpenTickets()
		card = w.activeCard("12.00")
		w.event(card, "refund", "95", "").is("settled")
	}
	w.ticketOf("refund_review", "45.00")
	assert.Equal(t, "45.00", w.card(card).UnderReview)
}

func TestResolvingAReviewFreesOnlyWhatTheOperatorSaw(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "102.00")
	card, seen := w.refundedCard()
	w.event(card, "refund", "7000", "").is("settled")
	w.operator.post(seen+"/resolve", `{"note":"The supplier confirms it"}`).refused(409, "ticket.resolved")
	w.resolve(w.ticketOf("refund_review", "56900.00"))

	w.event(card, "refund_reversal", "57000", "").is("settled")
	w.event(card, "refund", "50000", "").is("settled")
	w.ticketOf("refund_review", "49900.00")
}

func TestReversalOfARefundIsMatchedToThePurchaseThatItNames(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "202.00")
	card, ticket := w.activeCard("202.00"), w.openTicket()
	w.event(card, "settlement", "100", "a").is("settled")
	w.event(card, "settlement", "100", "b").is("settled")
	w.event(card, "refund", "100", "a").is("settled")
	w.reverseLatest(ticket, "card_spend_refund").want(201)
	w.event(card, "refund", "50", "").is("settled")
	w.event(card, "refund", "40", "b").is("settled")

	w.event(card, "refund_reversal", "40", "b").is("settled")
	w.requireCard(card, "50.00", "0.00")
	w.reverseLatest(ticket, "card_spend_refund").refused(409, "transaction.not_reversible")
	w.event(card, "refund_reversal", "100", "a").is("settled")
	w.requireCard(card, "50.00", "0.00")
}
