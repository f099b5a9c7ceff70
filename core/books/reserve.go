package books

import (
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/ticket"
)

// recount brings each wallet's reserve up to date with the cards and tickets that the decision has changed.
// It is done here, from the differences alone, so that no use case can forget it and none costs a scan.
func (b *Book) recount() {
	for currency, w := range b.wallets.draft {
		w.Reserved, w.AllowedRefunds = currency.Zero(), 0
		if was := b.wallets.before(currency); was != nil {
			w.Reserved.Minor, w.AllowedRefunds = was.Reserved.Minor, was.AllowedRefunds
		}
	}
	for id, c := range b.cards.draft {
		if was := b.cards.before(id); was != nil {
			b.countCard(was, -1)
		}
		b.countCard(c, 1)
	}
	for id, t := range b.tickets.draft {
		if was := b.tickets.before(id); was != nil {
			b.countTicket(was, -1)
		}
		b.countTicket(t, 1)
	}
}

func (b *Book) countCard(c *card.Card, sign int64) {
	b.count(c.Currency(), sign*c.Shortfall().Minor, sign*c.Refunds.Allowed)
}

func (b *Book) countTicket(t *ticket.Ticket, sign int64) {
	b.count(t.Reserved.Currency, sign*t.WalletReserve(), 0)
}

func (b *Book) count(currency money.Currency, reserved, allowedRefunds int64) {
	if reserved != 0 || allowedRefunds != 0 {
		w := b.openWallet(currency)
		w.Reserved, w.AllowedRefunds = currency.Minor(w.Reserved.Minor+reserved), w.AllowedRefunds+allowedRefunds
	}
}
