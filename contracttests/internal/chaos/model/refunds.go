package model

// CardRefundLimit is how far a card's refunds may exceed its settlements without a review.
const CardRefundLimit Cents = 100_00

// refunds sets what a card was refunded against what it paid.
type refunds struct {
	paid, refunded           Cents
	allowed, review, cleared Cents // The three places of a refund that nothing matches.
	recalled                 Cents // Taken back by an operator, and not yet by the network.
}

// match frees what is under review first.
func (r *refunds) match(amount Cents) {
	r.allowed = max(0, r.allowed-max(0, amount-r.review))
	r.review = max(0, r.review-amount)
}

func (r *refunds) clear() { r.review, r.cleared = 0, r.cleared+r.review }

func (r *refunds) takeBack(amount Cents) {
	r.refunded -= amount
	r.cleared = max(0, r.cleared-max(0, amount-r.review-r.allowed))
	r.match(amount)
}

// placeUnmatched allows as much of a new excess as both limits have room for, and puts the rest under review.
func (c *Card) placeUnmatched() {
	r, walletRoom := &c.refunds, WalletRefundLimit
	for _, other := range c.books.Cards {
		if other.Currency == c.Currency {
			walletRoom -= other.refunds.allowed
		}
	}
	excess := max(0, r.refunded-r.paid-r.allowed-r.review-r.cleared)
	allowed := min(excess, CardRefundLimit-r.allowed, walletRoom)
	r.allowed, r.review = r.allowed+allowed, r.review+excess-allowed
}
