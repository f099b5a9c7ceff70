package console

import (
	"path"
	"slices"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/ticket"
)

// meaning is the short form of a kind's part of docs/runbook.md.
type meaning struct{ What, Do string }

var meanings = map[ticket.Kind]meaning{
	ticket.OutcomeUnknown: {
		"The supplier could not say whether it carried out the order, so its funds stay held.",
		"Retry it once the supplier is back, which is always safe. Refund and close it only if the supplier confirms that it did nothing.",
	},
	ticket.AnswerOverdue: {
		"The supplier promised to answer about the order, and has not.",
		"Ask the supplier about it, and retry it. Refund and close it only if the supplier confirms that it did nothing.",
	},
	ticket.SupplierRefused: {
		"The supplier refused an order. Its funds are already back in the wallet.",
		"Read on the order's page what the supplier objected to, and tell the partner. Then resolve this.",
	},
	ticket.LateSuccess: {
		"The supplier carried out an order that had already failed here. No money moved in the ledger.",
		"Have the supplier undo it. Then reconcile, and resolve this.",
	},
	ticket.UnmatchedEvent: {
		"The supplier reported something that fits no card, or that contradicts what it said before.",
		"Ask the supplier what it meant. Have it sent again correctly, or else adjust the card. Do not do both.",
	},
	ticket.UnmatchedPayment: {
		"A payment was reported that fits no invoice, so nothing was credited.",
		"Check the transfer on its chain. If it is real and has not been credited, confirm it on the right invoice or credit a deposit.",
	},
	ticket.ChainChanged: {
		"A block that was final has changed, so its network is no longer watched.",
		"Replace any node that is wrong, and rescan from the Treasury page. Reverse each payment that is gone, and resolve this.",
	},
	ticket.ChainMismatch: {
		"A deposit address does not hold the sum of the transfers that were seen.",
		"If it holds more, rescan from the Treasury page. If it holds less, reverse each payment that an explorer does not show.",
	},
	ticket.PayoutUnknown: {
		"The payment processor has not said whether it sent the payout, so its funds stay held.",
		"Retry it once the processor is back, which is always safe. Otherwise ask the processor, and mark it paid or reject it on its page.",
	},
	ticket.PayoutLateSuccess: {
		"A payout was sent that had been rejected or paid already, so the partner may have the money twice.",
		"Check the transfer on its chain. If the partner was paid, remove the amount from the wallet, and resolve this.",
	},
	ticket.PossibleDuplicate: {
		"A credit looks like an earlier one, so the partner cannot use it yet.",
		"If it is the same money, reverse the second credit, after its fee if it has one. Either way, resolve this.",
	},
	ticket.RefundReview: {
		"The card was refunded more than it has paid, so the partner cannot use the excess yet.",
		"Ask the supplier whether the refund is real and final. If it is, resolve this, which frees the money. If not, reverse it.",
	},
	ticket.Dispute: {
		"The partner has disputed a purchase, and that could not be passed to the supplier.",
		"Raise it with the supplier soon, since card networks have deadlines. Then mark it submitted, and later record its outcome.",
	},
	ticket.CardOverdrawn: {
		"The card network charged the card more than it had, and the wallet reserves the shortfall.",
		"Ask the partner to top the card up or close it. If the charge is far above what was approved, ask the supplier about it.",
	},
	ticket.CardBlocked: {
		"A freeze or close failed at the supplier, which may still approve purchases without asking.",
		"Read on the order's page why it failed, and order it again.",
	},
	ticket.CardFrozen: {
		"The card had too many declines, and was frozen.",
		"Read its purchases. Declines at many merchants suggest a stolen number, so close it first. Lifting the freeze resolves this.",
	},
	ticket.WalletFrozen: {
		"The workspace owes too much, so its wallet was frozen and its cards are declined.",
		"Once the partner has covered the debt, unfreeze the wallet. A deposit alone does not do that.",
	},
	ticket.CardMismatch: {
		"The card's status or balance here differs from the supplier's.",
		"Have the supplier send any lost event again, or else adjust the card. Do not do both. Then reconcile, and resolve this.",
	},
	ticket.BooksWrong: {
		"The workspace's own books failed a check, which means a bug or an edit to the database.",
		"Suspend the workspace, freeze its wallet, and follow the runbook. A correction cannot mend this.",
	},
	ticket.Manual: {"An operator opened this, to make a correction under it.", "Resolve it when that is done."},
}

// remedies returns what is done about an open ticket of this kind, the most usual first.
func (s *server) remedies(v *visit, t ticket.Ticket) ([]link, error) {
	adjust, reverse, resolve := corrections(t)
	reconcile := do("Reconcile", "/reconciliations?workspace_id=%d", t.Workspace)
	deposit := do("Credit a deposit", "/workspaces/%d/deposits", t.Workspace)
	switch t.Kind {
	case ticket.OutcomeUnknown, ticket.AnswerOverdue:
		o, err := s.Desks.Cases.Orders.FindOrder(v.Context(), t.Order)
		return orderActions(o), err
	case ticket.PayoutUnknown:
		p, err := s.Desks.Cashier.Transfers.Payout(v.Context(), t.Workspace, t.Payout)
		return payoutActions(payoutView{Payout: &p}), err
	case ticket.Dispute:
		d, err := s.Desks.Cases.Purchases.Dispute(v.Context(), t.Workspace, web.UUIDOrNil(t.Details["dispute"]))
		return disputeActions(d), err
	case ticket.CardFrozen, ticket.CardBlocked:
		c, err := s.Desks.Cases.Cards.Card(v.Context(), t.Workspace, t.Card)
		verbs, links := []string{"lift-freeze", "close"}, []link(nil)
		if t.Kind == ticket.CardBlocked {
			verbs = []string{"freeze", "close", "unfreeze"}
		}
		for _, verb := range verbs {
			links = append(links, slices.DeleteFunc(cardActions(&c), func(l link) bool { return path.Base(l.To) != verb })...)
		}
		return links, err
	case ticket.WalletFrozen:
		_, currency, _ := strings.Cut(t.Subject, ":")
		return []link{deposit, do("Unfreeze the wallet", "/workspaces/%d/wallets/%s/unfreeze", t.Workspace, currency)}, nil
	case ticket.BooksWrong:
		return []link{do("Suspend the workspace", "/workspaces/%d/suspend", t.Workspace)}, nil
	case ticket.LateSuccess:
		return []link{reconcile, resolve}, nil
	case ticket.CardMismatch:
		return []link{adjust, reconcile, resolve}, nil
	case ticket.UnmatchedEvent, ticket.PayoutLateSuccess:
		return []link{adjust, resolve}, nil
	case ticket.UnmatchedPayment:
		return []link{deposit, resolve}, nil
	case ticket.PossibleDuplicate, ticket.ChainChanged, ticket.ChainMismatch:
		return []link{reverse, resolve}, nil
	case ticket.RefundReview:
		return []link{resolve, reverse}, nil
	case ticket.SupplierRefused:
		return []link{resolve}, nil
	default:
		return nil, nil
	}
}

// corrections can be made under any open ticket.
func corrections(t ticket.Ticket) (adjust, reverse, resolve link) {
	return do("Adjust a card or wallet", "/tickets/%s/adjustments", t.ID), do("Reverse a pair", "/tickets/%s/reversals", t.ID),
		do("Resolve", "/tickets/%s/resolve", t.ID)
}
