package model

import "slices"

// Adjust records an operator's correction of a card. A negative amount removes money.
func (b *Books) Adjust(ticket string, c *Card, amount Cents) {
	from, to := pool, c.account()
	if amount < 0 {
		from, to, amount = to, from, -amount
	}
	b.correct("card_reconcile_adjustment", ticket, from, to, amount, c.Currency)
}

// CanReverse predicts the answer to reversing the pair that begins at a row.
func (b *Books) CanReverse(row int64, p Posting) Refusal {
	if b.reversed[row] {
		return "transaction.already_reversed"
	}
	from, to := b.mirror(p)
	return refuseIf(p.Reason == "reversal" || from == held || to == held || from == to, "transaction.not_reversible")
}

// Reverse records the mirror of the pair that begins at a row.
func (b *Books) Reverse(ticket string, row int64, p Posting) {
	b.reversed[row] = true
	from, to := b.mirror(p)
	b.correct("reversal", ticket, from, to, p.Amount, p.Currency)
}

func (b *Books) mirror(p Posting) (from, to Account) {
	if p.From == held && p.To == revenue {
		return revenue, available
	}
	today := func(a Account) Account {
		if c := b.owner(a); c != nil {
			return c.account()
		}
		return a
	}
	return today(p.To), today(p.From)
}

func (b *Books) correct(reason, ticket string, from, to Account, amount Cents, currency string) {
	b.force(reason, from, to, amount, Memo{Currency: currency, ReferenceType: "Ticket", Reference: ticket})
	if c := b.owner(from); c != nil {
		c.corrected -= amount
	}
	if c := b.owner(to); c != nil {
		c.corrected += amount
	}
}

func (b *Books) owner(a Account) *Card {
	if i := slices.IndexFunc(b.Cards, func(c *Card) bool { return c.ownAccount() == a }); i >= 0 {
		return b.Cards[i]
	}
	return nil
}
